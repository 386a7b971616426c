"""One page of a PDF: the rows of its ruled tables, and the other text with its place."""

import re
from collections.abc import Iterable
from typing import Any, NamedTuple

from pdfplumber.page import Page
from pdfplumber.table import Table
from pdfplumber.utils.text import extract_words

from comparator.pricelists.documents.formats.alignment import Piece
from comparator.pricelists.documents.limits import MAX_COLUMNS
from comparator.pricelists.documents.phrases.prices import find_figures

Drawn = dict[str, Any]  # a character, word or shape, as pdfplumber gives it
Box = tuple[float, float, float, float]

_THICKEST_RULE_POINTS = 3
_MOST_RULES = 5000  # more are a drawing
_MARGIN_SHARE = 0.08
_CELL_GAP_EMS = 0.75
_RAISED_SHARE = 0.87  # of the line's size


class Printed(NamedTuple):
    """A line of type, or a whole row of a ruled table."""

    page: int
    top: float
    bottom: float
    pieces: list[Piece]
    size: float = 0
    is_bold: bool = False
    is_ruled: bool = False
    in_margin: bool = False

    @property
    def text(self) -> str:
        return " ".join(piece.text for piece in self.pieces)


def read_page(page: Page) -> list[Printed]:
    # Some printers make bold type by striking each letter twice.
    letters = {(c["text"], round(c["x0"]), round(c["top"])): c for c in page.chars if c["upright"]}
    loose = list(letters.values())
    runs: list[list[Printed]] = []  # a table's rows stay together, though another stands beside it
    for table in _ruled_tables(page):
        if rows := _ruled_rows(table, [c for c in loose if _is_within(c, table.bbox)], page.page_number):
            runs.append(rows)
            loose = [c for c in loose if not _is_within(c, table.bbox)]
    margin = page.height * _MARGIN_SHARE
    for line in _lines(loose, page.page_number):
        runs.append([line._replace(in_margin=line.top < margin or line.bottom > page.height - margin)])
    page.close()
    return [line for run in sorted(runs, key=lambda run: round(run[0].top)) for line in run]


def _ruled_tables(page: Page) -> list[Table]:
    def is_rule(shape: Drawn) -> bool:
        """A filled rectangle only shades a cell, unless it is as thin as a line."""
        if shape["object_type"] not in ("rect", "line", "curve"):
            return False
        return bool(shape["stroke"]) or min(shape["width"], shape["height"]) <= _THICKEST_RULE_POINTS

    rules = page.filter(is_rule)
    return rules.find_tables() if len(rules.edges) <= 4 * _MOST_RULES else []


def _is_within(letter: Drawn, box: Box) -> bool:
    left, top, right, bottom = box
    middle, height = (letter["x0"] + letter["x1"]) / 2, (letter["top"] + letter["bottom"]) / 2
    return bool(left <= middle < right and top <= height < bottom)


def _ruled_rows(table: Table, letters: list[Drawn], page: int) -> list[Printed]:
    """A merged cell is repeated in each place that it covers. No rows, if the rules do not part them."""
    lefts, tops = (sorted({cell[side] for cell in table.cells}) for side in (0, 1))
    if not 2 <= len(lefts) <= MAX_COLUMNS:
        return []
    grid: dict[tuple[float, float], str] = {}
    for cell in table.cells:
        lines = _lines([letter for letter in letters if _is_within(letter, cell)], page)
        if _holds_several_rows(lines):
            return []
        text = joined(line.text for line in lines)
        columns = [left for left in lefts if cell[0] <= left < cell[2]]
        grid |= {(top, left): text for top in tops if cell[1] <= top < cell[3] for left in columns}
    return [
        Printed(page, top, top, [Piece(x, x, grid.get((top, x), "")) for x in lefts], is_ruled=True)
        for top in tops
    ]


def _holds_several_rows(lines: list[Printed]) -> bool:
    prices = [priced for line in lines if (priced := find_figures(line.text)).figures and not priced.before]
    is_net_and_gross = len(prices) == 2 and (prices[1].figures[0].tax or "(" in lines[-1].text)
    return len(prices) > 1 and not is_net_and_gross


def joined(texts: Iterable[str]) -> str:
    """A cell's lines as one, without the hyphens that broke its words."""
    return re.sub(r"(?<=[^\W\d])-\n(?=[a-ząćęłńóśźż])", "", "\n".join(filter(None, texts))).replace("\n", " ")


def _lines(letters: list[Drawn], page: int) -> list[Printed]:
    words = extract_words(letters, x_tolerance_ratio=0.16, y_tolerance=1, extra_attrs=["size", "fontname"])
    rows: list[list[Drawn]] = []
    for word in sorted(words, key=lambda word: word["bottom"]):
        last = rows[-1][-1] if rows else None
        shared = last["bottom"] - max(word["top"], last["top"]) if last else 0
        if last and shared > 0.6 * min(word["height"], last["height"]):
            rows[-1].append(word)
        else:
            rows.append([word])
    return [_line(sorted(row, key=lambda word: word["x0"]), page) for row in rows]


def _line(words: list[Drawn], page: int) -> Printed:
    largest = max(words, key=lambda word: word["size"])
    size = largest["size"]
    pieces: list[Piece] = []
    for word in words:
        is_raised = word["size"] < _RAISED_SHARE * size and word["bottom"] < largest["bottom"] - size / 4
        text = (
            f"^{{{word['text']}}}" if is_raised and re.fullmatch(r"[\d(),*]+", word["text"]) else word["text"]
        )
        gap = word["x0"] - pieces[-1].right if pieces else size
        if gap < _CELL_GAP_EMS * size:
            space = " " if gap > size / 8 else ""
            pieces[-1] = Piece(pieces[-1].left, word["x1"], pieces[-1].text + space + text)
        else:
            pieces.append(Piece(word["x0"], word["x1"], text))
    is_bold = all("bold" in str(word["fontname"]).lower() for word in words)
    return Printed(page, largest["top"], largest["bottom"], pieces, round(size, 1), is_bold)
