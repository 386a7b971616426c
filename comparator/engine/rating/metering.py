"""Finding each record's rule under a plan, and reading its meter."""

from fractions import Fraction

import numpy as np

from comparator.engine.compiling.rule_table import RuleTable
from comparator.engine.compiling.rules import Rule
from comparator.engine.compiling.tariffs import Tariff
from comparator.engine.rating.meter import Meter
from comparator.engine.records import Integers
from comparator.engine.traffic.classes import Traffic
from comparator.engine.vocabulary import Customer

Matches = tuple[tuple[Rule, ...], ...]  # for each class: its rule, or one for each slot of the timetable


def match_classes(traffic: Traffic, tariff: Tariff, customer: Customer) -> Matches:
    return tuple(tariff.index.rules_at_any_time(each, tariff.plan.id, customer) for each in traffic.classes)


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
