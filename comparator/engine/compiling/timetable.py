"""Which time bands hold at a moment."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from comparator.engine.model import BandWindow, Days
from comparator.engine.model.rates import MINUTES_A_DAY
from comparator.engine.records import Integers


class Timetable:
    """A list's week, cut into slots: stretches in which the same bands hold."""

    def __init__(self, windows: Sequence[BandWindow]) -> None:
        names = sorted({window.band for window in windows})
        holds = np.zeros((2, MINUTES_A_DAY, len(names)), np.bool_)
        for window in windows:
            start, end = _minute(window.start), _minute(window.end)
            minutes = np.arange(start, end if end > start else end + MINUTES_A_DAY) % MINUTES_A_DAY
            for day_off in {Days.ALL: (0, 1), Days.WORKING: (0,), Days.DAYS_OFF: (1,)}[window.days]:
                holds[day_off, minutes, names.index(window.band)] = True
        slots: dict[bytes, int] = {}
        rows = holds.reshape(2 * MINUTES_A_DAY, len(names))
        self._slot_of_moment = np.array([slots.setdefault(row.tobytes(), len(slots)) for row in rows])
        self.slots = [frozenset(name for name, on in zip(names, row, strict=True) if on) for row in slots]

    def slot_of(self, moments: NDArray[np.int16]) -> Integers:
        return self._slot_of_moment[moments]


def _minute(clock: str) -> int:
    return int(clock[:2]) * 60 + int(clock[3:])
