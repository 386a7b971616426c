"""Cutting usage into billing periods."""

from calendar import monthrange
from collections.abc import Sequence
from datetime import date, timedelta
from functools import lru_cache
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from comparator.engine.records import Integers
from comparator.engine.results import Period

ONE_DAY = timedelta(days=1)
LONGEST_SINGLE_PERIOD_DAYS = 31

Starts = NDArray[np.datetime64]


def span(starts: Starts) -> tuple[date, date]:
    return starts.min().item().date(), starts.max().item().date()


def billing_periods(starts: Starts, cycle_day: int | None = None) -> tuple[Period, ...]:
    first, last = span(starts)
    if cycle_day:
        months = [
            Period(start, end - ONE_DAY, True) for start, end in pairwise(_edges(first, last, cycle_day))
        ]
        used = np.bincount(period_of(starts, months), minlength=len(months))
        return tuple(month for month, records in zip(months, used, strict=True) if records)
    if (last - first).days < LONGEST_SINGLE_PERIOD_DAYS:
        return (Period(first, max(last, _edges(first, first, first.day)[-1] - ONE_DAY), True),)
    return _best_months(first, last)


def cycles(starts: Starts, days: int) -> tuple[Period, ...]:
    """The periods of a plan that renews every so many days, counted from the first record."""
    first, last = span(starts)
    count = (last - first).days // days + 1
    return _spanned([first + timedelta(days * n) for n in range(count + 1)], first, last)


def period_of(starts: Starts, periods: Sequence[Period]) -> Integers:
    edges = np.array([period.start for period in periods[1:]], "datetime64[s]")
    return np.searchsorted(edges, starts, side="right")


@lru_cache(maxsize=64)
def _best_months(first: date, last: date) -> tuple[Period, ...]:
    def misfit(day: int) -> tuple[int, int, bool, int]:
        months = _spanned(_edges(first, last, day), first, last)
        wrong_days = sum(
            _length(month) - _days_spanned(month, first, last)
            if month.counted
            else _days_spanned(month, first, last)
            for month in months
        )
        return len(months), wrong_days, day != 1, (first - months[0].start).days

    return _spanned(_edges(first, last, min(range(1, 32), key=misfit)), first, last)


def _edges(first: date, last: date, day: int) -> list[date]:
    """The days on which months start, from the one that holds `first` to the one after `last`."""
    edges = []
    for months in range(first.year * 12 + first.month - 2, last.year * 12 + last.month + 1):
        year, month = months // 12, months % 12 + 1
        edges.append(date(year, month, min(day, monthrange(year, month)[1])))
    opening = max(edge for edge in edges if edge <= first)
    closing = min(edge for edge in edges if edge > last)
    return [edge for edge in edges if opening <= edge <= closing]


def _spanned(edges: list[date], first: date, last: date) -> tuple[Period, ...]:
    """Periods between the edges. One that the usage spans under three quarters of does not count."""
    periods = [Period(start, end - ONE_DAY, True) for start, end in pairwise(edges)]
    days = [_days_spanned(period, first, last) for period in periods]
    counted = [4 * spanned >= 3 * _length(period) for period, spanned in zip(periods, days, strict=True)]
    if not any(counted):
        counted[days.index(max(days))] = True
    return tuple(Period(p.start, p.last_day, counts) for p, counts in zip(periods, counted, strict=True))


def _length(period: Period) -> int:
    return (period.last_day - period.start).days + 1


def _days_spanned(period: Period, first: date, last: date) -> int:
    return (min(period.last_day, last) - max(period.start, first)).days + 1
