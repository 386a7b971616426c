"""Columns of dates and times as numbers, read for all the cells of one shape at once."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime
from zoneinfo import ZoneInfo

import numpy as np
from numpy.typing import NDArray

from comparator.engine.records import Flags, Integers
from comparator.engine.traffic.periods import SECONDS_A_DAY
from comparator.tabular.cells import fold
from comparator.usage.cells.column import Column
from comparator.usage.cells.date_forms import MONTHS, ZONE_MINUTES, date_form, time_form
from comparator.usage.hints import DateOrder

ABSENT = -1
INVALID = -2
NO_ZONE = 9999

_FIRST_YEAR, _LAST_YEAR = 1990, 2099
_MONTH_STARTS = np.arange(f"{_FIRST_YEAR}-01", f"{_LAST_YEAR + 1}-02", dtype="datetime64[M]")
_FIRST_DAYS = _MONTH_STARTS.astype("datetime64[D]").astype(np.int64)
_SPREADSHEET_EPOCH = 25569
Zones = NDArray[np.int16]  # minutes ahead of UTC, or NO_ZONE
Reader = Callable[[str], Integers]


@dataclass(frozen=True)
class Moments:
    """One position for each row. Days count from 1970."""

    days: dict[DateOrder, NDArray[np.int32]]  # under each order; INVALID where it gives no date
    clock: NDArray[np.int32]  # seconds from midnight, ABSENT or INVALID
    zone: Zones


def parse_dates(column: Column, until: int | None = None) -> Moments:
    """A date without a year falls in the twelve months that end on the day `until`."""
    return _parse(column, date_form, until)


def parse_times(column: Column) -> Moments:
    return _parse(column, time_form, None)


def polish_offsets(utc_seconds: Integers) -> Integers:
    hours, positions = np.unique(
        np.clip(utc_seconds, 0, _FIRST_DAYS[-1] * SECONDS_A_DAY) // 3600, return_inverse=True
    )
    poland = ZoneInfo("Europe/Warsaw")
    offsets = [datetime.fromtimestamp(hour * 3600, poland).utcoffset() for hour in hours.tolist()]
    return np.array([offset.seconds if offset else 0 for offset in offsets], np.int64)[positions]


def _parse(column: Column, form_of: Callable[[str], re.Match[str] | None], until: int | None) -> Moments:
    texts = column.texts
    size = len(texts.values)
    orders: tuple[DateOrder, ...] = ("dmy", "mdy", "ymd")
    days = {order: np.full(size, INVALID, np.int32) for order in orders}
    clock, zone = np.full(size, INVALID, np.int32), np.full(size, NO_ZONE, np.int16)
    for shape, positions in texts.by_shape(form_of):
        form = form_of(shape)
        assert form is not None
        found = {name: text for name, text in form.groupdict().items() if text}

        def number(
            group: str, form: re.Match[str] = form, shape: str = shape, at: Integers = positions
        ) -> Integers:
            return texts.digits(shape, at, form.span(group) if group in form.re.groupindex else (0, 0))

        for order, read in zip(orders, _days(found, number, until), strict=True):
            days[order][positions] = read
        clock[positions] = _clock(found, number)
        zone[positions] = _zone(found, number)
    rows = column.codes
    return Moments({order: read[rows] for order, read in days.items()}, clock[rows], zone[rows])


def _days(found: dict[str, str], number: Reader, until: int | None) -> tuple[Integers, Integers, Integers]:
    if "first" in found:
        first, middle = number("first"), number("middle")
        year = number("year") if "year" in found else number("last") if "last" in found else None
        backwards = (
            _day(first, middle, number("last"), until) if "last" in found else np.full(len(first), INVALID)
        )
        if len(found["first"]) > 2 and first.min() > 31:  # a year, so neither of the other orders can hold
            return np.full(len(first), INVALID), np.full(len(first), INVALID), backwards
        return _day(year, middle, first, until), _day(year, first, middle, until), backwards
    if "unix" in found or "serial" in found:
        days = number("unix") // SECONDS_A_DAY if "unix" in found else number("serial") - _SPREADSHEET_EPOCH
        days = np.where((days >= _FIRST_DAYS[0]) & (days < _FIRST_DAYS[-1]), days, INVALID)
    else:
        day = number("day")
        month = np.full(len(day), MONTHS[fold(found["name"])]) if "name" in found else number("month")
        days = _day(number("year") if "year" in found else None, month, day, until)
    return days, days, days


def _day(year: Integers | None, month: Integers, day: Integers, until: int | None) -> Integers:
    if year is None:
        if until is None:
            return np.full(len(day), INVALID)
        last = np.datetime64(until, "D").item()
        year = last.year - (month > last.month).astype(np.int64)
    year = np.where(year < 100, year + 2000, year)
    valid: Flags = (year >= _FIRST_YEAR) & (year <= _LAST_YEAR) & (month >= 1) & (month <= 12) & (day >= 1)
    index = np.where(valid, (year - _FIRST_YEAR) * 12 + month - 1, 0)
    days = _FIRST_DAYS[index] + day - 1
    return np.where(valid & (days < _FIRST_DAYS[1:][index]), days, INVALID)


def _clock(found: dict[str, str], number: Reader) -> Integers | int:
    if "unix" in found:
        return number("unix") % SECONDS_A_DAY
    if "fraction" in found:
        scale: int = 10 ** len(found["fraction"])
        return np.minimum((number("fraction") * SECONDS_A_DAY + scale // 2) // scale, SECONDS_A_DAY - 1)
    if "hour" not in found:
        return ABSENT
    hour, minute, second = number("hour"), number("minute"), number("second")
    valid = (minute < 60) & (second < 60)
    if "half" in found:
        valid &= hour <= 12
        hour = hour % 12 + (12 if found["half"].lower() == "p" else 0)
    clock = hour * 3600 + minute * 60 + second
    return np.where(valid & (clock <= SECONDS_A_DAY), clock, INVALID)


def _zone(found: dict[str, str], number: Reader) -> Integers | int:
    if "sign" in found:
        return (number("zone_hour") * 60 + number("zone_minute")) * (1 if found["sign"] == "+" else -1)
    return 0 if "unix" in found else ZONE_MINUTES.get(found.get("zone", "").lower(), NO_ZONE)
