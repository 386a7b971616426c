"""The chosen number that saves most, decided together with the packs that it frees.

Trying each number under each selection is exact but slow. So each number gets a floor that its
score cannot be under, and numbers are tried from the lowest floor until no floor is under the best.
"""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from comparator.engine.arrays import blocks, factorise, sum_by
from comparator.engine.choice.menu import Menu
from comparator.engine.choice.scoring import UNPRICED, AddonScorer
from comparator.engine.choice.selections import Candidate, ScoredAddons, better, with_best_packs
from comparator.engine.compiling.bucket_terms import Beyond
from comparator.engine.rating.accounts import SelectedAddons
from comparator.engine.rating.rated_records import RatedRecords
from comparator.engine.records import Integers
from comparator.engine.traffic.classes import NO_PARTY

_FINE = 1024  # keeps a price for one unit whole
_ROUNDING_SLACK = 2  # grosze, on the one record that an allowance covers in part, beside its minimum


class DecidedSection(NamedTuple):
    """A section of the menu, as it was decided with no chosen number."""

    records: RatedRecords
    candidates: list[Candidate]
    best: ScoredAddons


def best_number(
    records: RatedRecords,
    sections: Sequence[DecidedSection],
    menu: Menu,
    scorer: AddonScorer,
) -> tuple[int, list[ScoredAddons]] | None:
    """The party and each section's best add-ons with it, or None if no number earns its fee."""
    if not (addon := menu.chosen_number):
        return None
    groups = menu.chosen_groups
    parties, at_its_prices = _at_the_chosen_prices(records, groups)
    if not len(parties):
        return None
    own_scores = at_its_prices * scorer.grosz + scorer.fees_score(addon)

    affected = {n: _AffectedSection(section, groups, parties, scorer) for n, section in enumerate(sections)}
    affected = {n: section for n, section in affected.items() if len(section.to_parties)}
    floors = {n: section.floors() for n, section in affected.items()}
    floor = own_scores + sum(each.min(axis=0) for each in floors.values())
    best_score = UNPRICED**2 if menu.holds_chosen_number else sum(sections[n].best.score for n in affected)
    best = None
    for index in np.argsort(floor, kind="stable").tolist():
        if int(floor[index]) >= best_score:
            break
        bests = {n: section.best_without(index, floors[n][:, index]) for n, section in affected.items()}
        score = int(own_scores[index]) + sum(each.score for each in bests.values())
        if score < best_score:
            best_score = score
            best = int(parties[index]), [bests.get(n, section.best) for n, section in enumerate(sections)]
    return best


def _at_the_chosen_prices(records: RatedRecords, groups: frozenset[str]) -> tuple[Integers, Integers]:
    """The parties that could be chosen, and what each one's records would then cost over the horizon."""
    if ("chosen", groups) not in records.memo:
        party = records.of_each(records.traffic.party)
        selection = np.flatnonzero(records.table.covered_by(groups)[records.rule] & (party != NO_PARTY))
        parties, party_of = factorise(party[selection])
        charges = (
            records.full_if_chosen(selection) * records.timeline.weight_column[records.period[selection]]
        )
        records.memo["chosen", groups] = parties, sum_by(party_of, charges, len(parties))
    found: tuple[Integers, Integers] = records.memo["chosen", groups]
    return found


class _AffectedSection:
    """A section with records that a chosen number would take out of it."""

    def __init__(
        self, section: DecidedSection, groups: frozenset[str], parties: Integers, scorer: AddonScorer
    ) -> None:
        self.records, self.best, self.scorer = section.records, section.best, scorer
        # Less usage never costs more, so a selection whose fees alone lose now will lose then too.
        self.candidates = [each for each in section.candidates if each.fees <= section.best.score]
        self.parties = len(parties)
        party = self.records.traffic.party[self.records.record]
        is_covered = self.records.table.covered_by(groups)[self.records.rule]
        self.to_parties = np.flatnonzero(is_covered & (party != NO_PARTY))
        position = np.zeros(parties[-1] + 1, np.int64)
        position[parties] = np.arange(len(parties))
        self.party_of = position[party[self.to_parties]]

    def floors(self) -> Integers:
        """For each candidate and each party."""
        return np.array([self._floor(candidate) for candidate in self.candidates])

    def best_without(self, party: int, floors: Integers) -> ScoredAddons:
        leaving = self.to_parties[self.party_of == party]
        if not len(leaving):
            return self.best
        kept = np.ones(len(self.records), np.bool_)
        kept[leaving] = False
        rest, best = self.records[kept], self.best._replace(score=self.best.score + 1)
        for index in floors.argsort(kind="stable").tolist():
            if int(floors[index]) >= best.score:
                break
            best = better(best, with_best_packs(rest, self.candidates[index], self.scorer))
        return best

    def _floor(self, candidate: Candidate) -> Integers:
        """A party takes away its own charges, and frees its included units for at most the dearest use.

        That needs plain free units that stay in their period. With any others only the fees are sure.
        """
        scorer, records, selection = self.scorer, self.records, candidate.selection
        addons = SelectedAddons(selection.recurring)
        held = [each.terms for each in scorer.account.allowances(addons)]
        plain = all(
            each.beyond is Beyond.AT_THE_RATE and not (each.lasts or each.waives_setup) for each in held
        )
        if not plain or selection.shelves or selection.timed_packs:
            return np.full(self.parties, candidate.fees)
        cost = scorer.horizon_score(scorer.period_scores(records, addons))
        if not 0 < cost < UNPRICED:
            return np.full(self.parties, candidate.fees)
        on_one_record = _ROUNDING_SLACK + int(records.table.least.max())
        slack = on_one_record * len(held) * len(scorer.account.lines) * records.timeline.total_weight
        floor = self._less(cost, self._most_taken(slack) if held else self._charges_at_most) + candidate.fees
        if not held or floor.min() >= self.best.score:  # it is exact, or enough to rule the candidate out
            return floor
        return self._less(cost, self._taken_when_settled(addons, slack)) + candidate.fees

    def _less(self, score: int, taken: Integers) -> Integers:
        return np.maximum(score - taken * self.scorer.grosz, 0)

    def _most_taken(self, slack: int) -> Integers:
        """As if each of a party's units were both paid for and freed."""
        return self._charges_at_most + self._units_at_the_dearest + slack

    def _taken_when_settled(self, addons: SelectedAddons, slack: int) -> Integers:
        settled = self.scorer.settle(self.records, addons)
        is_counted = self.records.timeline.weight_column > 0
        uncapped = (settled.charge + settled.waived) * (is_counted.all() or is_counted[self.records.period])
        freed = self._by_party(settled.included)
        dearest = _dearest_unit(uncapped, self.records.billed - settled.included)
        return self._by_party(uncapped) + (freed * dearest // _FINE + 1 + slack) * (freed > 0)

    @cached_property
    def _charges_at_most(self) -> Integers:
        return self._by_party(self.records.full)

    @cached_property
    def _units_at_the_dearest(self) -> Integers:
        dearest = _dearest_unit(self.records.full, self.records.billed)
        return self._by_party(self.records.billed) * dearest // _FINE + 1

    def _by_party(self, column: Integers) -> Integers:
        """Over the horizon."""
        return sum_by(self.party_of, column[self.to_parties] * self._weights, self.parties)

    @cached_property
    def _weights(self) -> Integers:
        return self.records.timeline.weight_column[self.records.period[self.to_parties]]


def _dearest_unit(charges: Integers, units: Integers) -> int:
    """In `_FINE` parts of a grosz, rounded well up."""
    prices = ((charges[block] / np.maximum(units[block], 1)).max() for block in blocks(len(units)))
    return int(max(prices, default=0) * _FINE) + 2
