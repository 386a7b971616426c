"""The engine against the plain rater and the brute force, on seeded plans that mix the mechanisms."""

from collections import Counter

import pytest

from comparator.engine.ranking.comparison import compare
from comparator.engine.records import Usage
from comparator.engine.traffic.calendar import usage_calendar
from tests.engine.agreement import assert_agreement
from tests.engine.brute_force import with_best_packs
from tests.engine.mixed.cases import mixed_case, timed_pack_case
from tests.engine.mixed.coverage import MECHANISMS, mechanisms_met
from tests.engine.mixed.dice import Dice
from tests.engine.mixed.usage import mixed_usage
from tests.engine.oracle.account import Holding
from tests.engine.oracle.balances import Purchase
from tests.engine.oracle.offers import rater_for
from tests.engine.oracle.periods import cut

SEEDS_WITHOUT_ADDONS = range(120)
SEEDS_WITH_ADDONS = (*range(1000, 1060), 1071, 1125, 1204)  # the last ones meet what is rare


def case_of(seed):
    return mixed_case(seed, with_addons=seed in SEEDS_WITH_ADDONS)


@pytest.mark.parametrize("seed", SEEDS_WITHOUT_ADDONS)
def test_charges_bills_and_the_horizon_equal_the_plain_raters(seed):
    assert_agreement(*case_of(seed))


@pytest.mark.parametrize("seed", SEEDS_WITH_ADDONS)
def test_add_ons_are_the_best_where_proved_and_never_worse_than_none(seed):
    assert_agreement(*case_of(seed))


def mechanisms_of(seed):
    compiled, records, options = case_of(seed)
    met = set()
    for offer in compare(Usage.of(records), [compiled], options).offers:
        met.update(mechanisms_met(offer, rater_for(offer, compiled.price_list, records, options)))
    return met


@pytest.mark.slow
def test_the_seeds_meet_every_mechanism_more_than_once():
    met = Counter()
    for seed in reversed((*SEEDS_WITHOUT_ADDONS, *SEEDS_WITH_ADDONS)):
        met.update(mechanisms_of(seed))
        if not (rare := [name for name in MECHANISMS if met[name] < 2]):
            break
    assert rare == []


def assert_timed_packs_within_bounds(compiled, records, options):
    ((offer, rater),) = assert_agreement(compiled, records, options)
    holding = Holding(rater.lines)
    best = rater.horizon_total([holding], [with_best_packs(rater, holding)])
    assert best <= offer.horizon.total <= rater.horizon_total([holding], [buying_as_needed(rater, holding)])


def buying_as_needed(rater, holding):
    """A pack is bought on each day that would otherwise cost anything."""
    (pack,), settled = rater.packs, []
    for turn in rater.turns:
        purchases = []
        for position, entry in enumerate(turn.entries):
            while rater.settle(holding, turn, purchases, settled).charges[position][1]:
                purchases.append(Purchase(pack, entry.day))
        settled.append(rater.settle(holding, turn, purchases, settled))
    return settled


@pytest.mark.parametrize("seed", range(30))
def test_packs_with_a_validity_cost_between_the_best_purchases_and_buying_as_needed(seed):
    assert_timed_packs_within_bounds(*timed_pack_case(seed))


def assert_months_agree(seed):
    dice = Dice(seed)
    records = mixed_usage(dice, dice.choice([6, 18, 19, 20, 110]), [""])
    cycle_day, cycle_days = dice.choice([None, None, None, 1, 30]), dice.choice([None, None, 4, 28, 40])
    calendar = usage_calendar(Usage.of(records), cycle_day)
    periods = calendar.cycles(cycle_days) if cycle_days else calendar.months
    expected = cut(records, cycle_day, cycle_days)
    assert [(each.start, each.counted) for each in periods] == [
        (each.start, each.counted) for each in expected
    ]


def test_periods_are_cut_as_the_plain_rater_cuts_them():
    for seed in range(300):
        assert_months_agree(seed)
