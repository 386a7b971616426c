from datetime import date, datetime, timedelta

import pytest

from comparator.engine.results import Volume
from comparator.engine.traffic.calendar import usage_calendar
from tests.engine.made_up import call, price_list, ranking, sms, usage_of


def cut(periods):
    return [f"{period.start}{'' if period.counted else ' left out'}" for period in periods]


def starts(*days):
    return usage_of(*(call(start=datetime.fromisoformat(day)) for day in days))


def billing_periods(usage, cycle_day=None):
    return usage_calendar(usage, cycle_day).months


def cycles(usage, days):
    return usage_calendar(usage).cycles(days)


def daily(first, last, file="bill.csv"):
    days = range((date.fromisoformat(last) - date.fromisoformat(first)).days + 1)
    return [call(start=datetime.fromisoformat(first) + timedelta(day), file=file) for day in days]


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


@pytest.mark.parametrize(("last", "counted"), [("2026-02-17", False), ("2026-02-18", True)])
def test_a_period_counts_from_exactly_three_quarters(last, counted):
    second = cycles(usage_of(*daily("2026-01-01", last)), 28)[1]  # from 29 January: 20 or 21 days of 28
    assert second.counted is counted


@pytest.mark.parametrize(
    ("files", "expected"),
    [
        (
            [("2026-01-01", "2026-01-31", "a"), ("2026-03-01", "2026-03-31", "b")],
            ["2026-01-01", "2026-03-01"],
        ),
        (
            [("2026-01-01", "2026-01-31", "a"), ("2026-04-01", "2026-04-30", "a")],
            ["2026-01-01", "2026-04-01"],
        ),
        (
            [("2026-03-01", "2026-03-31", "a"), ("2026-09-15", "2026-10-14", "b")],
            ["2026-03-01", "2026-09-15"],
        ),
        (
            [("2026-01-01", "2026-01-31", "a"), ("2026-03-01", "2026-03-31", "a")],
            ["2026-01-01", "2026-02-01", "2026-03-01"],
        ),
        (
            [("2026-03-01", "2026-03-31", "a"), ("2026-09-01", "2026-09-03", "b")],
            ["2026-03-01", "2026-09-01 left out"],
        ),
        (
            [("2026-01-01", "2026-02-03", "a"), ("2026-09-01", "2026-09-30", "b")],
            ["2026-01-01", "2026-02-01 left out", "2026-09-01"],
        ),
    ],
)
def test_empty_months_between_files_or_in_a_row_do_not_count(files, expected):
    assert cut(billing_periods(usage_of(*(record for file in files for record in daily(*file))))) == expected


def test_a_stray_does_not_hide_the_gap_between_two_files():
    mistyped = daily("2027-01-15", "2027-01-15", "a")
    usage = usage_of(
        *daily("2026-01-01", "2026-01-31", "a"), *mistyped, *daily("2026-03-01", "2026-03-31", "b")
    )
    assert cut(billing_periods(usage)) == ["2026-01-01", "2026-03-01", "2027-01-15 left out"]


def test_cycles_of_days_start_again_after_a_gap():
    usage = usage_of(*daily("2026-01-01", "2026-01-31", "a"), *daily("2026-06-01", "2026-06-30", "b"))
    assert cut(cycles(usage, 30)) == ["2026-01-01", "2026-01-31 left out", "2026-06-01"]


@pytest.mark.parametrize(
    ("last", "far", "stray"),
    [
        ("2026-03-19", ["2016-03-09"], True),  # one of twenty
        ("2026-03-18", ["2016-03-09"], False),  # one of nineteen
        ("2026-03-31", ["2026-06-30"], True),  # 91 days after the rest
        ("2026-03-31", ["2026-06-29"], False),
        ("2026-06-06", ["2025-03-01", "2025-03-30"], True),  # two of a hundred
        ("2026-06-05", ["2025-03-01", "2025-03-30"], False),
    ],
)
def test_a_few_records_far_from_the_rest_are_strays(last, far, stray):
    records = daily("2026-03-01", last) + [call(start=datetime.fromisoformat(day)) for day in far]
    assert bool(usage_calendar(usage_of(*records)).strays) is stray


def test_a_stray_is_priced_and_named_but_stays_out_of_the_mean():
    mistyped = call(600, start=datetime(2025, 3, 9), file="bill.csv")
    found = ranking(price_list(), *daily("2026-03-01", "2026-03-30"), mistyped)
    assert [bill.statement.total for bill in found.offers[0].bills] == [1600, 2800]
    assert found.offers[0].horizon.monthly == 2800  # 10.00 + 30 × 0.60
    (warning,) = found.usage.warnings
    assert "2025-03-09 (bill.csv, row 30)" in str(warning)


def test_a_gap_is_named_by_the_rows_around_it_and_unbroken_usage_gets_no_warning():
    march, september = daily("2026-03-01", "2026-03-31", "a.csv"), daily("2026-09-01", "2026-09-30", "b.csv")
    (warning,) = ranking(price_list(), *march, *september).usage.warnings
    assert "2026-03-31 (a.csv, row 30) and 2026-09-01 (b.csv, row 31)" in str(warning)
    assert not ranking(price_list(), *march).usage.warnings


def test_usage_is_summed_by_month_and_received_messages_add_no_seconds():
    march, april = datetime(2026, 3, 1), datetime(2026, 4, 30)
    received = [call(90, incoming=True, start=march), sms(3, incoming=True, start=april)]
    usage = ranking(price_list(), call(60, start=march), call(25, start=april), *received).usage

    assert usage.volumes_by_period == (
        (Volume("calls_mobile", 1, 60), Volume("received", 1, 90)),
        (Volume("calls_mobile", 1, 25), Volume("received", 1, 0)),
    )
    assert usage.volumes == (Volume("calls_mobile", 2, 85), Volume("received", 2, 90))
