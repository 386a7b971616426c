"""The best selection within one section of a menu."""

from collections.abc import Sequence
from typing import NamedTuple

from comparator.engine.choice.menu import MenuSection, Selection
from comparator.engine.choice.packs import best_packs
from comparator.engine.choice.scoring import AddonScorer
from comparator.engine.choice.timed_packs import purchase_plans
from comparator.engine.rating.accounts import SelectedAddons
from comparator.engine.rating.rated_records import RatedRecords


class ScoredAddons(NamedTuple):
    score: int
    addons: SelectedAddons


class Candidate(NamedTuple):
    fees: int  # as a score, and the least that the selection can come to
    selection: Selection


def candidates(section: MenuSection, records: RatedRecords, scorer: AddonScorer) -> list[Candidate]:
    """Cheapest first, without selections that hold an add-on for usage that there is none of."""
    useful = [each for each in section.selections if not any(map(records.groups.isdisjoint, each.uses))]
    found = [Candidate(scorer.fees_score(*each.recurring), each) for each in useful or section.selections]
    return sorted(found, key=lambda candidate: (candidate.fees, len(candidate.selection.recurring)))


def best_of(records: RatedRecords, cheapest_first: Sequence[Candidate], scorer: AddonScorer) -> ScoredAddons:
    best = with_best_packs(records, cheapest_first[0], scorer)
    for candidate in cheapest_first[1:]:
        if candidate.fees >= best.score:
            break
        best = better(best, with_best_packs(records, candidate, scorer))
    return best


def with_best_packs(records: RatedRecords, candidate: Candidate, scorer: AddonScorer) -> ScoredAddons:
    selection = candidate.selection
    no_packs = SelectedAddons(selection.recurring)
    if not (selection.timed_packs or (selection.shelves and scorer.plan.packs_alter_rollover)):
        scores, addons = best_packs(records, no_packs, selection.shelves, scorer)
        return ScoredAddons(candidate.fees + scorer.horizon_score(scores), addons)
    # A purchase now bears on later periods, so each proposal is only a guess until it is settled in full.
    proposals = [no_packs, *purchase_plans(records, no_packs, selection.timed_packs, scorer)]
    if selection.shelves:
        proposals += [best_packs(records, each, selection.shelves, scorer).addons for each in proposals]
    scored = (ScoredAddons(scorer.score(records, each), each) for each in proposals)
    return min(scored, key=lambda each: each.score)


def better(best: ScoredAddons, other: ScoredAddons) -> ScoredAddons:
    return other if other.score < best.score else best
