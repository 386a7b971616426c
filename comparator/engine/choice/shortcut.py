"""A period's charges without settling its records, for the many holdings that are only tried.

Where each allowance and cap covers all of the records or none, the allowances act as one. A period then
costs what lies beyond the record that empties them, which running totals give at once.
"""

import numpy as np

from comparator.engine.compiling.grants import Holding
from comparator.engine.compiling.tariffs import Tariff
from comparator.engine.model import Effect
from comparator.engine.rating.meter import Meter
from comparator.engine.records import Integers


def charges_by_period(meter: Meter, tariff: Tariff, holding: Holding) -> list[int] | None:
    """None where the records must be settled."""
    if not meter.pays_only_for_units or holding.chosen_party is not None:
        return None
    groups = meter.groups
    granted = [each for each in tariff.granted(holding, meter.periods) if each.grant.covers & groups]
    caps = [cap for cap in tariff.caps if cap.covers & groups]
    for grant in (*(each.grant for each in granted), *caps):
        if grant.effect is not Effect.FREE or not grant.covers >= groups:
            return None
    limits = [each.amounts for each in granted if each.amounts is not None]
    if len(limits) < len(granted) or not len(meter):
        return [0] * meter.periods
    charges = _beyond(meter, sum(limits))
    for cap in caps:
        charges = np.minimum(charges, cap.size or 0)
    return [*charges.tolist()]


def _beyond(meter: Meter, free_units: Integers | int) -> Integers:
    units, charges = meter.running_totals
    starts, ends = meter.bounds[:-1], meter.bounds[1:]
    limit = units[starts] + free_units
    after = np.minimum(units.searchsorted(limit, side="right"), ends)
    partly_paid = meter.table.charges(meter.rule[after - 1], np.maximum(units[after] - limit, 0))
    return charges[ends] - charges[after] + partly_paid
