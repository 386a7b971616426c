from tests.engine.made_up import (
    FIXED,
    GB,
    allowance,
    best_offer,
    call,
    charges,
    data,
    data_rate,
    plan,
    price_list,
    rate,
    sms,
    sms_rate,
)


def with_allowances(*allowances, rates=None, **fields):
    return price_list(plans=[plan(allowances=allowances, **fields)], rates=rates or [rate("0.60")])


def test_the_record_that_empties_an_allowance_pays_for_its_rest_in_billed_units():
    compiled = with_allowances(allowance("150 s"), rates=[rate("0.60", billing="60/60")])
    assert charges(compiled, call(1), call(61), call(1)) == ["0.00", "0.30", "0.60"]


def test_a_record_that_is_free_anyway_uses_none():
    compiled = with_allowances(allowance("1 min"), rates=[rate("0.60"), rate("0", kinds="fixed")])
    assert charges(compiled, call(600, FIXED), call(60), call(60)) == ["0.00", "0.00", "0.60"]


def test_an_allowance_does_not_cover_a_set_up_fee():
    assert charges(with_allowances(allowance("1 min"), rates=[rate(setup="0.20")]), call()) == ["0.20"]


def test_unlimited_calls_and_messages():
    rates = [rate(), sms_rate(), rate("2.00", to="abroad", group="")]
    compiled = with_allowances(allowance(None, "calls sms"), rates=rates)
    assert charges(compiled, call(900_000), sms(5000), call(60, "+4930123456")) == ["0.00", "0.00", "2.00"]


def test_the_allowance_with_the_higher_priority_goes_first():
    rates = [rate("0.60"), rate("0.60", roaming="DE", group="travel")]
    both, travel = allowance("1 min", "calls travel"), allowance("1 min", "travel", priority=1)
    assert charges(with_allowances(both, travel, rates=rates), call(roaming="DE"), call()) == ["0.00", "0.00"]


def test_a_call_that_overruns_a_pack_with_no_rate_behind_it_is_unpriced():
    compiled = with_allowances(allowance("2 min"), rates=[rate(None)])
    assert charges(compiled, call(60), call(61), call(1)) == ["0.00", "unpriced", "unpriced"]


def test_the_record_that_reaches_a_cap_pays_the_difference():
    cap = {"name": "cap", "covers": "calls sms", "amount": "1.00", "source": "1"}
    compiled = with_allowances(caps=[cap], rates=[rate("0.60"), sms_rate("0.30")])
    assert charges(compiled, call(), sms(), call(), sms()) == ["0.60", "0.30", "0.10", "0.00"]
    lines = best_offer(compiled, call(), sms(), call(), sms()).bills[0].statement.usage
    assert [line.waived for line in lines] == [50, 30]


def test_slowed_data_is_carried_only_for_those_who_accept_it():
    compiled = with_allowances(allowance("1 GB", "data", effect="free_then_slow"), rates=[data_rate()])
    assert charges(compiled, data(GB), data(1)) == ["0.00", "unpriced"]
    assert best_offer(compiled, data(GB), data(1)).unpriced[0].reason == "slowed"
    assert charges(compiled, data(GB), data(1), accept_throttling=True) == ["0.00", "0.00"]
    assert best_offer(compiled, data(GB), data(1), accept_throttling=True).slowed_records == 1


def test_a_speed_limit_is_counted_in_its_own_steps():
    limit = allowance("100 kB", "data", effect="slow_after", step="50 kB")
    compiled = with_allowances(limit, rates=[data_rate("0.19")])
    assert charges(compiled, data(1), data(50), data(1)) == ["0.19", "0.19", "unpriced"]


def test_an_eu_data_limit_lies_inside_the_domestic_pool():
    compiled = with_allowances(
        allowance("10 GB", "data eu-data"),
        allowance("2 GB", "eu-data", effect="surcharge_after", surcharge="8.45", surcharge_per="GB"),
        rates=[data_rate("0.01"), data_rate("0.01", roaming="DE", group="eu-data")],
    )
    records = [data(3 * GB, roaming="DE"), data(7 * GB), data(1024), data(GB, roaming="DE")]
    assert charges(compiled, *records) == ["8.45", "0.00", "0.01", "18.69"]  # the last: 10.24 + 8.45
