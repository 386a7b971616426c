"""What the reader of a call log gives: entries, which become a table of figures with no free text."""

import re
from collections.abc import Iterable
from itertools import islice
from typing import NamedTuple

import numpy as np

from comparator.engine.records import CategoricalColumn
from comparator.engine.vocabulary import Service
from comparator.usage.cells.column import Column
from comparator.usage.cells.date_forms import date_form
from comparator.usage.cells.figures import plain_figure
from comparator.usage.cells.parties import dialled
from comparator.usage.hints import Hints, Role
from comparator.usage.limits import check_records
from comparator.usage.opened_file import Omission, Table, table_of

_BATCH = 20_000
_NO_NUMBER = "…"
# Hiding one's number, or choosing a router's outgoing line, is keyed in before the number itself.
_KEYED_FIRST = re.compile(r"^(?:[*#]31#|\*1\d\d#)+(?=[+\d])")


class Entry(NamedTuple):
    row: int
    start: str = ""  # a date and time as written, or Unix time
    number: str = ""
    seconds: int = 0
    incoming: bool = False
    line: str = ""
    service: Service = Service.CALL
    messages: int = 1
    size_bytes: int = 0
    roaming: str = ""
    omission: Omission = Omission.NONE


def left_out(row: int, omission: Omission) -> Entry:
    return Entry(row, omission=omission)


def whole_number(text: str) -> int | None:
    digits = text if text.isascii() and text.isdigit() else plain_figure(text)
    return int(digits) if digits.isascii() and digits.isdigit() and len(digits) <= 15 else None


def clock_seconds(text: str) -> int | None:
    found = re.fullmatch(r"([0-9]{1,3}):([0-5][0-9]):([0-5][0-9])", text)
    return int(found[1]) * 3600 + int(found[2]) * 60 + int(found[3]) if found else None


def number_in(text: str) -> str:
    """Empty if withheld. Anything but a number may be a name, so it is replaced."""
    number = dialled(_KEYED_FIRST.sub("", text))
    return _NO_NUMBER if number is None else number


def tables_of(entries: Iterable[Entry], conventions: Hints | None = None) -> tuple[Table, ...]:
    """One table, or none if there are no entries."""
    rows: list[int] = []
    omissions: list[Omission] = []
    batches: list[list[CategoricalColumn]] = []
    remaining = iter(entries)
    while batch := list(islice(remaining, _BATCH)):
        rows += (entry.row for entry in batch)
        omissions += (entry.omission for entry in batch)
        check_records(len(rows))
        batches.append([CategoricalColumn.of(cells) for cells in zip(*map(_cells, batch), strict=True)])
    if not rows:
        return ()
    start, number, *others = (
        Column.from_categorical(CategoricalColumn.join(parts)) for parts in zip(*batches, strict=True)
    )
    omitted = np.array(omissions, np.int8)
    undated = ~start.shapes.test(date_form)
    omitted[undated & (omitted == Omission.NONE)] = Omission.DAMAGED
    columns = (start.where(undated, ""), number.rewritten(number_in), *others)
    named = {role: (header, column) for (role, header), column in zip(_HEADERS.items(), columns, strict=True)}
    return (table_of(named, np.array(rows, np.int64), omitted, conventions),)


_HEADERS = {
    Role.START: "date",
    Role.NUMBER: "number",
    Role.SERVICE: "service",
    Role.DURATION: "seconds",
    Role.COUNT: "count",
    Role.SIZE: "bytes",
    Role.DIRECTION: "direction",
    Role.LINE: "line",
    Role.ROAMING: "roaming",
}


def _cells(entry: Entry) -> tuple[str, ...]:
    return (
        entry.start,
        entry.number,
        entry.service.value,
        str(entry.seconds),
        str(entry.messages),
        str(entry.size_bytes or ""),
        "in" if entry.incoming else "out",
        entry.line,
        entry.roaming,
    )
