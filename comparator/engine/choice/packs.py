"""Packs and top-ups that end with their period: the best purchase for each, all periods tried in step.

This needs a purchase to bear on its own period alone.
"""

from typing import NamedTuple

import numpy as np

from comparator.engine.choice.bundles import worthwhile_bundles
from comparator.engine.choice.menu import Shelves
from comparator.engine.choice.scoring import AddonScorer
from comparator.engine.compiling.bucket_terms import Beyond
from comparator.engine.model import Addon, AddonKind
from comparator.engine.rating.accounts import SelectedAddons
from comparator.engine.rating.buckets import filled, shortfall
from comparator.engine.rating.rated_records import RatedRecords
from comparator.engine.records import Integers


class Purchase(NamedTuple):
    scores: list[int]  # for each period, with the price of these packs
    addons: SelectedAddons


def best_packs(
    records: RatedRecords, held: SelectedAddons, shelves: Shelves, scorer: AddonScorer
) -> Purchase:
    if not shelves:
        return Purchase(scorer.period_scores(records, held), held)
    scores, by_period = _search(records, held, shelves, scorer)
    names = dict.fromkeys(name for bought in by_period for name in bought)
    packs = {name: np.array([bought.get(name, 0) for bought in by_period], np.int64) for name in names}
    return Purchase(scores, held.with_packs(packs))


def _search(
    records: RatedRecords, held: SelectedAddons, shelves: Shelves, scorer: AddonScorer
) -> tuple[list[int], list[dict[str, int]]]:
    """Each period's best score and purchase. Start from enough for everything, and go down.

    Fewer packs never make usage cheaper. So once a bundle leaves usage of some cost, only bundles
    cheaper than the best total less that cost can still win, and all others are skipped.
    """
    if not shelves:
        return scorer.period_scores(records, held), [{}] * records.timeline.period_count
    shelf, others = shelves[0], shelves[1:]
    scores, packs = _search(records, held, others, scorer)
    needs = _most_that_can_help(records, held, shelf[0], scorer).tolist()
    items = tuple((scorer.fee(pack) * scorer.count(pack), pack.allowances[0].size or 0) for pack in shelf)
    bundles = worthwhile_bundles(items, max(needs))
    trying = [
        min(bundles.first_holding(need), bundles.dearest_under(score))
        for need, score in zip(needs, scores, strict=True)
    ]
    while max(trying) > 0:
        tried = [bundles.each[max(index, 0)] for index in trying]
        counts = zip(shelf, zip(*[bundle.counts for bundle in tried], strict=True), strict=True)
        bought = {pack.id: np.array(by_period, np.int64) for pack, by_period in counts if any(by_period)}
        rest_scores, rest_packs = _search(records, held.with_packs(bought), others, scorer)
        for period, bundle in enumerate(tried):
            if bundle.cost + rest_scores[period] < scores[period]:
                scores[period] = bundle.cost + rest_scores[period]
                mine = {pack.id: count for pack, count in zip(shelf, bundle.counts, strict=True) if count}
                packs[period] = rest_packs[period] | mine
            affordable = bundles.dearest_under(scores[period] - rest_scores[period])
            trying[period] = min(trying[period] - 1, affordable)
    return scores, packs


def _most_that_can_help(
    records: RatedRecords, held: SelectedAddons, pack: Addon, scorer: AddonScorer
) -> Integers:
    """For each period, an amount beyond which more of this pack can change nothing."""
    (terms,) = scorer.plan.addon_allowances[pack.id]
    account, needs = scorer.account, np.zeros(records.timeline.period_count, np.int64)
    if pack.kind is AddonKind.ONE_OFF:
        # What other allowances cover counts too: the pack may free them for usage that it does not cover.
        return shortfall(filled(terms, len(account.lines), account.timeline, purchases=needs), records)
    for limit in () if account.accepts_throttling else account.allowances(held):
        if limit.terms.beyond is Beyond.SLOWED and limit.terms.covers & terms.covers:
            needs = np.maximum(needs, shortfall(limit, records))
    return needs
