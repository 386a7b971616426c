"""Usage priced under every plan that the person may buy, and ranked."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from comparator.engine.compiling.tariffs import CompiledList
from comparator.engine.options import Options
from comparator.engine.ranking.contest import Contest, standing
from comparator.engine.ranking.offers import make_offer
from comparator.engine.ranking.present import baseline
from comparator.engine.records import Usage
from comparator.engine.results import ListUsed, Offer, Ranking
from comparator.engine.traffic.summary import volumes

LISTED_UNPRICEABLE_RECORDS = 200

Progress = Callable[[int, int], object]


def compare(
    usage: Usage, lists: Sequence[CompiledList], options: Options, progress: Progress | None = None
) -> Ranking:
    """`lists` are all those in force, whatever the options' filters."""
    contest = Contest(usage, lists, options)
    setting = contest.setting
    offers: list[Offer] = []
    for done, (tariff, rater) in enumerate(contest.raters(contest.allowed), start=1):
        offers += (
            make_offer(tariff, term, rater.under_term(term.months), setting) for term in contest.terms(tariff)
        )
        if progress:
            progress(done, len(contest.allowed))
    offers.sort(key=standing)
    positions = np.flatnonzero(contest.unpriceable[setting.traffic.class_of])
    price_lists = (compiled.price_list for compiled in lists)
    return Ranking(
        usage=setting.summary,
        lists=tuple(
            ListUsed(each.operator, each.operator_name, each.version, each.dated) for each in price_lists
        ),
        offers=tuple(replace(offer, rank=rank) for rank, offer in enumerate(offers, start=1)),
        excluded=contest.excluded,
        unpriceable=volumes(setting.traffic, positions),
        unpriceable_positions=tuple(positions[:LISTED_UNPRICEABLE_RECORDS].tolist()),
        baseline=baseline(usage, setting, lists),
    )
