"""The chosen number that saves most, decided together with the packs that it frees.

Trying each number under each selection is exact but slow. So each number gets a floor that its
score cannot be under, and numbers are tried from the lowest floor until no floor is under the best.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from comparator.engine.choice.judging import UNPRICED, Judge
from comparator.engine.choice.parts import Candidate, Verdict, better, verdict_on
from comparator.engine.compiling.grants import Holding
from comparator.engine.model import Addon, Effect
from comparator.engine.rating.meter import Meter
from comparator.engine.records import Integers
from comparator.engine.traffic.classes import NO_PARTY, factorise, sum_by

_FINE = 1024  # keeps a price for one unit whole
_ROUNDING_SLACK = 2  # grosze, on the one record that an allowance covers in part


class Decided(NamedTuple):
    """A part of the menu, as it was decided with no chosen number."""

    meter: Meter
    candidates: list[Candidate]
    verdict: Verdict


def best_number(
    meter: Meter, parts: Sequence[Decided], addon: Addon, judge: Judge, must_hold: bool
) -> tuple[int, list[Verdict]] | None:
    """The party and each part's verdict with it, or None if no number earns its fee."""
    groups = frozenset(group for price in addon.chosen_prices for group in price.covers)
    eligible = meter.part(groups)
    party = meter.traffic.party[eligible.record]
    if NO_PARTY in party:
        eligible, party = eligible[party != NO_PARTY], party[party != NO_PARTY]
    if not len(eligible):
        return None
    parties, party_of = factorise(party)
    at_its_prices = eligible.full_if_chosen() * eligible.in_periods(judge.counted)
    own_scores = sum_by(party_of, at_its_prices, len(parties)) * judge.weight + judge.fees_score(addon)

    touched = {n: _Touched(part, groups, parties, judge) for n, part in enumerate(parts)}
    touched = {n: part for n, part in touched.items() if len(part.records)}
    floors = {n: part.floors() for n, part in touched.items()}
    floor = own_scores + sum(each.min(axis=0) for each in floors.values())
    best_score = UNPRICED**2 if must_hold else sum(parts[n].verdict.score for n in touched)
    best = None
    for index in np.argsort(floor, kind="stable").tolist():
        if int(floor[index]) >= best_score:
            break
        verdicts = {n: part.without(index, floors[n][:, index]) for n, part in touched.items()}
        score = int(own_scores[index]) + sum(verdict.score for verdict in verdicts.values())
        if score < best_score:
            best_score = score
            best = int(parties[index]), [verdicts.get(n, part.verdict) for n, part in enumerate(parts)]
    return best


class _Touched:
    """A part with records that a chosen number would take out of it."""

    def __init__(self, part: Decided, groups: frozenset[str], parties: Integers, judge: Judge) -> None:
        self.meter, self.verdict, self.judge = part.meter, part.verdict, judge
        # Less usage never costs more, so a selection whose fees alone lose now will lose then too.
        self.candidates = [each for each in part.candidates if each.fees <= part.verdict.score]
        covered = self.meter.covered_by(groups)
        party = self.meter.traffic.party[self.meter.record[covered]]
        self.records = covered[party != NO_PARTY]
        position = np.zeros(parties[-1] + 1, np.int64)
        position[parties] = np.arange(len(parties))
        self.party_of = position[party[party != NO_PARTY]]
        self.parties = len(parties)

    def floors(self) -> Integers:
        """For each candidate and each party."""
        return np.array([self._floor(candidate) for candidate in self.candidates])

    def without(self, party: int, floors: Integers) -> Verdict:
        leaving = self.records[self.party_of == party]
        if not len(leaving):
            return self.verdict
        kept = np.ones(len(self.meter), np.bool_)
        kept[leaving] = False
        rest, best = self.meter[kept], self.verdict._replace(score=self.verdict.score + 1)
        for index in floors.argsort(kind="stable").tolist():
            if int(floors[index]) >= best.score:
                break
            best = better(best, verdict_on(rest, self.candidates[index], self.judge))
        return best

    def _floor(self, candidate: Candidate) -> Integers:
        """A party takes away its own charges, and frees its included units for at most the dearest use."""
        judge, meter = self.judge, self.meter
        holding = Holding(candidate.selection.recurring)
        settled = judge.settle(meter, holding)
        granted = judge.tariff.granted(holding, meter.periods)
        has_limits = any(each.grant.effect is not Effect.FREE for each in granted)
        if candidate.selection.shelves or has_limits or settled.unpriced.any():
            return np.full(self.parties, candidate.fees)
        counted = meter.in_periods(judge.counted)
        uncapped = (settled.charge + settled.waived) * counted
        taken = sum_by(self.party_of, uncapped[self.records], self.parties)
        freed = sum_by(self.party_of, (settled.included * counted)[self.records], self.parties)
        if freed.any():
            paying = uncapped.nonzero()[0]
            paid = np.maximum(meter.billed[paying] - settled.included[paying], 1)
            dearest = int((uncapped[paying] * _FINE // paid).max(initial=0)) + 1
            slack = _ROUNDING_SLACK * len(granted) * judge.counted_periods
            taken += (freed * dearest // _FINE + 1 + slack) * (freed > 0)
        charged = int((settled.charge * counted).sum())
        left: Integers = np.maximum(charged - taken, 0)
        return left * judge.weight + candidate.fees
