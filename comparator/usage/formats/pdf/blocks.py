"""The lines under one header on one page, as records with their wrapped cells, and the text between them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise

from comparator.tabular.cells import fold
from comparator.usage.cells.words import meaning
from comparator.usage.formats.pdf.anchors import anchors_in, beside
from comparator.usage.formats.pdf.columns import Columns
from comparator.usage.formats.pdf.headers import Header, has_labels
from comparator.usage.formats.pdf.lines import Line, Phrase, joined
from comparator.usage.formats.pdf.tokens import USAGE_TOKENS, Token, is_figure, token_of
from comparator.usage.tables.row_kinds import is_total

_LINE_PITCH = 2.0  # of the letters' height: the furthest that two lines of one cell stand apart
_TIED_POINTS = 0.4
_PAGE_NUMBER = re.compile(r"(?:strona|str|page) \d+(?: (?:z|of))?(?: \d+)?")


@dataclass(eq=False)
class Record:
    lines: list[Line]
    cells: list[str] = field(default_factory=list)


@dataclass
class Remnant:
    """Lines at the top of a page that end the last record of the page before."""

    lines: list[Line]
    cells: list[str]


class Block:
    def __init__(self, header: Header | None, lines: list[Line]) -> None:
        self._lines = lines
        self.anchors = anchors_in(header, lines)
        self._columns = Columns(header, beside(self.anchors, lines))

    @property
    def width(self) -> int:
        return self._columns.count

    def contents(self) -> Iterator[Record | Remnant | Line]:
        if not self.anchors:
            yield from self._lines
            return
        # A total may be wrapped too, and must not leave its amount to the record above.
        anchors = {*self.anchors, *(line for line in self._lines if is_total(line.text))}
        positions = [position for position, line in enumerate(self._lines) if line in anchors]
        records = [Record([self._lines[position]]) for position in positions]
        edges = [-1, *positions, len(self._lines)]
        loose = []
        upwards = False  # whether cells are set at the foot of their rows, as the first row shows
        for above, below, (start, stop) in zip(
            [None, *records], [*records, None], pairwise(edges), strict=True
        ):
            loose.append(self._share(self._lines[start + 1 : stop], above, below, upwards=upwards))
            upwards = upwards or (above is None and len(records[0].lines) > 1)
        loose[0] += _beyond_the_row(records)
        for position, lines in enumerate(loose):
            if (
                position == 0
                and lines
                and self._may_be_wrapped(lines[-1], records[0])
                and self._is_remnant(lines)
            ):
                yield Remnant(lines, self._cells(lines))
            else:
                yield from map(self._stray, lines)
            if position < len(records):
                yield Record(records[position].lines, self._cells(records[position].lines))

    def _share(
        self, lines: list[Line], above: Record | None, below: Record | None, *, upwards: bool
    ) -> list[Line]:
        """Give the records on either side their wrapped lines, parting them at the widest gap."""
        if not lines:
            return lines
        down, up = self._reach(lines, above), self._reach(lines[::-1], below)
        if above and below and down + up > len(lines):
            middles = [line.middle for line in (above.lines[-1], *lines, below.lines[0])]
            gaps = {cut: middles[cut + 1] - middles[cut] for cut in range(len(lines) - up, down + 1)}
            widest = [cut for cut, gap in gaps.items() if gap > max(gaps.values()) - _TIED_POINTS]
            down = widest[0] if upwards else widest[-1]
            up = len(lines) - down
        if above:
            above.lines += lines[:down]
        if below:
            below.lines[:0] = lines[len(lines) - up :]
        return lines[down : len(lines) - up]

    def _reach(self, lines: list[Line], record: Record | None) -> int:
        """How many of these lines, the nearest first, could be a part of the record."""
        if record is None:
            return 0
        middles = [line.middle for line in record.lines]
        for count, line in enumerate(lines):
            gap = min(abs(line.middle - middle) for middle in middles)
            if gap > self._widest_gap(line) or not self._may_be_wrapped(line, record):
                return count
            middles.append(line.middle)
        return len(lines)

    def _widest_gap(self, line: Line) -> float:
        return _LINE_PITCH * max(line.height, self.anchors[0].height)

    def _may_be_wrapped(self, line: Line, record: Record) -> bool:
        model = max(record.lines, key=lambda each: len(each.phrases))
        if line.height > 1.08 * model.height or (
            line.bold and not any(p.words[0].bold for p in model.phrases)
        ):
            return False
        phrases = self._parts(line) if len(line.phrases) > 1 else line.phrases
        if (
            is_total(line.text)
            or _PAGE_NUMBER.fullmatch(fold(line.text))
            or not all(map(self._columns.fits, phrases))
        ):
            return False
        if len(phrases) == 1 and self._is_title(phrases[0]):
            return False
        taken = {
            (self._columns.of(part), token_of(part.text))
            for each in record.lines
            for part in self._parts(each)
        }
        values = [(self._columns.of(part), token_of(part.text)) for part in phrases]
        return sum(value in taken for value in values if value[1] in (*USAGE_TOKENS, Token.MONEY)) < 2

    def _is_title(self, phrase: Phrase) -> bool:
        """A short one, like "SMS", in a column that holds no words."""
        column, said = self._columns.of(phrase), meaning(phrase.text)
        if is_figure(phrase.text) or self._columns.holds_words(column):
            return False
        return column == 0 or (
            column < self.width / 2 and (said.service is not None or said.place is not None)
        )

    def _is_remnant(self, lines: list[Line]) -> bool:
        return all(self._may_be_wrapped(line, Record([self.anchors[0]])) for line in lines)

    def _stray(self, line: Line) -> Record | Line:
        """What looks like a record but has no date is passed on as one, so that it is reported."""
        tokens = [token_of(phrase.text) for phrase in line.phrases]
        usage = sum(token in USAGE_TOKENS for token in tokens)
        looks_like_one = (len(tokens) >= 3 and usage >= 2 and line.text[0].isdigit()) or (
            Token.PHONE in tokens and Token.CLOCK in tokens
        )
        if looks_like_one and not is_total(line.text) and not has_labels(line):
            return Record([line], self._cells([line]))
        return line

    def _parts(self, line: Line) -> list[Phrase]:
        return [part for phrase in line.phrases for part in self._columns.parted(phrase)]

    def _cells(self, lines: list[Line]) -> list[str]:
        cells = [""] * self.width
        for line in lines:
            for part in self._parts(line):
                column = self._columns.of(part)
                cells[column] = joined(cells[column], part.text)
        return cells


def _beyond_the_row(records: list[Record]) -> list[Line]:
    """Take from the first record the lines above it that stand as far off as another row would."""
    between = [below.lines[0].middle - above.lines[-1].middle for above, below in pairwise(records)]
    within = [
        lower.middle - upper.middle for record in records[1:] for upper, lower in pairwise(record.lines)
    ]
    if not between or min(between) < max(within, default=0) + _TIED_POINTS:
        return []
    lines = records[0].lines
    for cut in range(len(lines) - 1, 0, -1):
        if lines[cut].middle - lines[cut - 1].middle > min(between) - _TIED_POINTS:
            records[0].lines = lines[cut:]
            return lines[:cut]
    return []
