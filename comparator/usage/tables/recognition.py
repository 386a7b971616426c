"""Gives each column its role: by its header where the cells agree, and by its cells alone otherwise."""

import re
from collections.abc import Callable
from dataclasses import dataclass

from comparator.tabular.cells import fold
from comparator.usage.cells import amounts
from comparator.usage.cells.column import share
from comparator.usage.cells.date_forms import date_form, has_time, is_date, shape_of, time_form
from comparator.usage.cells.parties import dialled, is_phone_number
from comparator.usage.cells.words import meaning, network_in, unknown_words
from comparator.usage.hints import Role
from comparator.usage.source import Table
from comparator.usage.tables.headers import PLAIN_HEADERS, Claim, claim_of, is_private

_ESSENTIAL = (Role.TIME, Role.NUMBER, Role.DURATION, Role.SIZE, Role.QUANTITY, Role.DIRECTION)
_CLOCK = re.compile(r"([01]?\d|2[0-3]):[0-5]\d(:[0-5]\d)?( ?[ap]m)?", re.IGNORECASE)
_MONEY = re.compile(r"[\d .,]+ ?(zł|zl|pln)", re.IGNORECASE)
Test = Callable[[str], object]


@dataclass(frozen=True)
class _Candidate:
    position: int
    header: str
    claim: Claim | None
    cells: list[str]  # a sample, without blanks

    @property
    def role(self) -> Role | None:
        return self.claim.role if self.claim else None

    def mostly(self, holds: Test) -> bool:
        return share(self.cells, holds) > 0.5


def plain_mapping(headers: tuple[str, ...]) -> dict[Role, int] | None:
    """The mapping of the plain usage file, if these are its headers. Other columns are then ignored."""
    names = [fold(header) for header in headers]
    mapping = {role: names.index(name) for name, role in PLAIN_HEADERS.items() if name in names}
    claimed = {claim.role for header in headers if (claim := claim_of(header))}
    if Role.DURATION in mapping or Role.SIZE in mapping:
        claimed -= {Role.QUANTITY, Role.SIZE, Role.TIME}
    foreign = any(role in claimed and role not in mapping for role in _ESSENTIAL)
    return mapping if Role.START in mapping and Role.SERVICE in mapping and not foreign else None


def recognise(table: Table) -> dict[Role, int]:
    columns = [
        _Candidate(
            position, header, claim_of(header), [c for c in column.sample() if not amounts.is_blank(c)]
        )
        for position, (header, column) in enumerate(zip(table.headers, table.columns, strict=True))
    ]
    # An empty column must not take a role from one that has cells.
    columns.sort(key=lambda column: (not column.cells, column.claim.rank if column.claim else 99))
    picker = _Picker(columns)
    _pick_times(picker)
    _pick_parties(picker)
    _pick_quantities(picker)
    _pick_words(picker)
    for role in (Role.CHARGED, Role.CHARGED_NET, Role.ROAMING, Role.COUNTRY, Role.NETWORK, Role.UNIT):
        picker.pick(role, picker.named(role))
    picker.pick(Role.CHARGED, [column for column in picker.unnamed() if column.mostly(_MONEY.fullmatch)])
    return {role: column.position for role, column in picker.picked.items()}


class _Picker:
    def __init__(self, columns: list[_Candidate]) -> None:
        self.free = columns
        self.picked: dict[Role, _Candidate] = {}

    def named(self, *roles: Role) -> list[_Candidate]:
        return [column for role in roles for column in self.free if column.role is role]

    def unnamed(self) -> list[_Candidate]:
        return [column for column in self.free if column.claim is None and not is_private(column.header)]

    def pick(self, role: Role, candidates: list[_Candidate], holds: Test | None = None) -> None:
        """Give the role, unless it is taken, to the first candidate whose cells mostly pass the test."""
        fitting = [column for column in candidates if holds is None or column.mostly(holds)]
        if fitting and role not in self.picked:
            self.picked[role] = fitting[0]
            self.free.remove(fitting[0])


def _pick_times(picker: _Picker) -> None:
    picker.pick(Role.START, picker.named(Role.START, Role.TIME), is_date)
    picker.pick(Role.START, picker.unnamed(), is_date)
    picker.pick(Role.START, picker.named(Role.START, Role.TIME), lambda cell: date_form(shape_of(cell)))
    picker.pick(Role.START, picker.named(Role.START))
    start = picker.picked.get(Role.START)
    picker.pick(Role.START, picker.named(Role.END), is_date)
    if start and not start.mostly(lambda cell: has_time(cell) and not cell.endswith(" 00:00:00")):
        picker.pick(
            Role.TIME, picker.named(Role.START), lambda cell: ":" in cell and time_form(shape_of(cell))
        )
        picker.pick(Role.TIME, picker.named(Role.TIME), _is_time_of_day)
        clocks = [column for column in picker.unnamed() if not column.mostly(re.compile("0?0:").match)]
        picker.pick(Role.TIME, clocks, _CLOCK.fullmatch)
    picker.pick(Role.END, picker.named(Role.END), lambda cell: ":" in cell or has_time(cell))


def _is_time_of_day(cell: str) -> bool:
    return time_form(shape_of(cell)) is not None


def _pick_parties(picker: _Picker) -> None:
    numbers = [column for column in picker.named(Role.NUMBER) if share(column.cells, dialled) > 0.2]
    numbers += [
        column for column in picker.named(Role.DIRECTION, Role.SERVICE) if column.mostly(is_phone_number)
    ]
    numbers += [column for column in picker.unnamed() if column.mostly(is_phone_number)]
    if len(numbers) > 1 and not (
        numbers[0].claim and numbers[1].claim and numbers[0].claim < numbers[1].claim
    ):
        numbers.sort(key=lambda column: (not column.mostly(is_phone_number), len(set(column.cells)) == 1))
        if not numbers[0].claim:  # with no header to go by, the own number is the one that varies less
            numbers.sort(key=lambda column: -len(set(column.cells)))
    picker.pick(Role.NUMBER, numbers)
    picker.pick(Role.NUMBER, picker.named(Role.NUMBER))
    picker.pick(Role.LINE, [column for column in picker.named(Role.LINE) if column.cells])
    picker.pick(Role.LINE, [column for column in numbers[1:] if column.role is Role.NUMBER], is_phone_number)


def _pick_quantities(picker: _Picker) -> None:
    # Of two lengths the shorter is the talk: the other includes ringing, or is rounded up for billing.
    picker.pick(Role.DURATION, sorted(picker.named(Role.DURATION), key=_rough_total))
    vague = [column for column in picker.named(Role.TIME) if not re.match("godz|hour", fold(column.header))]
    picker.pick(Role.DURATION, vague, _is_quantity)
    sizes = picker.named(Role.SIZE)
    totals = [column for column in sizes if not re.search("odebr|pobr|receiv|down| in$", fold(column.header))]
    if not totals or not totals[0].cells:
        picker.pick(Role.SIZE_SENT, picker.named(Role.SIZE_SENT))
    picker.pick(Role.SIZE, [column for column in totals if column.cells] + sizes)
    picker.pick(Role.COUNT, picker.named(Role.COUNT))
    picker.pick(Role.QUANTITY, picker.named(Role.QUANTITY))
    # An English "Data" or "Amount" beside a date or a charge is a quantity.
    picker.pick(
        Role.SIZE, [column for column in picker.named(Role.START) if amounts.size_unit_in(column.header)]
    )
    picker.pick(Role.SIZE, picker.named(Role.START) + picker.unnamed(), amounts.is_size)
    picker.pick(Role.QUANTITY, picker.named(Role.CHARGED), _has_unit)
    if not {Role.DURATION, Role.QUANTITY, Role.END} & set(picker.picked):
        lengths = [column for column in picker.unnamed() if share(column.cells, amounts.is_length) > 0.1]
        picker.pick(Role.DURATION, lengths if len(lengths) == 1 else [], _is_quantity)


def _has_unit(cell: str) -> bool:
    return amounts.is_length(cell) or amounts.is_size(cell) or amounts.is_counted(cell)


def _is_quantity(cell: str) -> bool:
    return amounts.is_bare(cell) or _has_unit(cell)


def _rough_total(column: _Candidate) -> float:
    unit = amounts.time_unit_in(column.header) or "seconds"
    lengths = [amounts.parse_seconds(cell, unit=unit, short_time="m:ss", mark=None) for cell in column.cells]
    total = sum(length for length in lengths if length > 0)
    # Minutes are rounded, so an exact column wins over them when the two nearly agree.
    return (total * 1.05 if unit == "minutes" else total) or float("inf")


def _pick_words(picker: _Picker) -> None:
    def wordy(*roles: Role) -> list[_Candidate]:
        unnamed = [
            column for column in picker.unnamed() if column.mostly(lambda cell: not unknown_words(cell))
        ]
        return picker.named(*roles) + unnamed

    def best(columns: list[_Candidate], holds: Test) -> list[_Candidate]:
        found = [column for column in columns if any(map(holds, set(column.cells)))]
        return sorted(found, key=lambda column: -round(share(column.cells, holds), 1))

    services = best(wordy(Role.SERVICE, Role.DIRECTION), lambda cell: meaning(cell).service)
    services.sort(key=lambda column: -len({meaning(cell).service for cell in column.cells} - {None}))
    picker.pick(Role.SERVICE, services)
    directions = best(wordy(Role.DIRECTION, Role.SERVICE), lambda cell: meaning(cell).incoming is not None)
    picker.pick(Role.DIRECTION, directions)
    picker.pick(Role.STATUS, picker.named(Role.STATUS))
    left = wordy(Role.SERVICE, Role.DIRECTION)
    picker.pick(Role.STATUS, best(left, lambda cell: meaning(cell).unanswered or meaning(cell).app))
    if not picker.named(Role.ROAMING):
        left = wordy(Role.SERVICE, Role.DIRECTION) + picker.unnamed()
        picker.pick(Role.ROAMING, best(left, lambda cell: "roam" in cell.lower()))
    if not picker.named(Role.NETWORK):
        picker.pick(Role.NETWORK, picker.named(Role.DIRECTION), network_in)
    picker.pick(Role.DIRECTION, picker.named(Role.DIRECTION), lambda cell: len(cell) <= 2)
    picker.pick(Role.SERVICE, picker.named(Role.SERVICE))
