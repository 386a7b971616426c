"""Finding each record's rule under a plan, and its charge before any bucket."""

from datetime import date
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from comparator.engine.compiling.matching import RateIndex
from comparator.engine.compiling.plans import CompiledPlan
from comparator.engine.compiling.rule_table import RuleTable
from comparator.engine.compiling.rules import Rule
from comparator.engine.rating.rated_records import RatedRecords
from comparator.engine.record_classes import RecordClass
from comparator.engine.records import Integers
from comparator.engine.traffic.classes import Traffic
from comparator.engine.traffic.timeline import Timeline
from comparator.engine.vocabulary import Customer

# For each set of alike classes: its rule, or one for each slot of the timetable.
Matches = tuple[tuple[Rule, ...], ...]


class DistinctMatches(NamedTuple):
    """The different matches on some days."""

    matches: tuple[Matches, ...]
    of_day: tuple[int, ...]  # each day's position among them


class _AlikeClasses(NamedTuple):
    """Classes are as fine as any list needs, so most lists can match many of them as one."""

    examples: list[RecordClass]
    of_class: Integers


class RateMatcher:
    """Matches the classes of one usage to plans, once for all the plans and days that match alike."""

    def __init__(self, traffic: Traffic, customer: Customer) -> None:
        self.traffic, self._customer = traffic, customer
        self._found: dict[object, Matches] = {}
        self._distinct: dict[object, DistinctMatches] = {}
        self._alike: dict[RateIndex, _AlikeClasses] = {}

    def distinct_matches(self, plan: CompiledPlan, days: tuple[date, ...]) -> DistinctMatches:
        key = plan.matching_key, days
        if key not in self._distinct:
            since = plan.index.prices_since_each(days)
            distinct: dict[Matches, int] = {}
            position = {
                day: distinct.setdefault(self._matches(plan, day), len(distinct))
                for day in dict.fromkeys(since)
            }
            self._distinct[key] = DistinctMatches(tuple(distinct), tuple(map(position.__getitem__, since)))
        return self._distinct[key]

    def rate(self, plan: CompiledPlan, timeline: Timeline) -> RatedRecords:
        traffic, record = self.traffic, timeline.record
        in_turn = slice(None) if timeline.is_the_usage else record  # a slice copies nothing
        positions: dict[Rule, int] = {}
        rule = self._rule_of_each_entry(plan, timeline, positions)

        met = list(positions)
        chosen = [_position(plan.chosen_rule(each), positions) for each in met]
        home = {index: _position(each.plus, positions) for index, each in enumerate(met) if each.plus}
        table = RuleTable(list(positions), plan.price_list)
        chosen_rule = np.array([*chosen, *range(len(met), len(positions))], np.int64)

        billed = table.billed(rule, traffic.quantity[in_turn], traffic.usage.kilobytes[in_turn])
        full = table.charges(rule, billed)
        home_prices = self._home_prices(table, record, rule, home) if home else {}
        for entry, ticks in home_prices.items():
            full[entry] = table.charge_with(rule[entry], int(billed[entry]), ticks)
        columns = (
            record if timeline.is_the_usage else np.arange(len(rule)),
            timeline.period,
            rule,
            billed,
            full,
        )
        return RatedRecords(table, traffic, timeline, home_prices, chosen_rule, None, *columns)

    def rules_of_classes(self, plan: CompiledPlan, classes: Integers, day: date) -> Matches:
        matches = self._matches(plan, plan.index.prices_since(day))
        return tuple(matches[each] for each in self._alike_classes(plan.index).of_class[classes].tolist())

    def _matches(self, plan: CompiledPlan, day: date) -> Matches:
        key = plan.matching_key, day
        if key not in self._found:
            examples = self._alike_classes(plan.index).examples
            self._found[key] = tuple(plan.rules_for(each, self._customer, day) for each in examples)
        return self._found[key]

    def _alike_classes(self, index: RateIndex) -> _AlikeClasses:
        if index not in self._alike:
            likenesses = [index.likeness(each, self._customer) for each in self.traffic.classes]
            examples = dict(zip(likenesses, self.traffic.classes, strict=True))
            position = {likeness: n for n, likeness in enumerate(examples)}
            of_class = np.array([position[likeness] for likeness in likenesses], np.int64)
            self._alike[index] = _AlikeClasses(list(examples.values()), of_class)
        return self._alike[index]

    def _rule_of_each_entry(
        self, plan: CompiledPlan, timeline: Timeline, positions: dict[Rule, int]
    ) -> Integers:
        distinct, of_month = self.distinct_matches(plan, timeline.price_days)
        alike = self._alike_classes(plan.index)
        class_of = self.traffic.class_of
        match = alike.of_class[class_of if timeline.is_the_usage else class_of[timeline.record]]
        if len(distinct) > 1:
            match += (np.array(of_month) * len(alike.examples))[timeline.month]
        matches = [each for of_day in distinct for each in of_day]
        at_any_time = [_position(rules[0], positions) if len(rules) == 1 else -1 for rules in matches]
        rule: Integers = np.array(at_any_time, np.int64)[match]
        if -1 in at_any_time:
            timetable = plan.index.timetable
            by_slot = np.zeros((len(matches), len(timetable.slots)), np.int64)
            for index, rules in enumerate(matches):
                by_slot[index] = [_position(each, positions) for each in rules]
            timed = np.flatnonzero(rule < 0)
            slot = timetable.slot_of(self.traffic.timetable_minute[timeline.record[timed]])
            rule[timed] = by_slot[match[timed], slot]
        return rule

    def _home_prices(
        self, table: RuleTable, record: Integers, rule: Integers, home: dict[int, int]
    ) -> dict[int, Fraction]:
        entries = np.flatnonzero(table.has_plus[rule])
        home_rule = np.array([home[index] for index in rule[entries].tolist()], np.int64)
        records = record[entries]
        billed = table.billed(
            home_rule, self.traffic.quantity[records], self.traffic.usage.kilobytes[records]
        )
        ticks = map(table.exact_ticks, home_rule.tolist(), billed.tolist())
        return dict(zip(entries.tolist(), ticks, strict=True))


def _position(rule: Rule, positions: dict[Rule, int]) -> int:
    return positions.setdefault(rule, len(positions))
