"""The dear end of an offer that lacks only side prices: each at the most that a published plan asks."""

from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property

import numpy as np

from comparator.engine import market_data
from comparator.engine.arrays import factorise
from comparator.engine.compiling.plans import CompiledPlan
from comparator.engine.destinations.numbers import ORDINARY
from comparator.engine.destinations.places import POLAND
from comparator.engine.money import half_up, to_grosze
from comparator.engine.ranking.usage_costs import UsageCosts
from comparator.engine.rating.applying_rates import RateMatcher
from comparator.engine.rating.context import ComparisonContext
from comparator.engine.record_classes import RecordClass
from comparator.engine.records import Flags, Integers
from comparator.engine.results import Estimate, Offer, UnpricedReason
from comparator.engine.traffic.timeline import Timeline, records_alone
from comparator.engine.vocabulary import Customer, NumberKind, PlanKind, Service

NO_PRICE = -1


def is_side_usage(records: RecordClass, roaming_area: frozenset[str]) -> bool:
    """All but ordinary calls, SMS and data, in Poland or where one roams as at home."""
    if records.service is Service.MMS or (records.roaming and records.roaming not in roaming_area):
        return True
    target = records.target
    if records.incoming or target is None:
        return False
    if records.roaming and target.place in roaming_area:
        return target.kind not in ORDINARY
    ordinary = ORDINARY if records.service is Service.CALL else (NumberKind.MOBILE,)
    return target.place != POLAND or target.kind not in ordinary


class DearestPrices:
    """Gross prices, from plans of the offer's own kind, or from any plan where none of those has one."""

    def __init__(self, context: ComparisonContext, published: Sequence[CompiledPlan]) -> None:
        self._context, self._published = context, published
        self._by_kind: dict[PlanKind | None, Integers] = {}
        self._activations: dict[PlanKind | None, int] = {}

    def dear_end(self, offer: Offer, costs: UsageCosts) -> Estimate | None:
        """None if the offer is complete, or lacks more than side prices."""
        if offer.complete or offer.unpriced_extras:
            return None
        if any(part.reason is not UnpricedReason.NO_PRICE for part in offer.unpriced):
            return None
        activation = self._highest_activation(offer.kind) if offer.activation_unknown else 0
        if activation == NO_PRICE:
            activation = self._highest_activation(None)
        cost = self.over_horizon(costs.timeline, costs.tally.unpriced_entries, offer.kind)
        if activation == NO_PRICE or cost is None:
            return None
        usage = half_up(cost)
        activation *= len(costs.subscriptions)
        total = offer.horizon.total + activation + usage
        return Estimate(activation, usage, total, half_up(total, offer.horizon.months))

    def over_horizon(self, timeline: Timeline, entries: Integers, kind: PlanKind) -> Fraction | int | None:
        """None if any of the entries is no side usage, or has no price in any plan."""
        if not len(entries):
            return 0
        records = timeline.record[entries]
        if not self._side_classes[self._context.traffic.class_of[records]].all():
            return None
        charges = self._of_records(kind)[records]
        if NO_PRICE in charges:
            charges = np.where(charges == NO_PRICE, self._of_records(None)[records], charges)
            if NO_PRICE in charges:
                return None
        return int(charges @ timeline.weight_column[timeline.period[entries]]) * timeline.scale

    def _of_records(self, kind: PlanKind | None) -> Integers:
        if kind not in self._by_kind:
            self._by_kind[kind] = self._highest_charges(kind)
        return self._by_kind[kind]

    def _highest_activation(self, kind: PlanKind | None) -> int:
        if kind not in self._activations:
            fees = [
                plan.gross(to_grosze(term.activation_fee))
                for plan in self._plans(kind)
                for term in plan.listed.terms
                if term.activation_fee is not None
            ]
            self._activations[kind] = max(fees, default=NO_PRICE)
        return self._activations[kind]

    def _highest_charges(self, kind: PlanKind | None) -> Integers:
        """For each record of the usage; `NO_PRICE` for all but side usage."""
        context, side = self._context, np.flatnonzero(self._side_classes[self._context.traffic.class_of])
        timeline, dearest = records_alone(side, [context.start]), np.full(len(side), NO_PRICE)
        side_classes, tried = np.unique(context.traffic.class_of[side]), set()
        matchers = {each: RateMatcher(context.traffic, each) for each in Customer}
        matchers[context.options.customer] = context.matcher
        one_of_each_matching = {(plan.matching_key, plan.listed.customer): plan for plan in self._plans(kind)}
        for plan in one_of_each_matching.values():
            matcher = matchers[plan.listed.customer or context.options.customer]
            matches = matcher.rules_of_classes(plan, side_classes, context.start)
            prices = tuple(rules if any(rule.priced for rule in rules) else () for rules in matches)
            if any(prices) and prices not in tried:
                tried.add(prices)
                rated = matcher.rate(plan, timeline)
                amounts, amount_of = factorise(rated.full)
                gross = np.array([plan.gross(amount) for amount in amounts.tolist()])[amount_of]
                dearest = np.maximum(dearest, np.where(rated.table.priced[rated.rule], gross, NO_PRICE))
        charges = np.full(len(context.traffic.usage), NO_PRICE)
        charges[side] = dearest
        return charges

    @cached_property
    def _side_classes(self) -> Flags:
        area = market_data.regulation().area_on(self._context.start)
        return np.array([is_side_usage(each, area) for each in self._context.traffic.classes])

    def _plans(self, kind: PlanKind | None) -> list[CompiledPlan]:
        return [plan for plan in self._published if kind in (None, plan.listed.kind)]
