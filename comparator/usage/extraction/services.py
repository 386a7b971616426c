"""What each row is: its service, its direction, and whether it is usage at all."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from comparator.engine.messages import gettext_noop
from comparator.engine.records import SERVICES, Flags
from comparator.engine.vocabulary import Service
from comparator.tabular.cells import fold
from comparator.usage.cells import amounts
from comparator.usage.cells.column import Column
from comparator.usage.cells.parties import dialled, is_phone_number
from comparator.usage.cells.words import (
    Meaning,
    is_a_purchase,
    meaning,
    mentions_a_call,
    unknown_words,
    yes_or_no,
)
from comparator.usage.extraction.worksheet import Worksheet
from comparator.usage.hints import Role
from comparator.usage.source import Omission

Services = NDArray[np.int8]
CALL, SMS, MMS, DATA = (SERVICES.index(service) for service in Service)
_UNKNOWN = -1
_QUANTITIES = (Role.DURATION, Role.END, Role.SIZE, Role.SIZE_SENT, Role.COUNT, Role.QUANTITY)


def read_services(sheet: Worksheet) -> Services:
    services = _named(sheet[Role.SERVICE])
    if not sheet.plain and sheet.source.mappable:
        services[_calls_over_data(sheet, services)] = CALL
        _omit_what_is_no_usage(sheet, services)
        _check_unknown_kinds(sheet, services)
    if (services == _UNKNOWN).any() and not (sheet.plain and Role.SERVICE in sheet):
        services = np.where(services == _UNKNOWN, _inferred(sheet), services)
    unknown = (services == _UNKNOWN) & ~sheet[Role.SERVICE].filled
    nothing_known = Role.SERVICE not in sheet and not (services[sheet.kept] != _UNKNOWN).any()
    if (unknown & sheet.kept).any() and (nothing_known or sheet.hints.service):
        services[unknown] = SERVICES.index(Service(sheet.settle("service", "")))
    else:
        sheet.skip(
            unknown,
            gettext_noop("The row does not say whether it is a call, a message or data."),
            Role.SERVICE,
        )
    sheet.skip(
        services == _UNKNOWN, gettext_noop("“%(value)s” is not a call, an SMS, an MMS or data."), Role.SERVICE
    )
    return services


def read_incoming(sheet: Worksheet, services: Services) -> Flags:
    cells = sheet[Role.DIRECTION]
    stated = cells.each(_direction, np.int8)
    if (flagged := meaning(sheet.header(Role.DIRECTION)).incoming) is not None:  # "Incoming": yes or no
        answers = cells.each(
            lambda text: _UNKNOWN if (yes := yes_or_no(text)) is None else yes == flagged, np.int8
        )
        stated = np.where(stated == _UNKNOWN, answers, stated)
    unclear = (stated == _UNKNOWN) & ~cells.test(amounts.is_blank)
    if sheet.plain:
        sheet.skip(unclear, gettext_noop("“%(value)s” is neither “out” nor “in”."), Role.DIRECTION)
        return np.asarray(stated == 1)
    # In a column of outcomes "odebrane" means answered, unless its opposite there is "wychodzące".
    outcomes = sheet[Role.STATUS].each(_direction, np.int8)
    others = [
        sheet[Role.SERVICE].each(_direction, np.int8),
        sheet.section(Role.DIRECTION).each(_direction, np.int8),
    ]
    for other in [*others, np.where(np.isin(services, services[outcomes == 0]), outcomes, _UNKNOWN)]:
        stated = np.where(stated == _UNKNOWN, other, stated)
    template = gettext_noop("Rows of %(file)s whose direction is unclear, taken as outgoing: %(count)s.")
    sheet.warn(template, unclear & (stated == _UNKNOWN) & (services != DATA))
    return np.asarray((stated == 1) & (services != DATA))


def _direction(text: str) -> int:
    incoming = meaning(text).incoming
    return _UNKNOWN if incoming is None else int(incoming)


def _named(column: Column) -> Services:
    def code(text: str) -> int:
        service = meaning(text).service
        return _UNKNOWN if service is None else SERVICES.index(service)

    return column.each(code, np.int8)


def _calls_over_data(sheet: Worksheet, services: Services) -> Flags:
    """A "połączenie internetowe" that has a number, a length and no size is a call."""
    rows: Flags = (services == DATA) & sheet[Role.SERVICE].test(mentions_a_call)
    if not rows.any():
        return rows
    timed = _any_cell(sheet, (Role.DURATION, Role.QUANTITY), amounts.is_length)
    sized = _any_cell(sheet, (Role.SIZE, Role.SIZE_SENT), _is_above_zero)
    sized |= sheet[Role.QUANTITY].test(lambda text: _is_above_zero(text) and not amounts.is_length(text))
    return np.asarray(rows & timed & ~sized & sheet[Role.NUMBER].test(is_phone_number))


def _check_unknown_kinds(sheet: Worksheet, services: Services) -> None:
    kinds = sheet[Role.SERVICE]
    coded = (services == _UNKNOWN) & kinds.test(
        lambda text: 0 < len(text) <= 2 and meaning(text) == meaning("")
    )
    if len(kinds[coded].distinct()) > 1:
        template = gettext_noop(
            "Rows of %(file)s whose kind is a code that we do not know, taken as outgoing: %(count)s."
        )
        sheet.warn(template, coded)


def _omit_what_is_no_usage(sheet: Worksheet, services: Services) -> None:
    def said(holds: Callable[[Meaning], bool]) -> Flags:
        return _any_cell(
            sheet, (Role.SERVICE, Role.DIRECTION, Role.STATUS), lambda text: holds(meaning(text))
        )

    failed = said(lambda words: words.unanswered)
    if fold(sheet.header(Role.STATUS)).startswith(("odebran", "answered")):
        failed |= sheet[Role.STATUS].test(lambda text: yes_or_no(text) is False)
    sheet.omit(failed & ((services == SMS) | (services == MMS)), Omission.UNSENT)
    sheet.omit(failed & (services != DATA), Omission.UNANSWERED)
    sheet.omit(said(lambda words: words.app) & (services != DATA), Omission.APP)
    sheet.omit(said(lambda words: words.internal), Omission.INTERNAL)
    fees = sheet[Role.SERVICE].test(lambda text: meaning(text).fee)
    if fees.any():
        measured = _any_cell(sheet, (Role.DURATION, Role.SIZE), _is_above_zero)
        measured |= _any_cell(
            sheet, (Role.QUANTITY,), lambda text: amounts.is_size(text) or amounts.is_length(text)
        )
        measured &= ~sheet[Role.SERVICE].test(is_a_purchase)  # the size is that of the pack
        sheet.omit(fees & ~measured & ~sheet[Role.NUMBER].test(dialled), Omission.FEE)


def _inferred(sheet: Worksheet) -> Services:
    """The service by what the row measures, which outweighs a title; else by its section."""
    section = _named(sheet.section(Role.SERVICE))
    if Role.UNIT in sheet:
        quantities = sheet[Role.QUANTITY].joined(sheet[Role.UNIT])
    else:
        quantities = sheet[Role.QUANTITY].where(~sheet[Role.QUANTITY].filled, sheet[Role.DURATION])
    numbered = sheet[Role.NUMBER].test(dialled)
    sized = _any_cell(sheet, (Role.SIZE, Role.SIZE_SENT), _is_above_zero) | quantities.test(amounts.is_size)
    timed = _any_cell(sheet, (Role.DURATION, Role.END), _is_above_zero) | quantities.test(amounts.is_length)
    messages = (section == SMS) | (section == MMS)
    counted = quantities.test(amounts.is_counted) | _any_cell(sheet, (Role.COUNT,), _is_above_zero)
    cases = (
        (sized & ((section == MMS) | (numbered & (section != DATA))), MMS),
        (sized, DATA),
        (messages & ~(quantities.test(amounts.is_length) & quantities.test(_is_above_zero)), section),
        (counted & ~(timed & ~quantities.test(amounts.is_counted)) & numbered, SMS),
        (timed & (numbered | (section != DATA)), CALL),
        (section != _UNKNOWN, section),
        (_any_cell(sheet, (Role.DURATION,), lambda text: not amounts.is_blank(text)) & numbered, CALL),
        (_any_cell(sheet, (Role.SIZE, Role.SIZE_SENT), lambda text: not amounts.is_blank(text)), DATA),
    )
    conditions, results = zip(*cases, strict=True)
    only_calls = Role.DURATION in sheet and not any(
        role in sheet for role in (Role.SERVICE, *_QUANTITIES[2:])
    )
    inferred: Services = np.select(conditions, results, CALL if only_calls else _UNKNOWN).astype(np.int8)
    # A kind that we do not know and that takes no time may well be a message.
    strange = sheet[Role.SERVICE].test(lambda text: unknown_words(text) and meaning(text) == meaning(""))
    inferred[strange & (inferred == CALL) & ~timed & (section != CALL)] = _UNKNOWN
    return inferred


def _any_cell(sheet: Worksheet, roles: tuple[Role, ...], holds: Callable[[str], object]) -> Flags:
    return np.asarray(np.any([sheet[role].test(holds) for role in roles], axis=0))


def _is_above_zero(text: str) -> bool:
    return any(digit in text for digit in "123456789")
