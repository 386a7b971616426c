"""An itemised bill in PDF. A row's number is its place among the records of its page."""

from collections.abc import Callable, Iterator

import numpy as np

from comparator.engine.messages import Message, gettext_noop
from comparator.tabular.archives import damaged
from comparator.tabular.cells import fold
from comparator.usage.cells.amounts import size_unit_in
from comparator.usage.formats.bills import prepared
from comparator.usage.formats.entries import whole_number
from comparator.usage.formats.pdf.furniture import without_furniture
from comparator.usage.formats.pdf.lines import Line, lines_of
from comparator.usage.formats.pdf.listing import Listing
from comparator.usage.formats.pdf.pages import Pages, open_pages
from comparator.usage.formats.pdf.panes import panes_of
from comparator.usage.formats.pdf.soundness import has_damaged_streams, is_cut_off
from comparator.usage.formats.pdf.tokens import Token, token_of, with_dates_apart
from comparator.usage.hints import Hints
from comparator.usage.outcome import Format, NoItemisedRowsError
from comparator.usage.source import Source, Table, cut_off_warning

_FEWEST_DAYS = 3  # before dates with no times make a list of usage, and not of billing periods


def read_pdf(name: str, data: bytes, hints: Hints, progress: Callable[[int, int], None]) -> Source:
    listing = Listing()
    unread: list[int] = []
    with open_pages(name, data, hints.password) as pages:
        warnings = _faults(name, data)
        for number, (lines, dropped) in enumerate(without_furniture(_lines(pages, unread, progress)), 1):
            listing.layout_lines += dropped
            for pane in panes_of(lines):
                listing.add(number, pane)
    found = listing.tables()
    itemised = _itemised(found)
    if not itemised:
        raise (
            damaged(name)
            if warnings
            else _nothing_itemised(name, scan=bool(unread) or not listing.layout_lines)
        )
    if unread:
        template = gettext_noop(
            "Pages of %(file)s that are pictures or are damaged, and were not read: %(pages)s."
        )
        listed = ", ".join(map(str, unread[:20])) + (", …" if len(unread) > 20 else "")
        warnings.append(Message(template, {"file": name, "pages": listed}))
    warnings += _check_numbering(name, itemised)
    tables = [prepared(table, hints)[0] for table in itemised]
    layout_rows = listing.layout_lines + sum(map(len, found)) - sum(map(len, tables))
    return Source(name, Format.PDF, tuple(tables), layout_rows, tuple(warnings))


def _lines(pages: Pages, unread: list[int], progress: Callable[[int, int], None]) -> Iterator[list[Line]]:
    for index in range(len(pages)):
        progress(index, len(pages))
        words = pages.words(index)
        if words is None:
            unread.append(index + 1)
        yield [with_dates_apart(line) for line in lines_of(words or [])]


def _faults(name: str, data: bytes) -> list[Message]:
    if has_damaged_streams(name, data):
        template = gettext_noop(
            "Parts of %(file)s are damaged, so records may be missing or wrong. Download it again."
        )
        return [Message(template, {"file": name})]
    return [cut_off_warning(name)] if is_cut_off(data) else []


def _itemised(tables: list[Table]) -> list[Table]:
    """Without the invoice's own tables, whose rows have dates too: of periods, of payments, of issue."""
    timed = [table for table in tables if _has_times(table)]
    return [
        table
        for table in tables
        if _has_times(table) or _lists_days(table, fewest=1 if timed else _FEWEST_DAYS)
    ]


def _has_times(table: Table) -> bool:
    def is_timed(shape: str) -> bool:
        return ":" in shape and token_of(shape) in (Token.DATE, Token.CLOCK)

    return not _has_periods(table) and any(column.shapes.test(is_timed).any() for column in table.columns)


def _has_periods(table: Table) -> bool:
    def is_day(shape: str) -> bool:
        return ":" not in shape and token_of(shape) is Token.DATE

    days = [column for column in table.columns if column.shapes.test(is_day).mean() > 0.5]
    return len(days) > 1 and len(days[0].distinct()) < _FEWEST_DAYS and days[0].at(0) != days[1].at(0)


def _lists_days(table: Table, fewest: int) -> bool:
    tokens = [{token_of(shape) for shape in column.shapes.distinct()} for column in table.columns]
    days = max(
        (
            len(column.distinct())
            for column, held in zip(table.columns, tokens, strict=True)
            if Token.DATE in held
        ),
        default=0,
    )
    measured = any(Token.MEASURE in held for held in tokens)
    return (
        days >= (fewest if measured else _FEWEST_DAYS)
        and not _has_periods(table)
        and (measured or any(Token.PHONE in held for held in tokens) or _names_a_size(table))
    )


def _names_a_size(table: Table) -> bool:
    return any(map(size_unit_in, table.headers))


def _check_numbering(name: str, tables: list[Table]) -> list[Message]:
    """Where a bill numbers its rows, the numbers show whether we have found them all."""
    ordinals = [table.columns[0] for table in tables if fold(table.headers[0]) in ("lp", "l p")]
    numbers = [column.each(lambda text: whole_number(text.removesuffix(".")) or 0) for column in ordinals]
    present = np.unique(np.concatenate([[0], *numbers]))
    missing = sum(int((np.diff(each) == 2).sum()) for each in numbers) if len(tables) == 1 else 0
    missing = max(missing, int((np.diff(present[1:]) - 1).sum()))
    template = gettext_noop(
        "The numbering of the rows in %(file)s has gaps. Rows that seem to be missing: %(count)s."
    )
    return [Message(template, {"file": name, "count": missing})] if missing else []


def _nothing_itemised(name: str, *, scan: bool) -> NoItemisedRowsError:
    if scan:
        template = gettext_noop(
            "%(file)s is a scan, and we cannot read text in pictures. Download the itemised bill from your "
            "operator's website or app as a PDF or a spreadsheet, or type in your usage instead."
        )
    else:
        template = gettext_noop(
            "%(file)s lists no single calls, messages or data sessions; it may be only an invoice. Download the "
            "itemised bill (“billing” or “szczegółowy wykaz połączeń”) from your operator's website or app, or "
            "type in your usage instead."
        )
    return NoItemisedRowsError(template, file=name)
