"""A log's times, and the zone that they were written in, which its calls' identifiers give away."""

import re
from collections import Counter
from collections.abc import Callable

import numpy as np

from comparator.engine.records import Flags, Integers
from comparator.engine.traffic.periods import SECONDS_A_DAY
from comparator.usage.cells.column import Column, last_marked_row
from comparator.usage.cells.moments import INVALID, NO_ZONE, parse_dates, polish_offsets

_ZONE_STEP_SECONDS = 1800
_SLACK_SECONDS = 90  # a spreadsheet may have dropped the seconds
_FURTHEST_ZONE_SECONDS = 14 * 3600
_ENOUGH_ROWS = 0.6
_UNIQUE_ID = re.compile(r"(?:.*-)?([0-9]{9,10})(?:[.,][0-9]+)?")  # a system's name may come first


def seconds_as_written(times: Column) -> Integers:
    """Good for telling which of two legs came first, whichever way the dates are finally read."""
    moments = parse_dates(times)
    days = np.where(moments.days["dmy"] == INVALID, moments.days["mdy"], moments.days["dmy"])
    return np.asarray(days.astype(np.int64) * SECONDS_A_DAY + moments.clock)


def zone_suffixes(starts: Column, identifiers: Column, unix_time_of: Callable[[str], int]) -> Column:
    """For each row, what to write after its times, such as `+00:00`; nothing where the zone is not shown."""
    moments = parse_dates(starts)
    unix = identifiers.each(unix_time_of)
    dmy, mdy = (
        moments.days[order].astype(np.int64) * SECONDS_A_DAY + moments.clock - unix
        for order in ("dmy", "mdy")
    )
    ahead = np.where(abs(dmy) <= abs(mdy), dmy, mdy)
    offsets = (ahead + _ZONE_STEP_SECONDS // 2) // _ZONE_STEP_SECONDS * _ZONE_STEP_SECONDS
    telling = (unix > 0) & (moments.clock >= 0) & (moments.zone == NO_ZONE)
    shown = telling & (abs(ahead - offsets) <= _SLACK_SECONDS) & (abs(offsets) <= _FURTHEST_ZONE_SECONDS)
    shown &= _is_plausible(offsets, unix, shown)
    if not shown.any() or shown.sum() < _ENOUGH_ROWS * telling.sum():
        return Column.repeated("", len(starts))
    # A later leg keeps the identifier of its call, so it takes the zone of the rows before it.
    zones, codes = np.unique(offsets[np.maximum(last_marked_row(shown), shown.argmax())], return_inverse=True)
    return Column.of(map(_suffix, zones.tolist()))[codes].where(moments.zone != NO_ZONE, "")


def unix_time_in(uniqueid: str) -> int:
    """The time in an identifier of Asterisk's, such as `1772438400.12`; 0 if it holds none."""
    found = _UNIQUE_ID.fullmatch(uniqueid[:100])
    return int(found[1]) if found else 0


def _is_plausible(offsets: Integers, unix: Integers, shown: Flags) -> Flags:
    """UTC, Polish time, or the one other zone that most of the log is in."""
    plausible = (offsets == 0) | (offsets == polish_offsets(np.where(shown, unix, 0)))
    if plausible[shown].sum() * 2 > shown.sum() or not shown.any():
        return np.asarray(plausible)
    usual, _ = Counter(offsets[shown].tolist()).most_common(1)[0]
    return np.asarray(abs(offsets - usual) <= 3600)  # with its summer time


def _suffix(offset_seconds: int) -> str:
    hours, minutes = divmod(abs(offset_seconds) // 60, 60)
    return f" {'-' if offset_seconds < 0 else '+'}{hours:02}:{minutes:02}"
