"""Settled records added up into the usage lines of each period's bill, and into what stays unpriced."""

from collections import Counter
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from comparator.engine.classes import CATEGORIES, RecordClass, factorise, sum_by
from comparator.engine.records import Flags, Integers
from comparator.engine.results import AppliedRate, Unpriced, UnpricedReason, UsageLine
from comparator.engine.setting import Setting
from comparator.engine.settling import Settlement
from comparator.engine.tariffs import Tariff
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


def tally(settlements: Sequence[Settlement], tariff: Tariff, setting: Setting, unpriceable: Flags) -> Tally:
    """`unpriceable` marks the classes that no published plan can price."""
    meter, traffic = settlements[0].meter, setting.traffic
    rules = meter.table.rules
    record, period, rule, billed = (
        _joined([getattr(each.meter, name) for each in settlements])
        for name in ("record", "period", "rule", "billed")
    )
    charge, included, waived, slowed, unpriced = (
        _joined([getattr(each, name) for each in settlements])
        for name in ("charge", "included", "waived", "slowed", "unpriced")
    )
    class_of = traffic.class_of[record]

    # Unpriced records are keyed past the last period, where no bill picks them up.
    shape = (meter.periods + 1, len(CATEGORIES), len(rules))
    bill = np.where(unpriced, meter.periods, period)
    keys, line_of = factorise((bill * shape[1] + traffic.category[record]) * shape[2] + rule)
    sums = [
        np.bincount(line_of),
        *(sum_by(line_of, column, len(keys)) for column in (billed, included, waived, charge)),
    ]
    rates: dict[int, int] = {}
    met = set()
    lines: list[list[UsageLine]] = [[] for _ in range(meter.periods)]
    for in_period, category, by_rule, *amounts in np.transpose(
        [*np.unravel_index(keys, shape), *sums]
    ).tolist():
        met.add(by_rule)
        if in_period < meter.periods and rules[by_rule].applied:
            lines[in_period].append(
                UsageLine(CATEGORIES[category], rates.setdefault(by_rule, len(rates)), *amounts)
            )

    missing = unpriced.nonzero()[0]
    missing = missing[~unpriceable[class_of[missing]]]
    priced_classes = np.flatnonzero(np.bincount(class_of[~unpriced])).tolist()
    return Tally(
        lines=list(map(tuple, lines)),
        rates=tuple(applied for index in rates if (applied := rules[index].applied)),
        unpriced=_unpriced(record[missing], slowed[missing], tariff, setting) if len(missing) else (),
        slowed_records=int(np.count_nonzero(slowed & ~unpriced)),
        notes=frozenset(note for index in met for note in rules[index].notes),
        places=frozenset().union(*(setting.places_of_classes[index] for index in priced_classes)),
    )


def _unpriced(records: Integers, slowed: Flags, tariff: Tariff, setting: Setting) -> tuple[Unpriced, ...]:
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


def _joined(columns: list[NDArray[Any]]) -> NDArray[Any]:
    return columns[0] if len(columns) == 1 else np.concatenate(columns)
