"""HTML: headings, paragraphs and tables, with a merged cell repeated in each place that it covers."""

import re
from dataclasses import dataclass, field, replace

from comparator.pricelists.documents.limits import MAX_COLUMNS, check_length
from comparator.pricelists.documents.lines import Line
from comparator.tabular.markup import OfficeHTMLParser, sizes_in

_BLOCKS = frozenset(
    [
        "p",
        "div",
        "li",
        "ul",
        "ol",
        "dl",
        "dt",
        "br",
        "hr",
        "caption",
        "section",
        "article",
        "header",
        "summary",
        "figcaption",
    ]
)
_UNSEEN = frozenset(
    ["script", "style", "title", "template", "noscript", "svg", "nav", "select", "del", "s", "strike"]
)
_HEADING = re.compile("h([1-6])")


@dataclass
class _Table:
    row: list[str] = field(default_factory=list)
    span: tuple[int, int] | None = None  # of the open cell: columns, rows
    hanging: dict[int, tuple[str, int]] = field(default_factory=dict)  # by column: text, rows still to fill

    def fill_from_above(self) -> None:
        while len(self.row) in self.hanging:
            text, rows = self.hanging.pop(len(self.row))
            self.place(text, rows)

    def place(self, text: str, rows: int) -> None:
        if rows > 1:
            self.hanging[len(self.row)] = (text, rows - 1)
        self.row.append(text)


def read_webpage(text: str, name: str) -> list[Line]:
    parser = _Parser(name)
    parser.feed(text[: text.rfind(">") + 1] + "\n")
    parser.handle_data(text[text.rfind(">") + 1 :].partition("<")[0])
    parser.end_row()
    return parser.lines


class _Parser(OfficeHTMLParser):
    def __init__(self, name: str) -> None:
        super().__init__()
        self.name = name
        self.lines: list[Line] = []
        self._tables = [_Table()]
        self._text: list[str] = []
        self._level = 0
        self._unseen = ""
        self._characters = 0
        self._is_apart = False

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        table = self._tables[-1]
        if self._unseen or tag in _UNSEEN:
            self._unseen = self._unseen or tag
        elif tag in ("td", "th"):
            self._end_cell()
            table.fill_from_above()
            sizes = sizes_in(attrs)
            table.span = (max(1, sizes.get("colspan", 1)), sizes.get("rowspan", 1))
        elif tag == "table":
            table.span = None  # a cell that holds a table only lays the page out
            self.end_row()
            self._tables.append(_Table())
            self._is_apart = True
        elif tag == "sup":
            self._text.append("^{")
        else:
            self._break(tag)
            if heading := _HEADING.fullmatch(tag):
                self._level = int(heading[1])

    def handle_endtag(self, tag: str) -> None:
        if self._unseen:
            self._unseen = "" if tag == self._unseen else self._unseen
        elif tag in ("td", "th"):
            self._end_cell()
        elif tag == "table":
            self.end_row()
            self._tables = self._tables[:-1] or [_Table()]
        elif tag == "sup":
            self._text.append("}")
        else:
            self._break(tag)

    def handle_data(self, data: str) -> None:
        if not self._unseen:
            self._text.append(data)

    def end_row(self) -> None:
        self._end_cell()
        table = self._tables[-1]
        if table.row:
            table.fill_from_above()
            self._add(table.row[:MAX_COLUMNS], 0)
        table.row = []

    def _break(self, tag: str) -> None:
        is_block = tag in _BLOCKS or bool(_HEADING.fullmatch(tag))
        if tag == "tr" or (is_block and not self._tables[-1].span):
            self.end_row()
        elif is_block or tag == "dd":
            self._text.append(" ")

    def _end_cell(self) -> None:
        table, text = self._tables[-1], " ".join("".join(self._text).split())
        if table.span:
            columns, rows = table.span
            for _ in range(min(columns, MAX_COLUMNS - len(table.row))):
                table.place(text, rows)
        elif text:
            self._add([text], self._level)
        self._text, self._level, table.span = [], 0, None

    def _add(self, cells: list[str], level: int) -> None:
        self._characters += sum(map(len, cells))
        check_length(self.name, len(self.lines), self._characters, max(map(len, cells)))
        if any(cells):
            line = Line.of(len(self.lines) + 1, cells, level)
            self.lines.append(replace(line, is_apart=self._is_apart))
            self._is_apart = False
