"""How long each call was. A missing length is never taken for zero."""

import re

import numpy as np

from comparator.engine.messages import gettext_noop
from comparator.engine.records import MAX_SECONDS, Flags, Integers
from comparator.tabular.cells import fold
from comparator.usage.cells import amounts
from comparator.usage.cells.column import Column, share
from comparator.usage.extraction.marks import decimal_mark
from comparator.usage.extraction.starts import Starts
from comparator.usage.extraction.worksheet import Worksheet
from comparator.usage.hints import Role

_HOUR = 3600
_WHOLE_MINUTES = re.compile(r"(\d+:[0-5]\d):00")
_DAY_FRACTION = re.compile(r"0|0[.,]\d{6,}|\d[.,]\d+e-\d+", re.IGNORECASE)


def read_seconds(sheet: Worksheet, calls: Flags, starts: Starts) -> Integers:
    seconds = np.zeros(len(calls), np.int64)
    calls = calls & sheet.kept
    if not calls.any():
        return seconds
    role = next((role for role in (Role.DURATION, Role.QUANTITY) if role in sheet), Role.END)
    if role is Role.QUANTITY and Role.END in sheet and not sheet[role][calls].test(amounts.is_length).any():
        role = Role.END
    if role is Role.END:
        seconds[calls] = starts.until_ends()[calls]
    else:
        cells = with_units(sheet, role)[calls]
        seconds[calls] = _parsed(sheet, role, cells, starts.seconds[calls])
        if Role.END in sheet and (seconds == amounts.MISSING).any():
            seconds = np.where(seconds == amounts.MISSING, starts.until_ends(), seconds)
    sheet.skip(seconds == amounts.MISSING, gettext_noop("The length of the call is missing."), role)
    sheet.skip(seconds < 0, gettext_noop("“%(value)s” does not give the length of a call."), role)
    sheet.skip(seconds > MAX_SECONDS, gettext_noop("“%(value)s” makes the call longer than 31 days."), role)
    return seconds


def with_units(sheet: Worksheet, role: Role) -> Column:
    cells = sheet[role]
    if Role.UNIT not in sheet or (role is not Role.QUANTITY and Role.QUANTITY in sheet):
        return cells
    takes_unit = cells.test(lambda text: amounts.is_bare(text) or amounts.is_short_clock(text))
    unit = sheet[Role.UNIT].rewritten(lambda text: "" if ":" in text or amounts.is_blank(text) else text)
    return cells.where(takes_unit, cells.joined(unit))


def _parsed(sheet: Worksheet, role: Role, cells: Column, starts: Integers) -> Integers:
    if sheet.source.mappable and _typed_as_times_of_day(cells):
        cells = cells.rewritten(lambda text: text.removesuffix(":00") if text.count(":") == 2 else text)
        short_time = sheet.settle("short_time", f"{max(cells.distinct())}:00")
    else:
        short_time = _short_time(sheet, sheet.header(role), cells, starts)
    unit = _unit(sheet, role, cells)
    mark = decimal_mark(sheet, cells, fractional=unit != "seconds")
    return cells.each(lambda text: amounts.parse_seconds(text, unit=unit, short_time=short_time, mark=mark))


def _typed_as_times_of_day(cells: Column) -> bool:
    """A spreadsheet turns a typed 2:05 into 02:05:00, which would be a call of two hours."""
    texts = [text for text in cells.distinct() if not amounts.is_blank(text)]
    if len(texts) < 2 or not all(map(_WHOLE_MINUTES.fullmatch, texts)):
        return False
    uneven = any(text[-5:-3] not in ("00", "30") for text in texts)
    return uneven and share(cells.sample(), lambda text: not re.match("0?0:", text)) >= 0.5


def _short_time(sheet: Worksheet, header: str, cells: Column, starts: Integers) -> str:
    short = cells.test(amounts.is_short_clock)
    if not short.any():
        return "m:ss"
    words = fold(header)
    if amounts.time_unit_in(header) == "seconds" or re.search(r"\bss\b", words):
        return "m:ss"
    if re.search(r"\b(hh?|gg?|godz) (mm|min)\b", words):
        return "h:mm"
    if amounts.time_unit_in(header) or any(text.count(":") == 2 for text in cells.distinct()):
        return "m:ss"
    as_hours = cells[short].each(
        lambda text: amounts.parse_seconds(text, unit="", short_time="h:mm", mark=None)
    )
    order = np.argsort(starts[short])
    gaps = np.diff(starts[short][order])
    overlapping = ((gaps > 0) & (gaps + 60 < as_hours[order][:-1])).sum() * 4 > len(order)
    too_long = as_hours.max() >= 2 * _HOUR and (as_hours >= _HOUR).mean() >= 0.2
    example = cells[short].at(int(as_hours.argmax()))
    return sheet.settle("short_time", example, "m:ss" if too_long or overlapping else None)


def _unit(sheet: Worksheet, role: Role, cells: Column) -> str:
    bare = [text for text in cells.distinct() if amounts.is_bare(text)]
    if not any(text.strip("0.,") for text in bare):
        return "seconds"
    if named := amounts.time_unit_in(sheet.header(role)):
        return named
    if share(bare, _DAY_FRACTION.fullmatch) > 0.7 and all(re.match(r"0|.*e-", text.lower()) for text in bare):
        return "days"  # a time cell that has lost its format
    whole = not any(re.search(r"[.,]\d*[1-9]", text) for text in bare)
    # Whole numbers that all stay small could as well be minutes.
    large = any(amounts.parse_count(text) >= 30 for text in bare)
    return sheet.settle("duration_unit", bare[0], "seconds" if whole and large else None)
