"""One-off packs and top-ups: the best purchase for each period, with all periods tried in step."""

from bisect import bisect_left
from typing import NamedTuple

import numpy as np

from comparator.engine.choice.judging import Judge
from comparator.engine.compiling.grants import SLOWING, Holding
from comparator.engine.model import Addon, AddonKind
from comparator.engine.ranking.bundles import Bundle, worthwhile_bundles
from comparator.engine.rating.meter import Meter
from comparator.engine.rating.settling import counted_units
from comparator.engine.records import Integers
from comparator.engine.traffic.classes import sum_by


class Purchase(NamedTuple):
    scores: list[int]  # for each period, with the price of the packs
    packs: list[dict[str, int]]  # for each period


def best_packs(
    meter: Meter, holding: Holding, shelves: tuple[tuple[Addon, ...], ...], judge: Judge
) -> Purchase:
    """Start from enough for everything and go down.

    Fewer packs never make usage cheaper. So once a bundle leaves usage of some cost, only bundles
    cheaper than the best total less that cost can still win, and all others are skipped.
    """
    if not shelves:
        return Purchase(judge.period_scores(meter, holding), [{}] * meter.periods)
    shelf, others = shelves[0], shelves[1:]
    scores, packs = best_packs(meter, holding, others, judge)
    needs = _needs(meter, holding, shelf[0], judge).tolist()
    items = tuple((judge.fee(pack), pack.allowances[0].size or 0) for pack in shelf)
    bundles = worthwhile_bundles(items, max(needs))
    trying = [
        min(bisect_left(bundles, need, key=lambda bundle: bundle.size), _dearest_under(bundles, score))
        for need, score in zip(needs, scores, strict=True)
    ]
    while max(trying) > 0:
        tried = [bundles[max(index, 0)] for index in trying]
        counts = np.array([bundle.counts for bundle in tried], np.int64)
        bought = {pack.id: counts[:, n] for n, pack in enumerate(shelf) if counts[:, n].any()}
        rest = best_packs(meter, Holding(holding.recurring, holding.packs | bought), others, judge)
        for period, bundle in enumerate(tried):
            if bundle.cost + rest.scores[period] < scores[period]:
                scores[period] = bundle.cost + rest.scores[period]
                mine = {pack.id: count for pack, count in zip(shelf, bundle.counts, strict=True) if count}
                packs[period] = rest.packs[period] | mine
            affordable = _dearest_under(bundles, scores[period] - rest.scores[period])
            trying[period] = min(trying[period] - 1, affordable)
    return Purchase(scores, packs)


def by_pack(packs: list[dict[str, int]]) -> dict[str, Integers]:
    names = dict.fromkeys(name for bought in packs for name in bought)
    return {name: np.array([bought.get(name, 0) for bought in packs], np.int64) for name in names}


def _dearest_under(bundles: list[Bundle], cost: int) -> int:
    return bisect_left(bundles, cost, key=lambda bundle: bundle.cost) - 1


def _needs(meter: Meter, holding: Holding, pack: Addon, judge: Judge) -> Integers:
    """For each period, an amount beyond which more of this pack can change nothing."""
    (grant,) = judge.tariff.addon_grants[pack.id]
    needs = np.zeros(meter.periods, np.int64)
    if pack.kind is AddonKind.ONE_OFF:
        # What other allowances cover counts too: the pack may free them for usage that it does not cover.
        selection = meter.covered_by(grant.covers)
        return sum_by(meter.period[selection], meter.billed[selection], meter.periods)
    for limit, amounts in () if judge.accept_throttling else judge.tariff.granted(holding, meter.periods):
        if limit.effect in SLOWING and limit.covers & grant.covers and amounts is not None:
            selection = meter.covered_by(limit.covers)
            used = sum_by(meter.period[selection], counted_units(meter, selection, limit), meter.periods)
            needs = np.maximum(needs, used - amounts)
    return needs
