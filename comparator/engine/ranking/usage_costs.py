"""All the usage under one contract: lines put into accounts, add-ons chosen, and records settled."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from comparator.engine.choice.choosing import (
    addons_to_order,
    choose_addons,
    is_proved_best,
    saving_from,
)
from comparator.engine.choice.menu import Menu, default_for
from comparator.engine.choice.scoring import AddonScorer
from comparator.engine.compiling.bucket_terms import Beyond
from comparator.engine.compiling.matching import RateIndex
from comparator.engine.compiling.plans import CompiledPlan
from comparator.engine.compiling.rules import Rule
from comparator.engine.money import half_up
from comparator.engine.rating.accounts import EU_LIMIT, Account, AccountLine, SelectedAddons, group_lines
from comparator.engine.rating.allowance_use import allowance_use
from comparator.engine.rating.context import ComparisonContext
from comparator.engine.rating.contracts import Contract
from comparator.engine.rating.cutoffs import cutoffs_by_line
from comparator.engine.rating.rated_records import RatedRecords
from comparator.engine.rating.settlement import Settlement
from comparator.engine.rating.tallies import Tally, tally
from comparator.engine.records import Flags, Integers
from comparator.engine.results import AllowanceUse, Order, Pool, Subscription
from comparator.engine.traffic.timeline import Timeline


class UsageCosts(NamedTuple):
    timeline: Timeline
    tally: Tally
    orders: tuple[Order, ...]
    packs: dict[str, Integers]  # bought in each period, by all the lines
    allowances: tuple[AllowanceUse, ...]
    subscriptions: tuple[Subscription, ...]
    accounts: tuple[tuple[str, ...], ...]  # the lines of each
    proved_best: bool
    pools: tuple[Pool, ...]


class UsagePricer:
    """Serves every contract whose rates charge alike on the same timeline, so that they share the work."""

    def __init__(self, context: ComparisonContext, example: Contract, unpriceable: Flags) -> None:
        self._context, self._example, self._unpriceable = context, example, unpriceable
        self._costs: dict[object, UsageCosts] = {}  # of one list at a time, since they hold long columns
        self._costs_are_of: RateIndex | None = None
        self._decisions: defaultdict[object, dict[object, Any]] = defaultdict(dict)  # by list and lines

    @cached_property
    def records(self) -> RatedRecords:
        """Rated at first use, by when the previous pricer's have been freed."""
        return self._context.matcher.rate(self._example.plan, self._context.timeline(self._example))

    def costs(self, contract: Contract, menu: Menu, accepts_throttling: bool) -> UsageCosts:
        plan, months = contract.plan, contract.term.months
        rules = self._context.matcher.rules(plan, self.records.timeline.price_days).rules
        key = (
            rules,
            plan.settling_key,
            tuple(contract.addon_fees[a.id] for a in plan.addons.values() if a.allowances or a.chosen_prices),
            tuple(each.key for each in plan.all_allowances if each.term_months == months),
            contract.schedule if self.records.table.has_eu_limit else None,
        )
        if plan.index is not self._costs_are_of:
            self._costs, self._costs_are_of = {}, plan.index
        if key not in self._costs:
            self._costs[key] = self._work_out(contract, rules, menu, accepts_throttling)
        return self._costs[key]

    def _work_out(
        self, contract: Contract, rules: Sequence[Rule], menu: Menu, accepts_throttling: bool
    ) -> UsageCosts:
        context, plan, timeline = self._context, contract.plan, self.records.timeline
        names, accounts = context.needs.lines_under(plan), self._lines_of_accounts(contract)
        proved_best = not (plan.lines_share and 1 < len(accounts) < len(names))
        settlements, orders, subscriptions, held = [], [], {}, []
        packs: dict[str, Integers] = {}
        for lines, records, scorer in self.accounts(contract, menu, accepts_throttling):
            selected = choose_addons(records, menu, scorer)
            proved_best &= is_proved_best(menu, scorer)
            settled = scorer.settle(records, selected)
            settlements.append(settled)
            ordered = list(self._orders(selected, records, menu, scorer))
            orders += ordered
            for name, bought in selected.packs.items():
                packs[name] = packs.get(name, 0) + scorer.purchases_by_period(plan.addons[name], bought)
            held += scorer.account.allowances(SelectedAddons(selected.recurring))
            held += [each.bucket for each in settled.draws if each.bucket.terms.key == EU_LIMIT]
            addons, number = tuple(order.addon for order in ordered), _chosen_number(selected, records)
            is_one_of_several = len(lines) < len(names) and not plan.lines_share
            cost = (
                scorer.cost_score(settled, selected) // timeline.scale.denominator if is_one_of_several else 0
            )
            for line, cutoffs in zip(lines, cutoffs_by_line(settled.draws, records, len(lines)), strict=True):
                subscriptions[line] = Subscription(names[line], addons, number, cutoffs, cost)
        everything = Settlement.join(settlements)
        tallied = tally(everything, plan, rules, self._unpriceable)
        ran_out = {key for each in subscriptions.values() for key in each.cutoffs}
        return UsageCosts(
            timeline=timeline,
            tally=tallied,
            orders=tuple(orders),
            packs=packs,
            allowances=allowance_use(held, everything.draws, timeline),
            subscriptions=tuple(subscriptions[line] for line in range(len(names))),
            accounts=tuple(tuple(names[line] for line in account) for account in accounts),
            proved_best=proved_best,
            pools=tuple(_pools(plan, tallied, ran_out)),
        )

    def _lines_of_accounts(self, contract: Contract) -> list[list[int]]:
        if contract.lines == 1:
            return [[0]]
        return group_lines(contract.lines, self._context.kilobytes_of_lines, contract)

    def accounts(
        self, contract: Contract, menu: Menu, accepts_throttling: bool, heaviest_first: bool = False
    ) -> Iterator[tuple[list[int], RatedRecords, AddonScorer]]:
        """Each group of lines that is settled together, with its records and its scorer."""
        plan, needs = contract.plan, self._context.needs
        names, groups = needs.lines_under(plan), self._lines_of_accounts(contract)
        first_lines = {account[0] for account in groups}
        if not plan.lines_share:  # independent lines with nothing to choose are faster all at once
            groups = [list(range(len(names)))] if menu.is_empty else [[line] for line in range(len(names))]
        if heaviest_first and len(groups) > 1:
            _, bounds = self._context.entries_by_line(self.records.timeline)
            groups.sort(key=lambda group: bounds[group[0]] - bounds[group[0] + 1])
        places = self._places_in_groups(groups) if 1 < len(groups) < len(names) else None
        for group in groups:
            lines = tuple(AccountLine(names[line], further=line not in first_lines) for line in group)
            account = Account(contract, self.records.timeline, lines, accepts_throttling)
            records = self.records if len(names) == 1 else self._records_of(group, places)
            yield (
                group,
                records,
                AddonScorer(
                    account,
                    needs.channels_of_each_line(plan),
                    self._decisions[plan.index, len(names), *group],
                ),
            )

    def _places_in_groups(self, groups: list[list[int]]) -> Integers:
        """By record: its line's place within its group."""
        place_of_line = np.zeros(sum(map(len, groups)), np.int64)
        for group in groups:
            place_of_line[group] = range(len(group))
        return place_of_line[self._context.line_of_record]

    def _records_of(self, lines: list[int], places: Integers | None) -> RatedRecords:
        if len(lines) == len(self._context.needs.lines):
            return self._of_all_lines
        by_line, bounds = self._by_line
        if len(lines) == 1:
            return by_line[bounds[lines[0]] : bounds[lines[0] + 1]]
        entries = np.sort(np.concatenate([by_line.entry[bounds[line] : bounds[line + 1]] for line in lines]))
        return replace(self.records[entries], line_of_record=places)

    @cached_property
    def _of_all_lines(self) -> RatedRecords:
        return replace(self.records, line_of_record=self._context.line_of_record)

    @cached_property
    def _by_line(self) -> tuple[RatedRecords, list[int]]:
        """The records line by line, and where each line's start."""
        order, bounds = self._context.entries_by_line(self.records.timeline)
        return self.records[order], bounds

    def _orders(
        self, selected: SelectedAddons, records: RatedRecords, menu: Menu, scorer: AddonScorer
    ) -> Iterator[Order]:
        plan = scorer.plan
        for addon in addons_to_order(selected, plan):
            saving, carries = saving_from(addon, selected, records, menu, scorer)
            purchases = int(selected.packs[addon.id].sum()) if addon.is_pack else 1
            yield Order(
                addon=addon.id,
                name=addon.name,
                kind=addon.kind,
                line=scorer.account.lines[0].name,
                count=purchases * scorer.count(addon),
                fee=scorer.fee(addon),
                number=_chosen_number(selected, records) if addon.chosen_prices else "",
                required=default_for(addon, plan) is addon,
                saving=None if saving is None else plan.gross(half_up(saving, self._context.options.months)),
                carries=carries,
                source=addon.source,
                valid_days=addon.valid_days,
            )


def _pools(plan: CompiledPlan, tallied: Tally, ran_out: set[str]) -> Iterator[Pool]:
    for terms in (*plan.caps, *(each for each in plan.all_allowances if each.key in ran_out)):
        if categories := {category for category, group in tallied.groups_used if group in terms.covers}:
            yield Pool(tuple(sorted(categories)), terms.beyond is Beyond.WAIVED, terms.key in ran_out)


def _chosen_number(selected: SelectedAddons, records: RatedRecords) -> str:
    return "" if selected.chosen_party is None else records.traffic.parties[selected.chosen_party]
