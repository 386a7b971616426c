"""The usage as contracts whose rates charge alike share it: rated once, and cut into their accounts."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from comparator.engine.choice.menu import Menu
from comparator.engine.choice.scoring import AddonScorer
from comparator.engine.compiling.rules import Rule
from comparator.engine.rating.accounts import Account, AccountLine, group_lines
from comparator.engine.rating.context import ComparisonContext
from comparator.engine.rating.contracts import Contract
from comparator.engine.rating.rated_records import RatedRecords
from comparator.engine.records import Flags, Integers


class AccountUsage(NamedTuple):
    """Lines that are settled together."""

    lines: list[int]
    records: RatedRecords
    scorer: AddonScorer


class UsagePricer:
    """Serves every contract whose rates charge alike on the same timeline, so that they share the work."""

    def __init__(self, context: ComparisonContext, example: Contract, unpriceable: Flags) -> None:
        self.context, self.unpriceable = context, unpriceable
        self._example_plan, self.timeline = example.plan, context.timeline(example)
        self._decisions: defaultdict[object, dict[object, Any]] = defaultdict(dict)  # by list and lines

    @cached_property
    def records(self) -> RatedRecords:
        """Rated at first use, so that pricers whose turn has not come hold no arrays."""
        return self.context.matcher.rate(self._example_plan, self.timeline)

    def rules(self, contract: Contract) -> tuple[Rule, ...]:
        """The contract's own, in the order of those that rated the records."""
        return self.context.matcher.rules(contract.plan, self.timeline.price_days).rules

    def grouped_by_usage_cost(self, contracts: Sequence[Contract]) -> list[list[Contract]]:
        """The contracts in groups that differ only in what usage has no bearing on, such as their fees."""
        groups = defaultdict(list)
        for contract in contracts:
            groups[self._usage_cost_key(contract)].append(contract)
        return list(groups.values())

    def lines_of_accounts(self, contract: Contract) -> list[list[int]]:
        if contract.lines == 1:
            return [[0]]
        return group_lines(contract.lines, self.context.kilobytes_of_lines, contract)

    def accounts(
        self, contract: Contract, menu: Menu, accepts_throttling: bool, heaviest_first: bool = False
    ) -> Iterator[AccountUsage]:
        plan, needs = contract.plan, self.context.needs
        names, groups = needs.lines_under(plan), self.lines_of_accounts(contract)
        first_lines, channels = {account[0] for account in groups}, needs.channels_of_each_line(plan)
        if not plan.lines_share:  # independent lines with nothing to choose are faster all at once
            groups = [list(range(len(names)))] if menu.is_empty else [[line] for line in range(len(names))]
        if heaviest_first and len(groups) > 1:
            _, bounds = self.context.entries_by_line(self.timeline)
            groups.sort(key=lambda group: bounds[group[0]] - bounds[group[0] + 1])
        places = self._places_in_groups(groups) if 1 < len(groups) < len(names) else None
        for group in groups:
            lines = tuple([AccountLine(names[line], further=line not in first_lines) for line in group])
            account = Account(contract, self.timeline, lines, accepts_throttling)
            records = self.records if len(names) == 1 else self._records_of(group, places)
            decisions = self._decisions[plan.index, len(names), *group]
            yield AccountUsage(group, records, AddonScorer(account, channels, decisions))

    def _usage_cost_key(self, contract: Contract) -> tuple[object, ...]:
        """All of a contract that its usage's cost depends on."""
        plan, rules = contract.plan, self.rules(contract)
        addons = [addon for addon in plan.addons.values() if addon.allowances or addon.chosen_prices]
        fees = tuple([contract.addon_fees[addon.id] for addon in addons])
        by_term = tuple(
            [each.key for each in plan.all_allowances if each.term_months == contract.term.months]
        )
        eu_limit_follows = contract.schedule if plan.index.table_of(rules).has_eu_limit else None
        return plan.index, rules, plan.settling_key, fees, by_term, eu_limit_follows

    def _places_in_groups(self, groups: list[list[int]]) -> Integers:
        """By record: its line's place within its group."""
        place_of_line = np.zeros(sum(map(len, groups)), np.int64)
        for group in groups:
            place_of_line[group] = range(len(group))
        return place_of_line[self.context.line_of_record]

    def _records_of(self, lines: list[int], places: Integers | None) -> RatedRecords:
        if len(lines) == len(self.context.needs.lines):
            return self._of_all_lines
        by_line, bounds = self._by_line
        if len(lines) == 1:
            return by_line[bounds[lines[0]] : bounds[lines[0] + 1]]
        entries = np.sort(np.concatenate([by_line.entry[bounds[line] : bounds[line + 1]] for line in lines]))
        return replace(self.records[entries], line_of_record=places)

    @cached_property
    def _of_all_lines(self) -> RatedRecords:
        return replace(self.records, line_of_record=self.context.line_of_record)

    @cached_property
    def _by_line(self) -> tuple[RatedRecords, list[int]]:
        """The records line by line, and where each line's start."""
        order, bounds = self.context.entries_by_line(self.timeline)
        return self.records[order], bounds
