"""Takes names and message text out of a table, before anything is read from it, shown or stored."""

import re
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from comparator.engine.place_names import find_places
from comparator.tabular.cells import fold
from comparator.usage.cells import amounts
from comparator.usage.cells.column import Column, share
from comparator.usage.cells.date_forms import date_form, shape_of, time_form
from comparator.usage.cells.parties import dialled
from comparator.usage.cells.sms_parts import sms_parts
from comparator.usage.cells.words import country_in, known_words, unknown_words
from comparator.usage.hints import Role
from comparator.usage.source import Table
from comparator.usage.tables.headers import is_private, names_message_text, names_the_caller

WITHHELD = "…"

_FIGURES = re.compile(r"[\W\d_xX]{0,45}|[\d.,]+e[+-]?\d+|[\d\s.,-]+(zł|zl|pln|gr|eur|usd)\.?", re.IGNORECASE)
_WORDED = (Role.SERVICE, Role.DIRECTION, Role.STATUS, Role.ROAMING, Role.COUNTRY)
_ONE_WORD = re.compile(r"\S{1,24}")


def without_private_text(table: Table, chosen: dict[Role, int]) -> Table:
    """`chosen` is the mapping that the person asked for; its columns stay readable too."""
    roles = {position: role for role, position in (*table.mapping.items(), *chosen.items())}
    hidden = {
        position
        for position, (header, column) in enumerate(zip(table.headers, table.columns, strict=True))
        if position not in roles and (is_private(header) or _is_free_text(column))
    }
    columns = [
        Column.repeated("", len(table))
        if position in hidden
        else _cleaned(column, _cleaner(roles.get(position), table.headers[position], quoting=not hidden))
        for position, column in enumerate(table.columns)
    ]
    mapping = dict(table.mapping)
    for position in sorted(hidden):
        if names_message_text(table.headers[position]) and Role.COUNT not in mapping:
            columns[position] = table.columns[position].rewritten(
                lambda text: str(sms_parts(text)) if text else ""
            )
            mapping[Role.COUNT] = position
            hidden.remove(position)
    return replace(table, columns=tuple(columns), mapping=mapping, hidden=frozenset(hidden))


def figures_only(column: Column) -> Column:
    """For a column that should hold dates or amounts, in a file that has names elsewhere."""
    return _cleaned(column, lambda cell: WITHHELD)


def numbers_only(column: Column) -> Column:
    return _cleaned(column, _number)


def _is_figure(shape: str) -> bool:
    return len(shape) <= 60 and bool(
        _FIGURES.fullmatch(shape)
        or amounts.is_blank(shape)
        or date_form(shape)
        or time_form(shape)
        or any(
            test(shape.replace("9", "1")) for test in (amounts.is_length, amounts.is_size, amounts.is_counted)
        )
    )


def _is_harmless(cell: str) -> bool:
    if len(cell) > 80:
        return False
    unit = f"1 {cell}"
    return (
        _is_figure(shape_of(cell))
        or not unknown_words(cell)
        or amounts.is_length(unit)
        or amounts.is_size(unit)
    )


def _is_free_text(column: Column) -> bool:
    cells = column.sample()
    doubtful = list(dict.fromkeys(cell for cell in cells if not _is_harmless(cell)))
    if share(cells, set(doubtful).__contains__) < 0.2:
        return False
    return share(doubtful[:10], find_places) < 0.8


def _cleaner(role: Role | None, header: str, *, quoting: bool) -> Callable[[str], str]:
    """With `quoting`, a stray word stays, for the report to quote: there are no names that it could be."""
    if role is Role.NUMBER or (role is Role.LINE and names_the_caller(header)):
        return _number
    if role in (Role.LINE, Role.NETWORK):
        return lambda cell: cell[:60]

    def clean(cell: str) -> str:
        if _is_harmless(cell) or (role and quoting and _ONE_WORD.fullmatch(cell)):
            return cell
        if role in (Role.ROAMING, Role.COUNTRY) and (country := country_in(cell)):
            return country
        if role is None and not re.search(r"\d", cell) and len(fold(cell)) < 30 and find_places(cell):
            return cell
        return known_words(cell) if role in _WORDED else WITHHELD

    return clean


def _number(cell: str) -> str:
    number = dialled(cell)
    return WITHHELD if number is None else number


def _cleaned(column: Column, clean: Callable[[str], str]) -> Column:
    worded = ~column.shapes.test(_is_figure)
    if not worded.any():
        return column
    cleaned = column[worded].rewritten(clean)
    return column.where(worded, cleaned[np.maximum(np.cumsum(worded) - 1, 0)])
