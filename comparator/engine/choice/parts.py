"""The best selection within one part of a menu."""

from collections.abc import Sequence
from typing import NamedTuple

from comparator.engine.choice.judging import Judge
from comparator.engine.choice.menu import Part, Selection
from comparator.engine.choice.packs import best_packs, by_pack
from comparator.engine.compiling.grants import Holding
from comparator.engine.rating.meter import Meter


class Verdict(NamedTuple):
    score: int
    holding: Holding


class Candidate(NamedTuple):
    fees: int  # as a score, and the least that the selection can come to
    selection: Selection


def candidates(part: Part, meter: Meter, judge: Judge) -> list[Candidate]:
    """Cheapest first, without selections that hold an add-on for usage that there is none of."""
    selections = [each for each in part.selections if all(meter.groups & use for use in each.uses)]
    found = [Candidate(judge.fees_score(*each.recurring), each) for each in selections or part.selections]
    return sorted(found, key=lambda candidate: (candidate.fees, len(candidate.selection.recurring)))


def best_of(meter: Meter, cheapest_first: Sequence[Candidate], judge: Judge) -> Verdict:
    best = verdict_on(meter, cheapest_first[0], judge)
    for candidate in cheapest_first[1:]:
        if candidate.fees >= best.score:
            break
        best = better(best, verdict_on(meter, candidate, judge))
    return best


def verdict_on(meter: Meter, candidate: Candidate, judge: Judge) -> Verdict:
    recurring = candidate.selection.recurring
    if not candidate.selection.shelves:
        holding = Holding(recurring)
        return Verdict(candidate.fees + judge.horizon_score(judge.period_scores(meter, holding)), holding)
    purchase = best_packs(meter, Holding(recurring), candidate.selection.shelves, judge)
    score = candidate.fees + judge.horizon_score(purchase.scores)
    return Verdict(score, Holding(recurring, by_pack(purchase.packs)))


def better(holder: Verdict, challenger: Verdict) -> Verdict:
    return challenger if challenger.score < holder.score else holder
