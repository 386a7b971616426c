"""Records under one plan's rates, before any allowance: their rule, billed units and full charge."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np

from comparator.engine.compiling.rule_table import RuleTable
from comparator.engine.compiling.rules import Rule
from comparator.engine.records import Flags, Integers
from comparator.engine.traffic.classes import CATEGORIES, Traffic, factorise


@dataclass(eq=False)
class Meter:
    """Its records are in time order, unless they are only to be priced again from stored cut-offs.

    Plans with the same rates share one, so it keeps what it has worked out.
    """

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
    _covered: dict[frozenset[str], Integers] = field(default_factory=dict, init=False)
    _using: dict[frozenset[str], Integers] = field(default_factory=dict, init=False)
    _parts: dict[frozenset[str], "Meter"] = field(default_factory=dict, init=False)

    def __len__(self) -> int:
        return len(self.record)

    def __getitem__(self, selection: Any) -> "Meter":
        return self._with(*(column[selection] for column in self._columns()))

    @staticmethod
    def join(parts: Sequence["Meter"]) -> "Meter":
        columns = zip(*(part._columns() for part in parts), strict=True)
        return parts[0]._with(*map(np.concatenate, columns))

    def _columns(self) -> tuple[Integers, ...]:
        return self.record, self.period, self.rule, self.billed, self.full

    def _with(self, *columns: Integers) -> "Meter":
        return Meter(self.table, self.traffic, self.plus_ticks, self.chosen_rule, self.periods, *columns)

    def covered_by(self, groups: frozenset[str]) -> Integers:
        if groups not in self._covered:
            self._covered[groups] = self.table.covered_by(groups)[self.rule].nonzero()[0]
        return self._covered[groups]

    def using(self, groups: frozenset[str]) -> Integers:
        """The records that would use up an allowance for the groups: one that is free anyway uses none."""
        if groups not in self._using:
            covered = self.covered_by(groups)
            self._using[groups] = covered[self.table.costs_units[self.rule[covered]]]
        return self._using[groups]

    def part(self, groups: frozenset[str]) -> "Meter":
        if groups not in self._parts:
            self._parts[groups] = self[self.covered_by(groups)]
        return self._parts[groups]

    @cached_property
    def rules(self) -> list[Rule]:
        """Those that its records meet."""
        return [self.table.rules[index] for index in np.bincount(self.rule).nonzero()[0].tolist()]

    @cached_property
    def groups(self) -> frozenset[str]:
        return frozenset(rule.group for rule in self.rules)

    @cached_property
    def bounds(self) -> Integers:
        """Where each period's records start, and where the last one's end."""
        return self.period.searchsorted(np.arange(self.periods + 1))

    @cached_property
    def classes(self) -> list[int]:
        return [*np.bincount(self.traffic.class_of[self.record]).nonzero()[0].tolist()]

    @cached_property
    def bill_lines(self) -> tuple[Integers, Integers]:
        """The period, category and rule of each line, as three rows; and each record's line."""
        shape = (self.periods, len(CATEGORIES), len(self.table.rules))
        category = self.traffic.category[self.record]
        keys, line_of = factorise((self.period * shape[1] + category) * shape[2] + self.rule)
        return np.array(np.unravel_index(keys, shape)), line_of

    @cached_property
    def pays_only_for_units(self) -> bool:
        return all(rule.priced and not rule.setup and not rule.plus for rule in self.rules)

    @cached_property
    def running_totals(self) -> tuple[Integers, Integers]:
        """Of the units that an allowance would cover, and of the full charges. Both start at 0."""
        return running_total(self.billed * self.table.costs_units[self.rule]), running_total(self.full)

    def charges(
        self, selection: Integers | slice, paid: Integers, surcharges: dict[int, Fraction]
    ) -> Integers:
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

    def full_if_chosen(self) -> Integers:
        """Each record's full charge, were its number the chosen one."""
        return replace(self, rule=self.chosen_rule[self.rule]).charges(slice(None), self.billed, {})

    def with_chosen(self, selection: Integers) -> "Meter":
        """The selected records, which go to the chosen number, at its prices."""
        meter = replace(self, rule=self.rule.copy(), full=self.full.copy())
        meter.rule[selection] = self.chosen_rule[self.rule[selection]]
        meter.full[selection] = meter.charges(selection, self.billed[selection], {})
        return meter

    def in_periods(self, flags: Sequence[bool]) -> Flags:
        return np.repeat(flags, np.diff(self.bounds))

    def calling(self, party: int) -> Integers:
        return np.flatnonzero(self.traffic.party[self.record] == party)


def running_total(amounts: Integers) -> Integers:
    totals = np.zeros(len(amounts) + 1, np.int64)
    amounts.cumsum(out=totals[1:])
    return totals
