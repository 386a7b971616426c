"""When a profile's records happen."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from datetime import date, datetime, time, timedelta
from itertools import accumulate
from typing import NamedTuple

import holidays

from comparator.usage.profiles.spread import scattered

HOUR = 3600
DAY = 24 * HOUR
_SATURDAY = 5


class Span(NamedTuple):
    """In seconds from the first midnight of a timetable; `end` is the first second outside."""

    start: int
    end: int


_WORKING_HOURS = Span(8 * HOUR, 18 * HOUR)
_EVENING = Span(18 * HOUR, 22 * HOUR)
_DAY_OFF = Span(9 * HOUR, 22 * HOUR)


class Timetable:
    """Some days, with a share of what happens set in the evenings and on days off."""

    def __init__(self, first_day: date, last_day: date, evening_percent: int) -> None:
        self.midnight = datetime.combine(first_day, time())
        self._days = (last_day - first_day).days + 1
        self._evening_percent = evening_percent
        self._daytime: list[Span] = []
        self._evenings: list[Span] = []
        public_holidays = holidays.country_holidays("PL")
        for offset in range(self._days):
            day = first_day + timedelta(offset)
            day_off = day.weekday() >= _SATURDAY or day in public_holidays
            self._evenings.append(_on_day(_DAY_OFF if day_off else _EVENING, offset))
            if not day_off:
                self._daytime.append(_on_day(_WORKING_HOURS, offset))

    def moments(self, count: int) -> list[datetime]:
        """Times for things of no length: messages and data sessions."""
        return self._as_times(self._evenly([1] * count))

    def starts(self, lengths: Sequence[int], busy: Sequence[Span] = ()) -> list[datetime]:
        """Times for calls, apart from each other and from `busy` (in order of start) while there is room."""
        starts = self._evenly(lengths)
        order = sorted(range(len(starts)), key=starts.__getitem__)
        free_from = next_busy = 0
        for call in order:
            start = max(starts[call], free_from)
            while next_busy < len(busy) and busy[next_busy].start <= start + lengths[call]:
                start = max(start, busy[next_busy].end + 1)
                next_busy += 1
            starts[call] = start
            free_from = start + lengths[call] + 1
        # What was pushed past the last day would change the billing periods, so it is pushed back.
        free_until = self._days * DAY
        for call in reversed(order):
            starts[call] = free_until = max(min(starts[call], free_until - lengths[call] - 1), 0)
        return self._as_times(starts)

    def _evenly(self, lengths: Sequence[int]) -> list[int]:
        by_day: list[int] = []
        by_evening: list[int] = []
        owed = 0  # to the evenings, in hundredths of a second
        for position in scattered(len(lengths)):
            owed += lengths[position] * self._evening_percent
            if owed > lengths[position] * 50:
                by_evening.append(position)
                owed -= lengths[position] * 100
            else:
                by_day.append(position)
        starts = [0] * len(lengths)
        for positions, windows in ((by_day, self._daytime or self._evenings), (by_evening, self._evenings)):
            filled = _fill(windows, [lengths[position] for position in positions])
            for position, start in zip(positions, filled, strict=True):
                starts[position] = start
        return starts

    def _as_times(self, starts: Sequence[int]) -> list[datetime]:
        return [self.midnight + timedelta(seconds=start) for start in starts]


def _on_day(hours: Span, offset: int) -> Span:
    return Span(hours.start + offset * DAY, hours.end + offset * DAY)


def _fill(windows: Sequence[Span], lengths: Sequence[int]) -> Iterator[int]:
    """Starts from the first window to the last, with equal gaps where the lengths leave any."""
    opens_at = list(accumulate((window.end - window.start for window in windows), initial=0))
    room, needed = opens_at.pop(), sum(lengths)
    gaps = max(len(lengths) - 1, 1)
    for position, before in enumerate(accumulate(lengths[:-1], initial=0) if lengths else ()):
        offset = before * room // needed if needed > room else before + (room - needed) * position // gaps
        window = bisect_right(opens_at, offset) - 1
        yield windows[window].start + offset - opens_at[window]
