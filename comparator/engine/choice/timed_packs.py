"""Proposals for buying packs with their own validity. None is proved best: the settlement judges them."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import accumulate

import numpy as np

from comparator.engine.arrays import sum_by
from comparator.engine.choice.scoring import UNPRICED, AddonScorer
from comparator.engine.model import Addon
from comparator.engine.rating.accounts import SelectedAddons
from comparator.engine.rating.rated_records import RatedRecords
from comparator.engine.rating.settlement import Settlement
from comparator.engine.records import Integers

Purchases = dict[str, Integers]  # of each pack, on each day


def purchase_plans(
    records: RatedRecords, held: SelectedAddons, packs: Sequence[Addon], scorer: AddonScorer
) -> Iterator[SelectedAddons]:
    """Packs for the same usage are planned together, and each kind of usage on top of the best so far."""
    alike: dict[frozenset[str], list[Addon]] = {}
    for pack in packs:
        alike.setdefault(frozenset(pack.allowances[0].covers), []).append(pack)
    for covers, shelf in alike.items():
        units, costs = _left_to_pay_by_day(scorer.settle(records, held), covers)
        if not any(costs):
            continue
        plans = [_cheapest_by_whole_days(units, costs, shelf, scorer)]
        plans += (_whenever_none_is_left(units, pack) for pack in shelf)
        proposals = [held, *(held.with_packs(plan) for plan in plans if plan)]
        held = min(proposals, key=lambda each: scorer.score(records, each))
        yield held


def _left_to_pay_by_day(settled: Settlement, covers: frozenset[str]) -> tuple[list[int], list[int]]:
    """The units that no allowance covers, and their score."""
    records = settled.records
    covered = records.covered_by(covers)
    day, days = records.timeline.day[records.entry[covered]], records.timeline.day_count
    units = (records.billed - settled.included) * records.table.costs_units[records.rule]
    units, charges, unpriced = (
        sum_by(day, column[covered], days)
        for column in (units, settled.charge, settled.unpriced.astype(np.int64))
    )
    costs = [
        count * UNPRICED + charge for count, charge in zip(unpriced.tolist(), charges.tolist(), strict=True)
    ]
    return units.tolist(), costs


def _whenever_none_is_left(units: list[int], pack: Addon) -> Purchases:
    size, bought = pack.allowances[0].size or 1, np.zeros(len(units), np.int64)
    left = expires = 0
    for day, needed in enumerate(units):
        left = (left if day < expires else 0) - needed
        if left < 0:
            bought[day] = count = -(left // size)
            left, expires = left + count * size, day + (pack.valid_days or 1)
    return {pack.id: bought} if bought.any() else {}


def _cheapest_by_whole_days(
    units: list[int], costs: list[int], shelf: list[Addon], scorer: AddonScorer
) -> Purchases:
    """Each day is paid at the rate, or starts a run of days that one purchase covers in full."""
    days, used_before = len(units), [0, *accumulate(units)]
    sold = [(pack, pack.allowances[0].size or 1, scorer.fee(pack) * scorer.count(pack)) for pack in shelf]
    cost_from = [0] * (days + 1)
    best_step: dict[int, tuple[str, int, int]] = {}  # by day: the pack, how many, and the day after their run
    for day in reversed(range(days)):
        cost_from[day] = costs[day] + cost_from[day + 1]
        for pack, size, price in sold if units[day] else ():
            count = -(-units[day] // size)
            used_up = bisect_right(used_before, used_before[day] + count * size) - 1
            after = min(used_up, day + (pack.valid_days or 1))
            if count * price + cost_from[after] < cost_from[day]:
                cost_from[day], best_step[day] = count * price + cost_from[after], (pack.id, count, after)
    purchases: Purchases = {}
    day = 0
    while day < days:
        name, count, after = best_step.get(day, ("", 0, day + 1))
        if count:
            purchases.setdefault(name, np.zeros(days, np.int64))[day] = count
        day = after
    return purchases
