"""A price list made ready for pricing. Build it once for each published version; it never changes."""

from functools import cached_property, lru_cache

from comparator.engine.compiling.grants import SLOWING, Grant, Granted, Holding, in_each_period
from comparator.engine.compiling.matching import RateIndex
from comparator.engine.compiling.rules import Rule
from comparator.engine.messages import RefusalError, gettext_noop
from comparator.engine.model import Addon, AddonKind, Effect, Note, Plan, PriceList
from comparator.engine.vocabulary import Service

UNKNOWN_PLAN = gettext_noop("There is no published plan “%(plan)s”.")


class CompiledList:
    def __init__(self, price_list: PriceList) -> None:
        self.price_list = price_list
        self.index = RateIndex(price_list)
        self.tariffs = tuple(Tariff(self, plan) for plan in price_list.plans)

    def tariff(self, plan_id: str) -> "Tariff":
        """By the plan's id, with or without its operator's before it."""
        for tariff in self.tariffs:
            if plan_id in (tariff.id, tariff.plan.id):
                return tariff
        raise RefusalError(UNKNOWN_PLAN, plan=plan_id)


class Tariff:
    """One plan, with the add-ons that are sold with it."""

    def __init__(self, compiled: CompiledList, plan: Plan) -> None:
        self.price_list = compiled.price_list
        self.index = compiled.index
        self.plan = plan
        self.id = f"{self.price_list.operator}/{plan.id}"
        self.addons = {a.id: a for a in self.price_list.addons if not a.plans or plan.id in a.plans}
        self.chosen_number = next(iter(self.of_kind(AddonKind.CHOSEN_NUMBER)), None)
        self.own_grants = tuple(Grant.of(f"plan/{n}", each) for n, each in enumerate(plan.allowances))
        self.caps = tuple(Grant.of_cap(f"cap/{n}", cap) for n, cap in enumerate(plan.caps))
        self.addon_grants = {
            addon.id: tuple(
                Grant.of(f"addon/{addon.id}/{n}", each) for n, each in enumerate(addon.allowances)
            )
            for addon in self.addons.values()
        }
        self.chosen_rule = lru_cache(maxsize=None)(self._chosen_rule)

    def of_kind(self, *kinds: AddonKind) -> list[Addon]:
        return [addon for addon in self.addons.values() if addon.kind in kinds]

    @cached_property
    def usage_terms(self) -> tuple[object, ...]:
        """Plans of one list that agree in this, and in the rules that match, price usage alike."""
        sold = tuple(a.id for a in self.addons.values() if a.allowances or a.chosen_prices)
        plan = self.plan
        return plan.kind, plan.default_addons, self.own_grants, self.caps, sold, self.services

    @cached_property
    def own_rates(self) -> tuple[int, ...]:
        """Plans of one list that agree in these match any usage alike."""
        return tuple(n for n, rate in enumerate(self.price_list.rates) if self.plan.id in rate.plans)

    @cached_property
    def services(self) -> frozenset[tuple[Service, bool]]:
        """Each service that has any rate, and whether in roaming."""
        rates = (rate for rate in self.price_list.rates if not rate.plans or self.plan.id in rate.plans)
        return frozenset((rate.service, bool(rate.roaming)) for rate in rates)

    @cached_property
    def coverable_groups(self) -> frozenset[str]:
        grants = (*self.own_grants, *(grant for held in self.addon_grants.values() for grant in held))
        free = (Effect.FREE, Effect.FREE_THEN_SLOW)
        return frozenset(group for grant in grants if grant.effect in free for group in grant.covers)

    def granted(self, holding: Holding, periods: int) -> list[Granted]:
        """In the order of use: by priority, then the plan's own, recurring add-ons', and one-off packs'."""
        recurring = (grant for addon in holding.recurring for grant in self.addon_grants[addon.id])
        granted = [in_each_period(grant, periods) for grant in (*self.own_grants, *recurring)]
        packs = (self.addons[name] for name in holding.packs)
        for pack in sorted(packs, key=lambda each: (sorted(each.allowances[0].covers), each.id)):
            (grant,) = self.addon_grants[pack.id]
            bought = holding.packs[pack.id] * (grant.size or 0)
            if pack.kind is AddonKind.ONE_OFF:
                granted.append(Granted(grant, bought))
            else:
                for index, (limit, amounts) in enumerate(granted):
                    if limit.effect in SLOWING and limit.covers & grant.covers and amounts is not None:
                        granted[index] = Granted(limit, amounts + bought)
        return sorted(granted, key=lambda each: -each.grant.priority)

    def notes(self, named: frozenset[str], places: frozenset[str], always: bool = True) -> tuple[Note, ...]:
        return tuple(
            note
            for note in self.price_list.notes
            if (not note.plans or self.plan.id in note.plans)
            and ((always and note.always) or note.id in named or not places.isdisjoint(note.places))
        )

    def _chosen_rule(self, rule: Rule) -> Rule:
        """What the rule becomes for the chosen number."""
        if addon := self.chosen_number:
            for chosen in addon.chosen_prices:
                if rule.group in chosen.covers:
                    return rule.to_chosen_number(chosen.price, addon.name, addon.source)
        return rule
