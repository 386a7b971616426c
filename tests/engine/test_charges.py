import pytest

from comparator.engine.records import MAX_KILOBYTES
from tests.engine.made_up import call, charges, data, data_rate, price_list, rate, sms, sms_rate


@pytest.mark.parametrize(
    ("billing", "expected"),
    [
        ("1/1", ["0.01", "0.30", "0.31", "0.90", "0.91", "1.51"]),
        ("30/1", ["0.30", "0.30", "0.31", "0.90", "0.91", "1.51"]),
        ("60/60", ["0.60", "0.60", "0.60", "1.20", "1.20", "1.80"]),
        ("90/60", ["0.90", "0.90", "0.90", "0.90", "1.50", "2.10"]),
    ],
)
def test_first_and_next_increments(billing, expected):
    compiled = price_list(rates=[rate("0.60", billing=billing)])
    assert charges(compiled, *map(call, [1, 30, 31, 90, 91, 151])) == expected


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        ({"rounding": "half_up"}, ["0.00", "0.01", "0.01", "0.02"]),
        ({"rounding": "half_up", "minimum_charge": "0.01"}, ["0.01", "0.01", "0.01", "0.02"]),
        ({"rounding": "up"}, ["0.01", "0.01", "0.02", "0.02"]),
    ],
)
def test_rounding(fields, expected):
    assert charges(price_list(rates=[rate("0.06")], **fields), *map(call, [4, 5, 14, 15])) == expected


def test_a_minimum_charge_for_a_call():
    compiled = price_list(rates=[rate("0.60", minimum="0.25")])
    assert charges(compiled, call(0), call(10), call(26)) == ["0.00", "0.25", "0.26"]


def test_a_set_up_fee_and_the_time_are_rounded_once():
    assert charges(price_list(rates=[rate("0.24", setup="0.204")]), call(1)) == ["0.21"]


def test_a_price_per_call_ignores_the_length_but_not_a_call_of_no_length():
    compiled = price_list(rates=[rate("1.43", per="call", billing="")])
    assert charges(compiled, call(1), call(900), call(0)) == ["1.43", "1.43", "0.00"]


def test_messages_are_counted_and_an_mms_goes_by_started_size():
    compiled = price_list(rates=[sms_rate("0.20"), sms_rate("0.30", service="mms", per="100 kB")])
    mms = [sms(service="mms", kilobytes=size) for size in (0, 100, 101)] + [
        sms(2, service="mms", kilobytes=250)
    ]
    assert charges(compiled, sms(3), *mms) == ["0.60", "0.30", "0.30", "0.60", "1.80"]


def test_what_is_received_is_free_at_home_and_only_an_sms_abroad():
    home = [call(incoming=True), sms(incoming=True), sms(service="mms", incoming=True)]
    abroad = [record._replace(roaming="CH") for record in home]
    assert charges(price_list(), *home, *abroad) == ["0.00"] * 3 + ["unpriced", "0.00", "unpriced"]


def test_downloaded_data_is_not_free():
    assert charges(price_list(rates=[data_rate("0.10")]), data(1025, incoming=True)) == ["0.20"]


def test_a_premium_call_in_roaming_pays_both_prices_each_by_its_own_increment():
    roaming = rate("0.29", roaming="abroad", to="70xxxxxxx", plus_home_price=True)
    compiled = price_list(rates=[roaming, rate("1.29", to="7002xxxxx", billing="60/60")])
    records = [call(90, "700212345", roaming="DE"), call(90, "700312345", roaming="DE")]
    assert charges(compiled, *records) == ["3.02", "unpriced"]  # 0.435 + 2 × 1.29


def test_the_largest_session_at_the_highest_price_does_not_overflow():
    compiled = price_list(rates=[data_rate("9999.9999", per="kB")])
    assert charges(compiled, data(MAX_KILOBYTES)) == ["10737418132625.82"]


def test_every_call_of_a_long_log_gets_its_own_charge():
    lengths = range(1, 20_001)  # more than are priced in one block
    expected = [f"{seconds // 100}.{seconds % 100:02}" for seconds in lengths]
    assert charges(price_list(rates=[rate("0.60", billing="1/1")]), *map(call, lengths)) == expected
