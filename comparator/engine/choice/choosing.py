"""The best add-ons for one account, and what each of them saves."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from comparator.engine.choice.chosen_number import DecidedSection, best_number
from comparator.engine.choice.menu import Menu, MenuSection, default_for
from comparator.engine.choice.scoring import UNPRICED, AddonScorer
from comparator.engine.choice.selections import ScoredAddons, best_of, candidates
from comparator.engine.compiling.plans import CompiledPlan
from comparator.engine.model import Addon
from comparator.engine.rating.accounts import SelectedAddons
from comparator.engine.rating.rated_records import RatedRecords


class Saving(NamedTuple):
    grosze: Fraction | None  # over the horizon, in the list's basis; None if it cannot be done without
    carries: int  # records that would be unpriced without it


def choose_addons(records: RatedRecords, menu: Menu, scorer: AddonScorer) -> SelectedAddons:
    decided = [
        _as_it_must_be(section, records)
        if section.leaves_no_choice and not menu.chosen_number
        else _decided(section, records, scorer)
        for section in menu.sections
    ]
    with_number = best_number(records, decided, menu, scorer)
    party, bests = with_number or (None, [section.best for section in decided])
    held = {addon.id for best in bests for addon in best.addons.recurring}
    return SelectedAddons(
        recurring=tuple(addon for addon in scorer.plan.addons.values() if addon.id in held),
        packs={name: counts for best in bests for name, counts in best.addons.packs.items()},
        chosen_party=party,
    )


def certain_costs(records: RatedRecords, menu: Menu, scorer: AddonScorer) -> Iterator[int]:
    """The best cost of each section that no chosen number can lower, worked out only when it is asked for."""
    for section in menu.sections:
        if section.groups.isdisjoint(menu.chosen_groups):
            yield _decided(section, records, scorer).best.score % UNPRICED


def _as_it_must_be(section: MenuSection, records: RatedRecords) -> DecidedSection:
    return DecidedSection(records, [], ScoredAddons(0, SelectedAddons(section.selections[0].recurring)))


def _decided(section: MenuSection, records: RatedRecords, scorer: AddonScorer) -> DecidedSection:
    """An operator's plans often differ in one section alone, so the others are decided once for them all."""
    own_records = records.of_groups(section.groups)
    key = section.likeness, scorer.terms_for(section.groups)
    if key not in scorer.decisions:
        if (same_fees := (section.likeness, scorer.terms_of_fees)) not in scorer.decisions:
            scorer.decisions[same_fees] = candidates(section, own_records, scorer)
        options = scorer.decisions[same_fees]
        scorer.decisions[key] = options, best_of(own_records, options, scorer)
    return DecidedSection(own_records, *scorer.decisions[key])


def is_proved_best(menu: Menu, scorer: AddonScorer) -> bool:
    """Whether `choose_addons` has left out no choice that could be better."""
    plan = scorer.plan
    for addon in menu.optional_addons:
        if addon.valid_days or (addon.is_pack and plan.packs_alter_rollover):
            return False
        if scorer.account.copies_of(addon) > 1:  # the lines might do better with different add-ons
            return False
    return True


def addons_to_order(selected: SelectedAddons, plan: CompiledPlan) -> list[Addon]:
    chosen = plan.chosen_number if selected.chosen_party is not None else None
    packs = [addon for addon in plan.addons.values() if addon.id in selected.packs]
    return [*selected.recurring, *([chosen] if chosen else []), *packs]


def saving_from(
    addon: Addon, selected: SelectedAddons, records: RatedRecords, menu: Menu, scorer: AddonScorer
) -> Saving:
    """Against the same choice without the add-on and what depends on it."""
    default = default_for(addon, scorer.plan) if addon.allowances and not addon.is_pack else None
    if default is addon:
        return Saving(None, 0)
    if not addon.chosen_prices:
        section = next(each for each in menu.sections if addon.id in each.addons)
        records, selected = records.of_groups(section.groups), _within(section, selected, menu)
    without = _without(addon, default, selected, scorer.plan)
    unpriced_with, cost_with = divmod(scorer.score(records, selected), UNPRICED)
    unpriced, cost = divmod(scorer.score(records, without), UNPRICED)
    if unpriced > unpriced_with:
        return Saving(None, unpriced - unpriced_with)
    return Saving(scorer.grosze_over_horizon(cost - cost_with), 0)


def _within(section: MenuSection, selected: SelectedAddons, menu: Menu) -> SelectedAddons:
    """The part of a choice that bears on the section, whose score is likely to be known already."""
    return SelectedAddons(
        tuple(addon for addon in selected.recurring if addon.id in section.addons),
        {name: counts for name, counts in selected.packs.items() if name in section.addons},
        None if section.groups.isdisjoint(menu.chosen_groups) else selected.chosen_party,
    )


def _without(
    addon: Addon, default: Addon | None, selected: SelectedAddons, plan: CompiledPlan
) -> SelectedAddons:
    if addon.chosen_prices:
        return replace(selected, chosen_party=None)
    kept = [each for each in selected.recurring if each is not addon] + ([default] if default else [])
    while dependents := [each for each in kept if each is not default and not each.allowed_with(kept)]:
        kept.remove(dependents[0])
    packs = {
        name: counts
        for name, counts in selected.packs.items()
        if name != addon.id and plan.addons[name].allowed_with(kept)
    }
    return SelectedAddons(tuple(kept), packs, selected.chosen_party)
