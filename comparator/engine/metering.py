"""Records under one plan's rates, before any allowance: their rule, billed units and full charge."""

from dataclasses import dataclass, replace
from fractions import Fraction
from math import ceil
from typing import Any

import numpy as np

from comparator.engine.classes import Traffic
from comparator.engine.model import PriceList, Rounding
from comparator.engine.money import TICKS_PER_GROSZ, half_up, to_grosze
from comparator.engine.records import Flags, Integers
from comparator.engine.rules import Rule
from comparator.engine.tariffs import Tariff
from comparator.engine.vocabulary import Customer

Matches = tuple[tuple[Rule, ...], ...]  # for each class: its rule, or one for each slot of the timetable


def match_classes(traffic: Traffic, tariff: Tariff, customer: Customer) -> Matches:
    return tuple(tariff.index.rules_at_any_time(each, tariff.plan.id, customer) for each in traffic.classes)


class RuleTable:
    """Rules as columns."""

    def __init__(self, rules: list[Rule], price_list: PriceList) -> None:
        self.rules = rules
        rows = [(r.price, r.per, r.first, r.following, r.setup, r.minimum, r.mms_kilobytes) for r in rules]
        columns = np.array(rows, np.int64).T.copy()
        self.price, self.per, self.first, self.following, self.setup, self.minimum, self.mms_kilobytes = (
            columns
        )
        self.priced = np.array([rule.priced for rule in rules])
        self.per_call = np.array([rule.per_call for rule in rules])
        self.has_plus = np.array([rule.plus is not None for rule in rules])
        self.costs_units = ~self.priced | (self.price > 0)
        self._stepped = (self.first > 1) | (self.following > 1) | self.per_call | (self.mms_kilobytes > 0)
        self._rounds_up = price_list.rounding is Rounding.UP
        self._least = np.maximum(self._rounded(self.minimum, 1), to_grosze(price_list.minimum_charge))
        self._covered: dict[frozenset[str], Flags] = {}

    def covered_by(self, groups: frozenset[str]) -> Flags:
        if groups not in self._covered:
            self._covered[groups] = np.array([rule.group in groups for rule in self.rules])
        return self._covered[groups]

    def billed(self, rule: Integers, quantity: Integers, kilobytes: Integers) -> Integers:
        billed = quantity.copy()
        stepped = np.flatnonzero(self._stepped[rule])
        rule, quantity = rule[stepped], quantity[stepped]
        first, mms_size = self.first[rule], self.mms_kilobytes[rule]
        units = first + round_up(np.maximum(quantity - first, 0), self.following[rule])
        sized = np.flatnonzero(mms_size)
        units[sized] *= np.maximum(-(-kilobytes[stepped[sized]] // mms_size[sized]), 1)
        billed[stepped] = np.where(self.per_call[rule], 1, units)
        return billed

    def charges(self, rule: Integers, paid: Integers) -> Integers:
        per = self.per[rule]
        ticks_times_per = self.price[rule] * paid + (self.setup * self.per)[rule]
        least: Integers = self._least[rule] * (ticks_times_per > 0)
        return np.maximum(self._rounded(ticks_times_per, per), least)

    def exact_ticks(self, rule: int, paid: int) -> Fraction:
        return Fraction(self.rules[rule].price * paid, self.rules[rule].per) + self.rules[rule].setup

    def charge_with(self, rule: int, paid: int, extra_ticks: Fraction | int) -> int:
        """For the few records that have a second price: the sum is rounded once."""
        ticks = self.exact_ticks(rule, paid) + extra_ticks
        rounded = ceil(ticks / TICKS_PER_GROSZ) if self._rounds_up else half_up(ticks, TICKS_PER_GROSZ)
        return max(rounded, int(self._least[rule])) if ticks else 0

    def _rounded(self, ticks_times_per: Integers, per: Integers | int) -> Integers:
        grosz = per * TICKS_PER_GROSZ
        return (ticks_times_per + (grosz - 1 if self._rounds_up else grosz // 2)) // grosz


@dataclass(frozen=True)
class Meter:
    """Its records are in time order, unless they are only to be priced again from stored cut-offs."""

    table: RuleTable
    traffic: Traffic
    plus_ticks: dict[int, Fraction]  # by record: the price from home that a roaming rate adds
    chosen_rule: Integers  # by rule: what it becomes for the chosen number
    periods: int
    record: Integers  # positions in the traffic
    period: Integers
    rule: Integers
    billed: Integers
    full: Integers  # the charge with no allowance or cap

    def __len__(self) -> int:
        return len(self.record)

    def __getitem__(self, selection: Any) -> "Meter":
        columns = (self.record, self.period, self.rule, self.billed, self.full)
        shared = (self.table, self.traffic, self.plus_ticks, self.chosen_rule, self.periods)
        return Meter(*shared, *(column[selection] for column in columns))

    def covered_by(self, groups: frozenset[str]) -> Integers:
        return self.table.covered_by(groups)[self.rule].nonzero()[0]

    def charges(self, selection: Integers, paid: Integers, surcharges: dict[int, Fraction]) -> Integers:
        """What the selected records cost when `paid` of their units are paid for."""
        rule = self.rule[selection]
        charges = self.table.charges(rule, paid)
        if self.plus_ticks or surcharges:
            record = self.record[selection]
            for index in np.flatnonzero(
                self.table.has_plus[rule] | np.isin(record, list(surcharges))
            ).tolist():
                extra = sum(
                    (ticks.get(record[index], 0) for ticks in (self.plus_ticks, surcharges)), Fraction()
                )
                charges[index] = self.table.charge_with(rule[index], int(paid[index]), extra)
        return charges

    def with_chosen(self, selection: Integers) -> "Meter":
        """The selected records, which go to the chosen number, at its prices."""
        meter = replace(self, rule=self.rule.copy(), full=self.full.copy())
        meter.rule[selection] = self.chosen_rule[self.rule[selection]]
        meter.full[selection] = meter.charges(selection, self.billed[selection], {})
        return meter

    def calling(self, party: int) -> Integers:
        return np.flatnonzero(self.traffic.party[self.record] == party)


def read_meter(traffic: Traffic, tariff: Tariff, matches: Matches, period: Integers, periods: int) -> Meter:
    positions: dict[Rule, int] = {}

    def position(rule: Rule) -> int:
        return positions.setdefault(rule, len(positions))

    by_class = [position(match[0]) if len(match) == 1 else -1 for match in matches]
    rule = np.array(by_class, np.int64)[traffic.class_of]
    if -1 in by_class:
        timetable = tariff.index.timetable
        by_slot = np.zeros((len(by_class), len(timetable.slots)), np.int64)
        for index, match in enumerate(matches):
            if len(match) > 1:
                by_slot[index] = [position(each) for each in match]
        timed = np.flatnonzero(rule < 0)
        rule[timed] = by_slot[traffic.class_of[timed], timetable.slot_of(traffic.moment[timed])]
    chosen = {index: position(tariff.chosen_rule(each)) for each, index in list(positions.items())}
    home = {index: position(each.plus) for each, index in list(positions.items()) if each.plus}
    table = RuleTable(list(positions), tariff.price_list)

    billed = table.billed(rule, traffic.quantity, traffic.usage.kilobytes)
    chosen_rule = np.array([chosen.get(index, index) for index in range(len(positions))], np.int64)
    plus_ticks = _home_prices(traffic, table, rule, home) if home else {}
    record = np.arange(len(rule))
    full = table.charges(rule, billed)
    for index, ticks in plus_ticks.items():
        full[index] = table.charge_with(rule[index], int(billed[index]), ticks)
    return Meter(table, traffic, plus_ticks, chosen_rule, periods, record, period, rule, billed, full)


def _home_prices(
    traffic: Traffic, table: RuleTable, rule: Integers, home: dict[int, int]
) -> dict[int, Fraction]:
    records = np.flatnonzero(table.has_plus[rule])
    home_rule = np.array([home[index] for index in rule[records].tolist()], np.int64)
    billed = table.billed(home_rule, traffic.quantity[records], traffic.usage.kilobytes[records])
    return dict(
        zip(records.tolist(), map(table.exact_ticks, home_rule.tolist(), billed.tolist()), strict=True)
    )


def round_up(quantity: Integers, step: Integers | int) -> Integers:
    return np.asarray((quantity + (step - 1)) // step * step)
