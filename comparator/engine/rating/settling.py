"""One subscription's records through its allowances, limits and caps, to a charge for each."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from comparator.engine.compiling.grants import SLOWING, Grant, Granted, Holding, in_each_period
from comparator.engine.compiling.rule_table import round_up
from comparator.engine.compiling.tariffs import Tariff
from comparator.engine.model import Effect
from comparator.engine.rating.ledger import Ledger
from comparator.engine.rating.meter import Meter
from comparator.engine.records import Flags, Integers
from comparator.engine.traffic.classes import sum_by


class Settlement(NamedTuple):
    meter: Meter
    charge: Integers  # 0 where unpriced
    included: Integers
    waived: Integers
    slowed: Flags
    unpriced: Flags

    @classmethod
    def join(cls, parts: Sequence["Settlement"]) -> "Settlement":
        """Several subscriptions' as one, no longer in time order."""
        if len(parts) == 1:
            return parts[0]
        meters, *columns = zip(*parts, strict=True)
        return cls(Meter.join(meters), *map(np.concatenate, columns))

    def charges_by_period(self) -> Integers:
        return sum_by(self.meter.period, self.charge, self.meter.periods)

    def unpriced_by_period(self) -> Integers:
        return np.bincount(self.meter.period[self.unpriced], minlength=self.meter.periods)


def settle(
    meter: Meter, tariff: Tariff, holding: Holding, accept_throttling: bool, ledger: Ledger | None = None
) -> Settlement:
    ledger = ledger or Ledger()
    if holding.chosen_party is not None:
        meter = meter.with_chosen(meter.calling(holding.chosen_party))
    granted = tariff.granted(holding, meter.periods)
    paid = _unpaid_for(meter, granted, ledger)
    slowed, surcharges = _beyond_limits(meter, granted, ledger)

    included = meter.billed - paid
    charge = meter.full.copy()
    changed = (included > 0) | np.isin(meter.record, list(surcharges)) if surcharges else included
    repriced = changed.nonzero()[0]
    if len(repriced):
        charge[repriced] = meter.charges(repriced, paid[repriced], surcharges)
    unpriced = ~meter.table.priced[meter.rule] & (paid > 0)
    if not accept_throttling:
        unpriced |= slowed
    charge[unpriced] = 0

    waived = np.zeros(len(meter), np.int64)
    for cap in tariff.caps:
        selection = meter.covered_by(cap.covers)
        demand = charge[selection]
        charge[selection] = _shares(in_each_period(cap, meter.periods), meter, selection, demand, ledger)
        waived[selection] = demand - charge[selection]
    return Settlement(meter, charge, included, waived, slowed, unpriced)


def _unpaid_for(meter: Meter, granted: list[Granted], ledger: Ledger) -> Integers:
    """The billed units that no allowance covers."""
    left = meter.billed.copy()
    for each in granted:
        if each.grant.effect not in (Effect.FREE, Effect.FREE_THEN_SLOW):
            continue
        selection = meter.using(each.grant.covers)
        if each.grant.effect is Effect.FREE_THEN_SLOW or each.amounts is None:
            left[selection] = 0
        else:
            left[selection] -= _shares(each, meter, selection, left[selection], ledger)
    return left


def _beyond_limits(meter: Meter, granted: list[Granted], ledger: Ledger) -> tuple[Flags, dict[int, Fraction]]:
    """Which records are slowed, and the ticks of surcharge on each that has any."""
    slowed = np.zeros(len(meter), np.bool_)
    surcharges: dict[int, Fraction] = {}
    for each in granted:
        if each.grant.effect is Effect.FREE:
            continue
        selection = meter.covered_by(each.grant.covers)
        demand = counted_units(meter, selection, each.grant)
        beyond = demand - _shares(each, meter, selection, demand, ledger)
        over = beyond.nonzero()[0]
        if each.grant.effect in SLOWING:
            slowed[selection[over]] = True
        else:
            for record, units in zip(
                meter.record[selection[over]].tolist(), beyond[over].tolist(), strict=True
            ):
                surcharges[record] = surcharges.get(record, 0) + each.grant.surcharge * units
    return slowed, surcharges


def counted_units(meter: Meter, selection: Integers, grant: Grant) -> Integers:
    if grant.step:
        return round_up(meter.traffic.quantity[meter.record[selection]], grant.step)
    return meter.billed[selection]


def _shares(
    granted: Granted, meter: Meter, selection: Integers, demand: Integers, ledger: Ledger
) -> Integers:
    if granted.amounts is None or not len(selection):
        return demand
    return ledger.shares(granted.grant.key, granted.amounts, meter, selection, demand)
