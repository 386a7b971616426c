from datetime import datetime

import pytest

from comparator.engine.destinations.patterns import parse_pattern
from comparator.engine.messages import RefusalError
from tests.engine.made_up import FIXED, call, charges, plan, price_list, rate


def test_the_most_specific_destination_wins():
    compiled = price_list(
        zones=[{"id": "america", "places": "US CA", "source": "1"}],
        rates=[
            rate("9", to=""),
            rate("8", to="abroad"),
            rate("7", to="america"),
            rate("6", to="US"),
            rate("5", to="US-HI"),
            rate("4", to="+1808234..."),
            rate("3", to="+18082345678"),
        ],
    )
    numbers = [
        FIXED,
        "+4930123456",
        "+15062345678",
        "+19072345678",
        "+18089345678",
        "+18082340000",
        "+18082345678",
    ]
    assert charges(compiled, *(call(60, number) for number in numbers)) == [
        f"{n}.00" for n in range(9, 2, -1)
    ]


def test_a_pattern_has_a_length():
    compiled = price_list(
        rates=[rate("1", to="7200-7299"), rate("2", to="64xxxx???"), rate("3", kinds="mobile")]
    )
    numbers = ["7212", "721234567", "641234", "641234567", "64123"]
    assert charges(compiled, *(call(60, n) for n in numbers)) == ["1.00", "3.00", "2.00", "2.00", "unpriced"]


def test_a_range_covers_its_numbers_and_no_others():
    prefixes = parse_pattern("19538-19721")
    covered = [n for n in range(19000, 20000) if any(str(n).startswith(prefix.digits) for prefix in prefixes)]
    assert covered == list(range(19538, 19722))


@pytest.mark.parametrize("pattern", ["80x1", "7199-7100", "710-7199", "+", "12?x"])
def test_a_broken_pattern_is_refused(pattern):
    with pytest.raises(RefusalError, match="not a number pattern"):
        parse_pattern(pattern)


def test_an_own_network_price_needs_the_record_or_the_user_to_say_so():
    compiled = price_list(rates=[rate("0.60"), rate("0", networks="acme")])
    records = [
        call(60, FIXED),
        call(60, FIXED, network="acme"),
        call(60, network="other"),
        call(60, "501000111"),
    ]
    assert charges(compiled, *records) == ["0.60", "0.00", "0.60", "0.60"]
    assert charges(compiled, *records, networks={"+48 22 123 45 67": "Acme"}) == [
        "0.00",
        "0.00",
        "0.60",
        "0.60",
    ]


def test_rates_differ_by_customer_and_by_plan():
    compiled = price_list(
        plans=[plan("basic"), plan("plus")],
        rates=[rate("0.60"), rate("0.90", customer="business"), rate("0.30", plans="plus")],
    )
    assert charges(compiled, call(), plans=["acme/basic"]) == ["0.60"]
    assert charges(compiled, call(), plans=["acme/basic"], customer="business") == ["0.90"]
    assert charges(compiled, call(), plans=["acme/plus"]) == ["0.30"]


@pytest.mark.parametrize(
    ("start", "charge"),
    [
        ("2026-03-02 07:59:59", "0.10"),
        ("2026-03-02 08:00:00", "0.60"),
        ("2026-03-02 17:59:59", "0.60"),
        ("2026-03-02 18:00:00", "0.10"),
        ("2026-03-07 12:00:00", "0.30"),
        ("2026-06-04 12:00:00", "0.30"),  # Corpus Christi
        ("2024-12-24 12:00:00", "0.60"),
        ("2025-12-24 12:00:00", "0.30"),  # a statutory holiday from that year
    ],
)
def test_a_record_takes_the_band_in_which_it_starts(start, charge):
    compiled = price_list(
        bands=[
            {"band": "peak", "days": "working", "start": "08:00", "end": "18:00", "source": "1"},
            {"band": "night", "days": "working", "start": "18:00", "end": "08:00", "source": "1"},
            {"band": "rest", "days": "days_off", "start": "00:00", "end": "24:00", "source": "1"},
        ],
        rates=[rate("0.60", band="peak"), rate("0.10", band="night"), rate("0.30", band="rest")],
    )
    assert charges(compiled, call(start=datetime.fromisoformat(start))) == [charge]


def test_no_catch_all_prices_a_number_that_is_missing_or_hides_its_price():
    compiled = price_list(
        rates=[rate("9.84", to=""), rate("0.36", to="7001xxxxx"), rate("0.11", kinds="mobile")]
    )
    numbers = ["", "700 xxx xxx", "700 123 xxx", "700 923 xxx", "601 234 xxx"]
    assert charges(compiled, *(call(60, n) for n in numbers)) == [
        "unpriced",
        "unpriced",
        "0.36",
        "9.84",
        "0.11",
    ]
