"""Settled records added up into the usage lines of each bill, and into what stays unpriced."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from comparator.engine.arrays import factorise, sum_by
from comparator.engine.compiling.plans import CompiledPlan
from comparator.engine.compiling.rules import Rule
from comparator.engine.rating.bill_layout import bill_layout
from comparator.engine.rating.settlement import Settlement
from comparator.engine.record_classes import CATEGORIES, RecordClass
from comparator.engine.records import Flags, Integers
from comparator.engine.results import AppliedRate, Unpriced, UnpricedReason, UsageLine
from comparator.engine.vocabulary import Category


class Tally(NamedTuple):
    """Money is in the list's basis. A weighted sum counts each period by its weight in the timeline."""

    lines: dict[int, tuple[UsageLine, ...]]  # for each period that is shown as a bill
    rates: tuple[AppliedRate, ...]
    groups_used: frozenset[tuple[Category, str]]  # each category of those lines, with each group of its rates
    charges: list[int]  # by period, as are the next two
    credited: list[int]
    topped_up: list[int]
    weighted_charges: dict[str, int]  # by category
    unpriced: tuple[Unpriced, ...]
    unpriced_entries: Integers
    slowed_records: int
    notes: frozenset[str]  # named by the rules that were met
    places: frozenset[str]  # of the priced records


def unpriced_reason(records: RecordClass, plan: CompiledPlan, slowed: bool, blocked: bool) -> UnpricedReason:
    if blocked or slowed:
        return UnpricedReason.BLOCKED if blocked else UnpricedReason.SLOWED
    offered = (records.service, bool(records.roaming)) in plan.services
    return UnpricedReason.NO_PRICE if offered else UnpricedReason.NOT_OFFERED


def tally(settled: Settlement, plan: CompiledPlan, rules: Sequence[Rule], unpriceable: Flags) -> Tally:
    """`rules` are the plan's own, whichever plan rated the records. No plan prices `unpriceable` classes."""
    records, unpriced, timeline = settled.records, settled.unpriced, settled.records.timeline
    layout, missing = bill_layout(records, unpriced.nonzero()[0]), settled.missing_prices(unpriceable)
    columns = settled.included, settled.waived, settled.charge, settled.surcharged
    included, waived, charge, surcharged = map(layout.sums, columns)
    weighted = sum_by(layout.category, charge * layout.weight, len(CATEGORIES)).tolist()
    return Tally(
        lines=layout.lines_of_bills(included, waived, charge, surcharged),
        rates=tuple([applied for each in layout.shown_rules if (applied := rules[each].applied)]),
        groups_used=layout.groups_used,
        charges=sum_by(layout.period, charge, timeline.period_count).tolist(),
        credited=settled.credited.tolist(),
        topped_up=settled.topped_up.tolist(),
        weighted_charges={name: weighted[index] for name, index in layout.counted_categories.items()},
        unpriced=_unpriced(settled, missing, plan),
        unpriced_entries=records.entry[missing],
        slowed_records=_distinct(records.record[settled.slowed & ~unpriced]) if settled.slowed.any() else 0,
        notes=frozenset([note for each in layout.rules_met for note in rules[each].notes]),
        places=layout.places,
    )


def _distinct(positions: Integers) -> int:
    return int(np.count_nonzero(np.bincount(positions)))


def _unpriced(settled: Settlement, missing: Integers, plan: CompiledPlan) -> tuple[Unpriced, ...]:
    if not len(missing):
        return ()
    traffic, record = settled.records.traffic, settled.records.record[missing]
    if settled.records.timeline.start_dates:  # a record that recurs through the horizon counts once
        first = np.zeros(len(traffic.usage), np.int64)
        first[record[::-1]] = missing[::-1] + 1
        record = first.nonzero()[0]
        missing = first[record] - 1
    keys, key_of = factorise(
        traffic.class_of[record] * 4 + settled.slowed[missing] * 2 + settled.blocked[missing]
    )
    counts: dict[tuple[Category, UnpricedReason], int] = defaultdict(int)
    quantities: dict[tuple[Category, UnpricedReason], int] = defaultdict(int)
    sums = np.bincount(key_of), sum_by(key_of, traffic.quantity[record], len(keys))
    for key, count, quantity in np.transpose([keys, *sums]).tolist():
        reason = unpriced_reason(traffic.classes[key // 4], plan, slowed=bool(key & 2), blocked=bool(key & 1))
        cause = traffic.categories[key // 4], reason
        counts[cause] += count
        quantities[cause] += quantity
    causes = sorted(counts, key=lambda cause: (CATEGORIES.index(cause[0]), cause[1]))
    return tuple(Unpriced(*cause, counts[cause], quantities[cause]) for cause in causes)
