"""Settled records added up into the usage lines of each period's bill, and into what stays unpriced."""

from bisect import bisect_left
from collections import Counter
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from comparator.engine.compiling.tariffs import Tariff
from comparator.engine.rating.setting import Setting
from comparator.engine.rating.settling import Settlement
from comparator.engine.records import Flags, Integers
from comparator.engine.results import AppliedRate, Unpriced, UnpricedReason, UsageLine
from comparator.engine.traffic.classes import CATEGORIES, RecordClass, factorise, sum_by
from comparator.engine.vocabulary import Category


class Tally(NamedTuple):
    lines: list[tuple[UsageLine, ...]]  # for each period
    rates: tuple[AppliedRate, ...]
    unpriced: tuple[Unpriced, ...]
    slowed_records: int
    notes: frozenset[str]  # named by the rules that were met
    places: frozenset[str]  # of the priced records


def unpriced_reason(records: RecordClass, tariff: Tariff, slowed: bool) -> UnpricedReason:
    if slowed:
        return UnpricedReason.SLOWED
    offered = (records.service, bool(records.roaming)) in tariff.services
    return UnpricedReason.NO_PRICE if offered else UnpricedReason.NOT_OFFERED


def tally(settled: Settlement, tariff: Tariff, setting: Setting, unpriceable: Flags) -> Tally:
    """`unpriceable` marks the classes that no published plan can price."""
    meter, unpriced = settled.meter, settled.unpriced
    rules, classes = meter.table.rules, meter.classes
    lines, rates = _usage_lines(settled)
    missing = unpriced.nonzero()[0]
    if len(missing):
        class_of = setting.traffic.class_of[meter.record]
        classes = np.flatnonzero(np.bincount(class_of[~unpriced])).tolist()
        missing = missing[~unpriceable[class_of[missing]]]
    return Tally(
        lines=lines,
        rates=tuple(applied for index in rates if (applied := rules[index].applied)),
        unpriced=_unpriced(meter.record[missing], settled.slowed[missing], tariff, setting),
        slowed_records=int(np.count_nonzero(settled.slowed & ~unpriced)),
        notes=frozenset(note for rule in meter.rules for note in rule.notes),
        places=frozenset().union(*(setting.places_of_classes[index] for index in classes)),
    )


def _usage_lines(settled: Settlement) -> tuple[list[tuple[UsageLine, ...]], list[int]]:
    """Each period's lines, and the rules that they refer to by position."""
    meter = settled.meter
    keys, line_of = meter.bill_lines
    columns = [meter.billed, settled.included, settled.waived, settled.charge]
    if settled.unpriced.any():
        line_of, *columns = (column[~settled.unpriced] for column in (line_of, *columns))
    size = keys.shape[1]
    records = np.bincount(line_of, minlength=size)
    table = np.array([*keys, records, *(sum_by(line_of, column, size) for column in columns)])
    period, category, rule, *amounts = table[:, (records > 0) & meter.table.has_rate[keys[2]]].tolist()
    rates = {index: position for position, index in enumerate(dict.fromkeys(rule))}
    rows = zip(map(CATEGORIES.__getitem__, category), map(rates.__getitem__, rule), *amounts, strict=True)
    lines = tuple(map(UsageLine._make, rows))
    bounds = [bisect_left(period, index) for index in range(meter.periods + 1)]
    return [lines[start:end] for start, end in pairwise(bounds)], list(rates)


def _unpriced(records: Integers, slowed: Flags, tariff: Tariff, setting: Setting) -> tuple[Unpriced, ...]:
    if not len(records):
        return ()
    traffic = setting.traffic
    keys, key_of = factorise(traffic.class_of[records] * 2 + slowed)
    counts: Counter[tuple[Category, UnpricedReason]] = Counter()
    quantities = counts.copy()
    sums = np.bincount(key_of), sum_by(key_of, traffic.quantity[records], len(keys))
    for key, count, quantity in np.transpose([keys, *sums]).tolist():
        each = traffic.classes[key // 2]
        cause = each.category, unpriced_reason(each, tariff, bool(key % 2))
        counts[cause] += count
        quantities[cause] += quantity
    causes = sorted(counts, key=lambda cause: (CATEGORIES.index(cause[0]), cause[1]))
    return tuple(Unpriced(*cause, counts[cause], quantities[cause]) for cause in causes)
