from datetime import datetime

import pytest

from tests.engine.made_up import allowance, best_offer, call, plan, price_list, rate, term, totals

NO_COST = call(0)


def contract(*terms, **fields):
    return price_list(plans=[plan(terms=terms)], **fields)


def discount(condition, **fields):
    return {"name": condition, "condition": condition, "source": "1"} | fields


def test_the_horizon_takes_the_mean_of_the_counted_bills_and_rounds_at_the_end():
    days = [datetime(2026, month, day) for month, day in ((1, 1), (2, 5), (3, 5), (4, 2))]
    records = [call(seconds, start=day) for seconds, day in zip((1, 0, 0, 6000), days, strict=True)]
    offer = best_offer(contract(term(0, "10", "5")), *records, months=5)
    assert totals(offer) == ["10.01", "10.00", "10.00", "70.00"]
    assert (offer.horizon.total, offer.horizon.monthly) == (5502, 1100)  # 5 + 5 × 30.01 ÷ 3


def test_vat_goes_on_the_total_of_a_net_bill():
    offer = best_offer(contract(term(0, "10", "100"), basis="net", rates=[rate("0.02")]), call(), call())
    assert totals(offer) == ["12.35"]  # 10.04 × 1.23
    assert offer.one_off.total == 12300


def test_free_first_months_steps_and_a_higher_fee_after_the_term():
    steps = [
        {"first_month": 1, "last_month": 3, "monthly_fee": "0"},
        {"first_month": 4, "last_month": 6, "monthly_fee": "20"},
        {"first_month": 25, "monthly_fee": "50"},
    ]
    offer = best_offer(contract(term(24, "40", "9", steps=steps)), NO_COST, months=30)
    assert offer.horizon.total == 900 + 3 * 2000 + 18 * 4000 + 6 * 5000
    assert offer.spent_by_month[:5] == (900, 900, 900, 2900, 4900)


def test_with_no_stated_cost_of_leaving_the_fee_is_owed_to_the_end_of_the_term():
    assert best_offer(contract(term(24, "40")), NO_COST, months=10).horizon.early_exit == 14 * 4000
    assert best_offer(contract(term(24, "40")), NO_COST, months=36).horizon.total == 36 * 4000


def test_leaving_can_cost_the_unearned_share_of_the_discount():
    compiled = contract(term(0, "50", "100"), term(12, "40", "10"), early_exit="discount_share")
    horizon = best_offer(compiled, NO_COST, months=5, term=12).horizon
    assert horizon.early_exit == 12250  # (12 × 10 + 90) × 7 ÷ 12


@pytest.mark.parametrize(
    ("options", "total"),
    [
        ({}, 5000 + 24 * 4000),
        ({"conditions": ["e_invoice"]}, 5000 + 24 * 3500),
        ({"conditions": ["e_invoice", "consents"]}, 5000 + 24 * 3200),
        ({"conditions": ["porting"]}, 6 * 0 + 18 * 4000),
        ({"existing_customer": ["acme"]}, 5000 + 24 * 3100),
        ({"conditions": ["existing_customer"]}, 5000 + 24 * 4000),
    ],
)
def test_discounts_count_when_their_condition_is_met(options, total):
    discounts = [
        discount("e_invoice", monthly="5"),
        discount("consents", monthly="3"),
        discount("porting", monthly="99", activation="99", months=6),
        discount("existing_customer", monthly="9"),
    ]
    assert (
        best_offer(contract(term(0, "40", "50"), discounts=discounts), NO_COST, **options).horizon.total
        == total
    )


@pytest.mark.parametrize(
    ("days", "bills", "total"), [(30, ["30.00", "30.00"], 146100), (31, ["30.60", "30.00"], 142801)]
)
def test_a_cycle_of_days_renews_and_bills_at_its_own_pace(days, bills, total):
    compiled = price_list(
        plans=[plan(cycle_days=days, terms=[term(0, "30")], allowances=[allowance("1 min")])]
    )
    records = [
        call(start=datetime(2026, 1, 1)),
        call(start=datetime(2026, 1, 31)),
        call(0, start=datetime(2026, 3, 1)),
    ]
    offer = best_offer(compiled, *records, months=48)
    assert totals(offer) == bills
    assert offer.horizon.total == total  # the mean bill × 1461 days ÷ the cycle
