"""A table of rates, or a carrier's deck of prefixes and rates. Every row is valid, or none is returned."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

from pydantic import ValidationError

from comparator.engine.messages import Message, RefusalError, gettext_noop
from comparator.engine.model import Rate
from comparator.engine.vocabulary import Basis, Service
from comparator.pricelists.faults import (
    DAMAGED_MARK,
    DAMAGED_TEXT,
    InvalidDataError,
    field_faults,
    located,
    marks_mean_damage,
)
from comparator.pricelists.rate_tables import columns
from comparator.pricelists.rate_tables.cells import TEXT_FIELDS, looks_like_price, read_cell
from comparator.tabular.archives import is_archive
from comparator.tabular.export import unguarded
from comparator.tabular.sheets import Sheet, read_sheets

MAX_RATES = 200_000
_HEADER_WITHIN_ROWS = 30

_IN_CELL = gettext_noop("Row %(row)s, column “%(column)s”: %(fault)s")
_IN_ROW = gettext_noop("Row %(row)s: %(fault)s")
_NO_HEADER = gettext_noop("No row names the columns. A table needs at least “to” or “prefix”, and “price”.")
_NO_RATES = gettext_noop("There are no rates under the names of the columns.")
_TOO_LONG = gettext_noop("There are too many rows. The limit is %(limit)s.")
_CUT_OFF = Message(gettext_noop("The file stops in the middle of this row."))
_NO_HEADING = Message(gettext_noop("This column has no name. Is a decimal comma splitting a price in two?"))
_NO_PRICE = Message(gettext_noop("A price is needed. Write 0 if it is free, or “unknown”."))
_NO_PREFIX = Message(gettext_noop("A prefix is needed."))
_NO_DESTINATION = Message(gettext_noop("A country or number is needed."))
_PRICE_AS_LABEL = Message(gettext_noop("This is only digits. Is a decimal comma splitting a price in two?"))


@dataclass(frozen=True)
class Defaults:
    """What a row means where the file has no column for it."""

    table: str = "rates"
    plans: tuple[str, ...] = ()
    billing: str = "60/60"  # of calls in a file with no `per` column, which are priced by the minute
    basis: Basis = Basis.GROSS  # the list's, which tells `price` from `other_price` in “net” and “gross”


class _Origin(NamedTuple):
    guarded: bool  # text that looks like a formula has an apostrophe before it
    marks_mean_damage: bool


def read_rates(data: bytes, name: str, defaults: Defaults | None = None) -> list[Rate]:
    """Raises `RefusalError`; an `InvalidDataError` lists every fault with its row and column."""
    sheets = read_sheets(data, name)
    if sum(map(len, sheets)) > MAX_RATES:
        raise InvalidDataError(located(name, [Message(_TOO_LONG, {"limit": MAX_RATES})]))
    origin = _Origin(guarded=not is_archive(data), marks_mean_damage=marks_mean_damage(data))
    rates, faults = [], []
    for sheet in [sheet for sheet in sheets if _may_hold_prices(sheet)] or sheets:
        where = f"{name}, {sheet.name}" if len(sheets) > 1 else name
        for outcome in _read_sheet(sheet, where, defaults or Defaults(), origin):
            if isinstance(outcome, Rate):
                rates.append(outcome)
            else:
                faults += located(where, [outcome])
    if faults or not rates:
        raise InvalidDataError(faults or located(name, [Message(_NO_RATES)]))
    return rates


def _may_hold_prices(sheet: Sheet) -> bool:
    """Tells a table, even one with no header, from a workbook's sheet of remarks."""
    return any(looks_like_price(text) for column in sheet.columns for text in column.values)


def _read_sheet(sheet: Sheet, name: str, defaults: Defaults, origin: _Origin) -> Iterator[Rate | Message]:
    candidates = (columns.fields_of(row, defaults.basis) for row in sheet.rows[:_HEADER_WITHIN_ROWS])
    top, fields = next(((n, f) for n, f in enumerate(candidates, 1) if columns.is_header(f)), (0, []))
    if not top:
        yield Message(_NO_HEADER)
        return
    headings = sheet.rows[top - 1]
    if faults := list(columns.header_faults(headings, fields)):
        yield from (Message(_IN_ROW, {"row": top, "fault": fault}) for fault in faults)
        return
    table = _Table(name, headings, fields, defaults, origin)
    for number, cells in enumerate(sheet.rows[top:], top + 1):
        if any(cells) and cells != headings:
            yield from table.read_row(number, cells)
    if sheet.cut_off:
        yield Message(_IN_ROW, {"row": len(sheet), "fault": _CUT_OFF})


@dataclass(frozen=True)
class _Table:
    name: str
    headings: list[str]
    fields: list[str]
    defaults: Defaults
    origin: _Origin

    def read_row(self, number: int, cells: list[str]) -> list[Rate] | list[Message]:
        values: dict[str, Any] = {}
        faults: dict[str, Message] = {}
        for position, (field, text) in enumerate(zip(self.fields, cells, strict=True)):
            if fault := self._misplaced(position, text):
                faults[field or str(position + 1)] = fault
            elif text and field != columns.IGNORED:
                try:
                    plain = unguarded(text) if self.origin.guarded and field in TEXT_FIELDS else text
                    values[field] = read_cell(field, plain)
                except RefusalError as error:
                    faults[field] = error.message
        try:
            rate = Rate.model_validate(self._completed(values, number))
        except ValidationError as error:
            for path, fault in field_faults(error):
                faults.setdefault(str(path[0]) if path else self._cause(fault), fault)
        else:
            if not faults:
                return [rate]
        return [self._placed(number, field, fault) for field, fault in faults.items()]

    def _misplaced(self, position: int, text: str) -> Message | None:
        field = self.fields[position]
        if not text:
            # In a deck, a row with no destination is a total or a merged cell, not a price for everything.
            if field == "to" and "per" not in self.fields:
                return _NO_DESTINATION
            return {"price": _NO_PRICE, columns.PREFIX: _NO_PREFIX}.get(field)
        if self.origin.marks_mean_damage and DAMAGED_MARK in text:
            return DAMAGED_TEXT
        follows_price = position > 0 and self.fields[position - 1] == "price"
        if follows_price and field in ("label", columns.IGNORED) and text.isdigit() and len(text) <= 4:
            return _PRICE_AS_LABEL if "per" not in self.fields else None
        return None if field else _NO_HEADING

    def _completed(self, values: dict[str, Any], number: int) -> dict[str, Any]:
        values.pop(columns.CURRENCY, None)
        if columns.PREFIX in values:
            values["to"] = values.pop(columns.PREFIX)
        increments = [values.pop(field, "") for field in (columns.FIRST_INCREMENT, columns.NEXT_INCREMENT)]
        if any(increments):
            values.setdefault("billing", "/".join(increments))
        if "per" not in self.fields and values.get("service", Service.CALL) == Service.CALL:
            values = {"per": "min", "billing": self.defaults.billing, **values}
        if "plans" not in self.fields:
            values["plans"] = self.defaults.plans
        return {"table": self.defaults.table, "source": f"{self.name[-180:]}:{number}", **values}

    @staticmethod
    def _cause(fault: Message) -> str:
        """The column to mend for a fault that the schema finds between fields."""
        if "per" in fault.values:
            return "per"
        return "billing" if "increment" in fault.template else "plus_home_price"

    def _placed(self, number: int, field: str, fault: Message) -> Message:
        column = self.headings[self.fields.index(field)] if field in self.fields else field
        return Message(_IN_CELL, {"row": number, "column": column, "fault": fault})
