"""Tables in HTML or in Excel's 2003 XML, both of which billing systems save under the name `.xls`."""

import re
from html.parser import HTMLParser

from comparator.tabular.grid import Sheet
from comparator.tabular.limits import MAX_COLUMNS, check_size

_OPENING = re.compile(r"<(?:!doctype html|html|table|body|meta|(?:ss:)?workbook)\b", re.IGNORECASE)
_CELLS = ("td", "th", "cell")
_ROWS = ("tr", "row")
_BLOCKS = ("p", "div", "caption", "table", "h1", "h2", "h3", "h4", "h5", "h6")
_UNSEEN = ("script", "style", "title", "documentproperties", "excelworkbook", "worksheetoptions")


def is_markup(opening: str) -> bool:
    return opening.startswith("<") and bool(_OPENING.search(opening))


def read_markup(text: str, name: str) -> Sheet:
    """All the tables as one sheet. Text between them becomes rows of one cell, as titles are."""
    parser = _TableParser(name)
    parser.feed(text[: text.rfind(">") + 1])
    parser.close()
    cut_off = parser.open_tables > 0
    parser.end_row()
    return Sheet(name, Sheet.of(name, parser.rows).columns, cut_off=cut_off)


class OfficeHTMLParser(HTMLParser):
    def parse_marked_section(self, i: int, report: bool = True) -> int:
        """Office writes `<![if …]>`, and the standard parser fails on the ones it does not know."""
        return self.rawdata.find(">", i) + 1 or -1


def sizes_in(attrs: list[tuple[str, str | None]]) -> dict[str, int]:
    """A tag's attributes that are small numbers, such as `colspan`."""
    return {key: int(value) for key, value in attrs if value and re.fullmatch("[0-9]{1,4}", value)}


class _TableParser(OfficeHTMLParser):
    def __init__(self, name: str) -> None:
        super().__init__()
        self.name = name
        self.rows: list[list[str]] = []
        self.open_tables = 0
        self._row: list[str] = []
        self._text: list[str] = []
        self._span: tuple[int, int] | None = None  # of the open cell: columns, rows
        self._from_above: dict[int, tuple[str, int]] = {}  # by column: the text, and the last row it fills
        self._unseen = False

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        tag = tag.removeprefix("ss:")
        sizes = sizes_in(attrs)
        self.open_tables += tag == "table"
        if tag in _UNSEEN:
            self._unseen = True
        elif tag in _CELLS:
            self._end_cell()
            self._row += [""] * (min(sizes.get("ss:index", 0), MAX_COLUMNS) - 1 - len(self._row))
            while (above := self._from_above.get(len(self._row))) and above[1] >= len(self.rows):
                self._row.append(above[0])
            self._span = (sizes.get("colspan", 1 + sizes.get("ss:mergeacross", 0)), sizes.get("rowspan", 1))
        else:
            self._break(tag)
            if tag == "worksheet":
                self.rows.append([dict(attrs).get("ss:name") or ""])

    def handle_endtag(self, tag: str) -> None:
        tag = tag.removeprefix("ss:")
        self.open_tables -= tag == "table"
        if tag in _UNSEEN:
            self._unseen = False
        elif tag in _CELLS:
            self._end_cell()
        else:
            self._break(tag)

    def handle_data(self, data: str) -> None:
        if not self._unseen:
            self._text.append(data)

    def end_row(self) -> None:
        self._end_cell()
        if self._row:
            self.rows.append(self._row)
            check_size(self.name, len(self.rows), 1)
        self._row = []

    def _break(self, tag: str) -> None:
        if tag in _ROWS or tag == "table" or (tag in (*_BLOCKS, "br") and self._span is None):
            self.end_row()
        elif tag in (*_BLOCKS, "br"):
            self._text.append(" ")

    def _end_cell(self) -> None:
        text = " ".join("".join(self._text).split())
        if self._span:
            columns, rows = self._span
            if rows > 1:
                self._from_above[len(self._row)] = (text, len(self.rows) + rows - 1)
            self._row += [text] + [""] * (min(columns, MAX_COLUMNS) - 1)
        elif text:
            self.rows.append([text])
        self._text, self._span = [], None
