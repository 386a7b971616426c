"""The minutes of a working day and of a day off, as the bits of one integer."""

from collections.abc import Iterable

from comparator.engine.messages import Message, gettext_noop
from comparator.engine.model import BandWindow, Days

_DAY_MINUTES = 24 * 60
_WHOLE_DAY = (1 << _DAY_MINUTES) - 1
ALWAYS = _WHOLE_DAY | _WHOLE_DAY << _DAY_MINUTES

_ON_WORKING_DAYS = gettext_noop("%(start)s–%(end)s on working days")
_ON_DAYS_OFF = gettext_noop("%(start)s–%(end)s on days off")


def minutes_by_band(windows: Iterable[BandWindow]) -> dict[str, int]:
    bands = {"": ALWAYS}
    for window in windows:
        bands[window.band] = bands.get(window.band, 0) | minutes_of(window)
    return bands


def minutes_of(window: BandWindow) -> int:
    start, end = (int(time[:2]) * 60 + int(time[3:]) for time in (window.start, window.end))
    between = abs((1 << end) - (1 << start))
    day = between if start < end else _WHOLE_DAY ^ between
    working = 0 if window.days is Days.DAYS_OFF else day
    return working | (0 if window.days is Days.WORKING else day << _DAY_MINUTES)


def first_stretch(minutes: int) -> Message:
    """The earliest unbroken run of these minutes, in words."""
    working = minutes & _WHOLE_DAY
    day = working or minutes >> _DAY_MINUTES
    start = end = (day & -day).bit_length() - 1
    while day >> end & 1:
        end += 1
    values: dict[str, int | str | Message] = {"start": _clock(start), "end": _clock(end)}
    return Message(_ON_WORKING_DAYS if working else _ON_DAYS_OFF, values)


def _clock(minute: int) -> str:
    return f"{minute // 60:02}:{minute % 60:02}"
