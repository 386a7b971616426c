"""The pages' lines in reading order, with tables that have no rules put into rows and columns."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import NamedTuple

from comparator.pricelists.documents.formats.alignment import aligned
from comparator.pricelists.documents.formats.pdf.pages import Printed, joined
from comparator.pricelists.documents.phrases.prices import find_figures, has_amount

_WIDEST_LEADING_EMS = 0.6  # between the lines of one cell
_WIDEST_ROW_GAP_EMS = 2.5


class Row(NamedTuple):
    cells: list[str]
    level: int
    page: int


def rows_of(pages: list[list[Printed]]) -> list[Row]:
    lines = _with_running_text_last([line for page in pages for line in page])
    levels = _heading_levels(lines)
    rows = []
    for block in _paragraphs_joined(
        _blocks(lines), max((line.pieces[-1].right for line in lines), default=0)
    ):
        first = block[0]
        if first.is_ruled:
            rows.append(Row([piece.text for piece in first.pieces], 0, first.page))
        elif len(block) == 1 and not _is_row(first):
            rows.append(Row([first.text], levels.get(first.size, 0) if first.is_bold else 0, first.page))
        else:
            rows += _unruled_rows(block)
    return rows


def _with_running_text_last(lines: list[Printed]) -> list[Printed]:
    """A header or footer would cut a table in two, yet it may say that prices include VAT."""

    def wording(line: Printed) -> tuple[str, int]:
        return re.sub(r"\d+", "0", line.text), round(line.top)

    repeats = Counter(wording(line) for line in lines if line.in_margin and len(line.pieces) <= 2)
    running = {wording(line): line for line in lines if repeats[wording(line)] > 1 and not _is_priced(line)}
    running = {key: line for key, line in running.items() if not re.search("(?i)cena|netto|brutto", key[0])}
    return [*(line for line in lines if wording(line) not in running), *running.values()]


def _heading_levels(lines: list[Printed]) -> dict[float, int]:
    body = max((line.size for line in lines if not line.is_bold and len(line.text) > 40), default=0)
    sizes = {line.size for line in lines if line.is_bold and line.size > body and len(line.pieces) == 1}
    return {size: level for level, size in enumerate(sorted(sizes, reverse=True), start=1)}


def _is_priced(line: Printed) -> bool:
    return any(find_figures(piece.text).figures for piece in line.pieces)


def _is_row(line: Printed) -> bool:
    """Not a numbered paragraph, nor a justified line whose spaces are wide."""
    if len(line.pieces) < 2 or line.is_ruled:
        return False
    is_numbered = len(line.pieces) == 2 and re.fullmatch(r"[\dIVX.]+\.|\w{1,2}\)|\W", line.pieces[0].text)
    gaps = [right.left - left.right for left, right in pairwise(line.pieces)]
    is_justified = len(gaps) > 3 and max(gaps) - min(gaps) < 0.3 and not has_amount(line.pieces[-1].text)
    return not (is_numbered or is_justified)


def _gap_ems(above: Printed, line: Printed) -> float:
    return (line.top - above.bottom) / line.size if above.page == line.page else 1


def _blocks(lines: list[Printed]) -> Iterator[list[Printed]]:
    """Each table without rules, and every other line alone."""
    is_row = [_is_row(line) for line in lines]
    for at in range(1, len(lines) - 1):
        above, line = lines[at - 1 : at + 1]
        is_numbered_row = len(line.pieces) > 1 and is_row[at - 1] and _gap_ems(above, line) < 1.5
        is_price_alone = line.pieces[0].left > above.pieces[-1].right and _is_priced(line)
        is_row[at] = is_row[at] or (
            not line.is_ruled
            and not above.is_ruled
            and (is_price_alone or (is_numbered_row and not line.is_bold))
        )
    is_cell = list(is_row)
    for step in (1, -1):  # a wrapped cell stands out below its row, or above it
        near = None
        for at in range(len(lines))[::step]:
            line = lines[at]
            if not is_cell[at] and near:
                above, below = (lines[at - step], line)[::step]
                is_cell[at] = not line.is_ruled and _is_wrapped_cell(line, near, _gap_ems(above, below))
            near = line if is_row[at] else near if is_cell[at] else None
    block: list[Printed] = []
    for line, in_table in zip(lines, is_cell, strict=True):
        if block and (not in_table or _gap_ems(block[-1], line) > _WIDEST_ROW_GAP_EMS):
            yield block
            block = []
        if in_table:
            block.append(line)
        else:
            yield [line]
    yield from [block] if block else []


def _paragraphs_joined(blocks: Iterable[list[Printed]], right_margin: float) -> list[list[Printed]]:
    joined_blocks: list[list[Printed]] = []
    above = None
    for block in blocks:
        line = block[0] if len(block) == 1 and not block[0].is_ruled and not _is_row(block[0]) else None
        if above and line and _runs_on(above, line, right_margin):
            (start,) = joined_blocks[-1]
            text = joined((start.text, line.text))
            joined_blocks[-1] = [start._replace(pieces=[start.pieces[0]._replace(text=text)])]
        else:
            joined_blocks.append(block)
        above = line
    return joined_blocks


def _runs_on(above: Printed, line: Printed, right_margin: float) -> bool:
    """The line above is full, and neither ends a sentence nor is a row with dots up to its price."""
    is_full = above.pieces[-1].right > 0.85 * right_margin and len(above.text) > 50
    is_alike = (above.size, above.is_bold) == (line.size, line.is_bold)
    priced = find_figures(above.text)
    is_closed = above.text.endswith((".", ":", ";")) or (priced.figures and len(priced.after) < 15)
    return is_full and is_alike and not is_closed and _gap_ems(above, line) < _WIDEST_LEADING_EMS


def _is_wrapped_cell(line: Printed, row: Printed, gap_ems: float) -> bool:
    if abs(line.size - row.size) > 0.3 or line.is_bold != row.is_bold:
        return False
    crossed = sum(line.pieces[0].overlap(piece) > 0 for piece in row.pieces)
    is_indented = line.pieces[0].left > row.pieces[0].right
    return crossed <= 1 and gap_ems < (1.5 if is_indented else _WIDEST_LEADING_EMS)


def _unruled_rows(block: list[Printed]) -> Iterator[Row]:
    """Lines that stand closer together than the table's rows do are one row, wrapped."""
    gaps = [_gap_ems(above, line) for above, line in pairwise(block)]
    priced = [_is_priced(line) for line in block]
    between_rows = [gap for gap, pair in zip(gaps, pairwise(priced), strict=True) if all(pair)]
    leading = min(_WIDEST_LEADING_EMS, (max(between_rows or gaps, default=0)) - 0.12)
    groups: list[list[tuple[Printed, list[str]]]] = []
    for line, cells, gap in zip(block, aligned([line.pieces for line in block]), [1, *gaps], strict=True):
        if gap < leading and not any(_clash(cells, other) for _, other in groups[-1]):
            groups[-1].append((line, cells))
        else:
            groups.append([(line, cells)])
    for group in groups:
        columns = zip(*(cells for _, cells in group), strict=True)
        yield Row([joined(column) for column in columns], 0, group[0][0].page)


def _clash(cells: list[str], others: list[str]) -> bool:
    """Two prices in one column are two rows, unless the second is the first one's gross."""
    return any(
        has_amount(cell) and has_amount(other) and not re.search(r"brutto|^\(", cell)
        for cell, other in zip(cells, others, strict=True)
    )
