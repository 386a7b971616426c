"""A bill's records, gathered page by page into one table for each header, with the titles above them."""

import re
from dataclasses import dataclass, field

import numpy as np

from comparator.usage.cells.column import Column
from comparator.usage.formats.pdf.anchors import date_span
from comparator.usage.formats.pdf.blocks import Block, Record, Remnant
from comparator.usage.formats.pdf.headers import Header, headers_in
from comparator.usage.formats.pdf.lines import Line, Span, joined
from comparator.usage.formats.pdf.titles import titles_among
from comparator.usage.formats.pdf.tokens import Token, is_figure, may_be_date, token_of
from comparator.usage.hints import Role
from comparator.usage.source import Table
from comparator.usage.tables.row_kinds import is_total
from comparator.usage.tables.sections import Title, latest_day_in, sections_of

# A date, a time, and after them an amount, a length or a number.
_LIKE_A_RECORD = re.compile(
    r"\d[-./]\d\d[-./]\d\d.{0,40}?\d:\d\d(?::\d\d)?\s.*?"
    r"(?:\d[,:]\d\d\b(?![./-]| ?[AP]M)|\d{3} ?\d{3}|\d ?[kM]B)"
)


@dataclass
class _Rows:
    cells: list[list[str]] = field(default_factory=list)
    positions: list[int] = field(default_factory=list)  # among all the bill's records and titles
    pages: list[str] = field(default_factory=list)


class Listing:
    def __init__(self) -> None:
        self.layout_lines = 0
        self.unread: list[int] = []  # the page of each line that fits no table, yet looks like a record
        self._tables: dict[tuple[str, ...], _Rows] = {}
        self._titles: list[Title] = []
        self._header: Header | None = None
        self._header_dates: Span | None = None  # where the dates stood under it
        self._text: list[Line] = []  # since the last record or header
        self._last_cells: list[str] = []
        self._day = ""
        self._position = self._page = 0
        self._opens_a_pane = True  # no record has come since the top of the page

    def add(self, page: int, lines: list[Line]) -> None:
        self._page, self._opens_a_pane = page, True
        start = 0
        for extent, header in headers_in(lines):
            self._add_block(lines[start : extent.start])
            self._take_titles()
            self._header, self._header_dates, start = header, None, extent.stop
            self.layout_lines += len(extent)
        self._add_block(lines[start:])

    def tables(self) -> list[Table]:
        self._take_titles()
        latest_day = latest_day_in(self._titles)
        return [
            Table(
                headers=headers,
                columns=tuple(map(Column.of, zip(*rows.cells, strict=True))),
                mapping={},
                rows=np.array(rows.positions, np.int64),
                omitted=np.zeros(len(rows.cells), np.int8),
                parts=Column.of(rows.pages),
                sections=sections_of(self._titles, np.array(rows.positions, np.int64)),
                latest_day=latest_day,
            )
            for headers, rows in self._tables.items()
        ]

    def _add_block(self, lines: list[Line]) -> None:
        header, dates = self._header, date_span(lines)
        self._header_dates = self._header_dates or dates
        if header and dates and self._header_dates:  # left and right pages have different margins
            header = header.shifted(dates.centre - self._header_dates.centre)
        block = Block(header, lines)
        for item in block.contents():
            if isinstance(item, Record):
                self._add_record(item, header.texts if header else ("",) * block.width)
            elif (
                isinstance(item, Remnant) and self._opens_a_pane and len(item.cells) == len(self._last_cells)
            ):
                for column, text in enumerate(item.cells):
                    self._last_cells[column] = joined(self._last_cells[column], text).strip()
            else:
                for line in item.lines if isinstance(item, Remnant) else [item]:
                    self._add_text(line)

    def _add_text(self, line: Line) -> None:
        if len(line.phrases) == 1 and token_of(line.text) is Token.DATE:
            self._day = line.text
        if _LIKE_A_RECORD.search(line.text[:300]) and not re.search(r"[^\W\d]:", line.text):
            self.unread.append(self._page)
        self._text.append(line)

    def _add_record(self, record: Record, headers: tuple[str, ...]) -> None:
        filled = list(filter(None, record.cells))
        if (len(filled) < 3 and sum(map(is_figure, filled)) < 2) or any(
            is_total(line.text) for line in record.lines
        ):
            for line in record.lines:  # the heading of a day, its total, or the date of printing
                self._add_text(line)
            return
        self._take_titles()
        rows = self._tables.setdefault(headers, _Rows())
        self._position, self._opens_a_pane = self._position + 1, False
        self._last_cells = self._dated(record.cells)
        rows.cells.append(self._last_cells)
        rows.positions.append(self._position)
        rows.pages.append(f"page={self._page}")

    def _dated(self, cells: list[str]) -> list[str]:
        """A day may be dated only once, above or beside its first record."""
        roles = self._header.roles if self._header else []
        if Role.START in roles and may_be_date(date := cells[roles.index(Role.START)]):
            self._day = date if ":" not in date else self._day
        elif (
            Role.TIME in roles
            and token_of(cells[time := roles.index(Role.TIME)]) is Token.CLOCK
            and self._day
        ):
            if Role.START not in roles:
                cells[time] = f"{self._day} {cells[time]}"
            elif not cells[roles.index(Role.START)]:
                cells[roles.index(Role.START)] = self._day
        return cells

    def _take_titles(self) -> None:
        for title in titles_among(self._text):
            self._position += 1
            self._titles.append((self._position, title))
        self.layout_lines += len(self._text)
        self._text = []
