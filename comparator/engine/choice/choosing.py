"""The best holding for one subscription, and what each of its add-ons is worth."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from comparator.engine.choice.chosen_number import Decided, best_number
from comparator.engine.choice.judging import UNPRICED, Judge
from comparator.engine.choice.menu import Menu, default_for
from comparator.engine.choice.parts import Verdict, best_of, candidates
from comparator.engine.compiling.grants import Holding
from comparator.engine.model import Addon
from comparator.engine.rating.meter import Meter


class Worth(NamedTuple):
    saving: Fraction | None  # grosze over the horizon, in the list's basis; None if it cannot be done without
    carries: int


def choose(meter: Meter, menu: Menu, judge: Judge) -> Holding:
    decided = []
    for part in menu.parts:
        only = part.selections[0] if len(part.selections) == 1 else None
        if only and not only.shelves and not menu.chosen_number:
            decided.append(Decided(meter, [], Verdict(0, Holding(only.recurring))))
            continue
        records = meter.part(part.groups)
        options = candidates(part, records, judge)
        decided.append(Decided(records, options, best_of(records, options, judge)))
    with_number = menu.chosen_number and best_number(
        meter, decided, menu.chosen_number, judge, menu.holds_chosen_number
    )
    party, verdicts = with_number or (None, [part.verdict for part in decided])
    held = {addon.id for verdict in verdicts for addon in verdict.holding.recurring}
    return Holding(
        recurring=tuple(addon for addon in judge.tariff.addons.values() if addon.id in held),
        packs={name: counts for verdict in verdicts for name, counts in verdict.holding.packs.items()},
        chosen_party=party,
    )


def certain_costs(meter: Meter, menu: Menu, judge: Judge) -> Iterator[int]:
    """Scores that the best holding's cost includes, one by one, for a caller that may not need them all."""
    decided = frozenset().union(*(part.groups for part in menu.parts))
    yield judge.score(meter.part(meter.groups - decided), Holding()) % UNPRICED
    chosen = menu.chosen_number.chosen_prices if menu.chosen_number else ()
    for part in menu.parts:
        if all(part.groups.isdisjoint(price.covers) for price in chosen):
            records = meter.part(part.groups)
            yield best_of(records, candidates(part, records, judge), judge).score % UNPRICED


def held_addons(holding: Holding, judge: Judge) -> list[Addon]:
    chosen = judge.tariff.chosen_number if holding.chosen_party is not None else None
    packs = [addon for addon in judge.tariff.addons.values() if addon.id in holding.packs]
    return [*holding.recurring, *([chosen] if chosen else []), *packs]


def worth(addon: Addon, holding: Holding, meter: Meter, menu: Menu, judge: Judge) -> Worth:
    """Against the same holding without the add-on and what depends on it."""
    default = default_for(addon, judge.tariff) if addon.allowances and not addon.is_pack else None
    if default is addon:
        return Worth(None, 0)
    without = _without(addon, default, holding, judge)
    if not addon.chosen_prices:
        meter = meter.part(next(part.groups for part in menu.parts if addon.id in part.addons))
    unpriced_with, cost_with = divmod(judge.score(meter, holding), UNPRICED)
    unpriced, cost = divmod(judge.score(meter, without), UNPRICED)
    if unpriced > unpriced_with:
        return Worth(None, unpriced - unpriced_with)
    return Worth(judge.grosze_over_horizon(cost - cost_with), 0)


def _without(addon: Addon, default: Addon | None, holding: Holding, judge: Judge) -> Holding:
    if addon.chosen_prices:
        return replace(holding, chosen_party=None)
    kept = [each for each in holding.recurring if each is not addon] + ([default] if default else [])
    while dependents := [each for each in kept if each is not default and not each.allowed_with(kept)]:
        kept.remove(dependents[0])
    packs = {
        name: counts
        for name, counts in holding.packs.items()
        if name != addon.id and judge.tariff.addons[name].allowed_with(kept)
    }
    return Holding(tuple(kept), packs, holding.chosen_party)
