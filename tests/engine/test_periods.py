import numpy as np
import pytest

from comparator.engine.traffic.periods import billing_periods, cycles


def cut(periods):
    return [f"{period.start}{'' if period.counted else ' left out'}" for period in periods]


def starts(*days):
    return np.array(days, "datetime64[s]")


@pytest.mark.parametrize(
    ("days", "expected"),
    [
        (("2026-03-20", "2026-04-19T23:59"), ["2026-03-20"]),
        (("2026-02-01", "2026-03-03"), ["2026-02-01"]),
        (("2026-01-03", "2026-03-29"), ["2026-01-01", "2026-02-01", "2026-03-01"]),
        (("2026-01-15", "2026-03-14"), ["2026-01-15", "2026-02-15"]),
        (("2026-01-01", "2026-03-05"), ["2026-01-01", "2026-02-01", "2026-03-01 left out"]),
        (("2026-01-27", "2026-03-31"), ["2026-01-01 left out", "2026-02-01", "2026-03-01"]),
        (("2026-03-02", "2026-04-02"), ["2026-03-02", "2026-04-02 left out"]),
    ],
)
def test_months_start_on_the_day_that_fits_best(days, expected):
    assert cut(billing_periods(starts(*days))) == expected


def test_with_a_cycle_day_each_period_with_usage_counts_as_whole():
    periods = billing_periods(starts("2026-01-14T23:59:59", "2026-01-15", "2026-04-20"), cycle_day=15)
    assert cut(periods) == ["2025-12-15", "2026-01-15", "2026-04-15"]


def test_a_late_cycle_day_falls_back_in_short_months():
    periods = billing_periods(starts("2026-02-27", "2026-02-28", "2026-03-31"), cycle_day=31)
    assert cut(periods) == ["2026-01-31", "2026-02-28", "2026-03-31"]


def test_cycles_of_days_run_from_the_first_record():
    assert cut(cycles(starts("2026-01-01", "2026-03-05"), 30)) == [
        "2026-01-01",
        "2026-01-31",
        "2026-03-02 left out",
    ]
    assert cut(cycles(starts("2026-01-01", "2026-01-02"), 31)) == ["2026-01-01"]
