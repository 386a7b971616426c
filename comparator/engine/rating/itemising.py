"""The charge of each record under an offer, worked out again from the offer's stored cut-offs."""

from collections.abc import Iterator

import numpy as np

from comparator.engine.compiling.grants import Holding
from comparator.engine.compiling.tariffs import CompiledList, Tariff
from comparator.engine.model import AddonKind
from comparator.engine.options import Options
from comparator.engine.rating.ledger import Replay
from comparator.engine.rating.metering import match_classes, read_meter
from comparator.engine.rating.setting import classify_for
from comparator.engine.rating.settling import Settlement, settle
from comparator.engine.rating.tallies import unpriced_reason
from comparator.engine.records import Integers, Usage
from comparator.engine.results import Offer, RecordCharge, Subscription
from comparator.engine.traffic.adjusting import adjusted
from comparator.engine.traffic.classes import CATEGORIES, Traffic
from comparator.engine.traffic.needs import line_of
from comparator.engine.traffic.periods import period_of


def itemise_all(usage: Usage, compiled: CompiledList, offer: Offer, options: Options) -> list[RecordCharge]:
    """For each record of the adjusted usage, in the order of its rows."""
    usage = adjusted(usage, options)
    return itemise(usage, np.argsort(usage.time_order()), compiled, offer, options)


def itemise(
    records: Usage, positions: Integers, compiled: CompiledList, offer: Offer, options: Options
) -> list[RecordCharge]:
    """`records` are any of the adjusted usage, and `positions` their places in its `time_order()`."""
    if not len(records):
        return []
    tariff = compiled.tariff(offer.plan)
    traffic = classify_for(records.compacted(), [compiled])
    periods = [bill.period for bill in offer.bills]
    matches = match_classes(traffic, tariff, options.customer)
    meter = read_meter(traffic, tariff, matches, period_of(records.start, periods), len(periods))
    line = line_of(records, tuple(each.line for each in offer.subscriptions))
    charges: dict[int, RecordCharge] = {}
    for index in np.unique(line).tolist():
        subscription = offer.subscriptions[index]
        holding = _holding(subscription, tariff, traffic, len(periods))
        replay = Replay(subscription.cutoffs, np.asarray(positions))
        settled = settle(meter[line == index], tariff, holding, options.accept_throttling, replay)
        charges.update(zip(settled.meter.record.tolist(), _record_charges(settled, tariff), strict=True))
    return [charges[index] for index in range(len(records))]


def _holding(subscription: Subscription, tariff: Tariff, traffic: Traffic, periods: int) -> Holding:
    """How many packs were bought does not matter here: the cut-offs say how far they went."""
    addons = [tariff.addons[name] for name in subscription.addons]
    number = subscription.chosen_number
    return Holding(
        recurring=tuple(addon for addon in addons if addon.kind is AddonKind.RECURRING),
        packs={addon.id: np.zeros(periods, np.int64) for addon in addons if addon.is_pack},
        chosen_party=traffic.parties.index(number) if number in traffic.parties else None,
    )


def _record_charges(settled: Settlement, tariff: Tariff) -> Iterator[RecordCharge]:
    meter, traffic = settled.meter, settled.meter.traffic
    columns = (
        traffic.class_of[meter.record],
        traffic.category[meter.record],
        meter.rule,
        meter.billed,
        *settled[1:],
    )
    for class_of, category, rule, billed, charge, included, waived, slowed, unpriced in zip(
        *(column.tolist() for column in columns), strict=True
    ):
        reason = unpriced_reason(traffic.classes[class_of], tariff, slowed) if unpriced else None
        applied = meter.table.rules[rule].applied
        amount = None if unpriced else charge
        yield RecordCharge(CATEGORIES[category], amount, reason, applied, billed, included, waived, slowed)
