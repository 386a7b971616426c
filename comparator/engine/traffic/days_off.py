"""Placing records in a week of working days and days off, with Poland's public holidays."""

from datetime import date
from functools import cache

import numpy as np
from numpy.typing import NDArray

from comparator.engine.model.rates import MINUTES_A_DAY
from comparator.engine.traffic.periods import SECONDS_A_DAY, Starts, as_seconds, day_numbers


def minutes_of_timetable(starts: Starts) -> NDArray[np.int16]:
    """The minute of the day, plus a day's minutes on a Saturday, Sunday or holiday."""
    day = day_numbers(starts)
    first = day.min()
    days = np.arange(first, day.max() + 1).astype("datetime64[D]")
    years = range(days[0].item().year, days[-1].item().year + 1)
    day_off = ~np.is_busday(days, holidays=[each for year in years for each in _holidays(year)])
    minute = (as_seconds(starts) - day * SECONDS_A_DAY) // 60
    return np.asarray(minute + (day_off * MINUTES_A_DAY)[day - first], np.int16)


@cache
def _holidays(year: int) -> list[date]:
    import holidays  # slow to load, and most usage meets no time band

    return list(holidays.country_holidays("PL", years=year))
