"""A fast path to each period's cost, for the many choices of add-ons that are only tried.

It needs independent periods, one line, records that pay only for their units, and allowances and caps that
each cover all of the records or none. The allowances then act as one, and a period costs what lies beyond the
record that empties them, which running totals give at once. A seeded test holds it equal to `settle`.
"""

import numpy as np

from comparator.engine.arrays import running_total
from comparator.engine.compiling.bucket_terms import UNLIMITED, Beyond
from comparator.engine.rating.accounts import Account, SelectedAddons
from comparator.engine.rating.rated_records import RatedRecords
from comparator.engine.records import Integers

_PLAIN = (Beyond.AT_THE_RATE, Beyond.WAIVED)


def quick_cost_by_period(records: RatedRecords, account: Account, addons: SelectedAddons) -> list[int] | None:
    """None where the records must be settled."""
    if len(account.lines) > 1 or account.contract.plan.settles_whole_bills:
        return None
    if not records.pays_only_for_units or addons.chosen_party is not None:
        return None
    groups = records.groups
    free_units: list[Integers | int] = []
    caps: list[Integers | int] = []
    for terms, _, fills, _ in account.allowances(addons) + account.caps:
        if groups.isdisjoint(terms.covers):
            continue
        if terms.beyond not in _PLAIN or terms.daily or terms.lasts or not terms.covers >= groups:
            return None
        (free_units if terms.is_free else caps).append(UNLIMITED if fills is None else fills)
    if not groups or any(each is UNLIMITED for each in free_units):
        return [0] * records.timeline.period_count
    if _RunningTotals not in records.memo:
        records.memo[_RunningTotals] = _RunningTotals(records)
    charges = records.memo[_RunningTotals].charges_beyond(sum(free_units))
    for cap in caps:
        charges = np.minimum(charges, cap)
    by_period: list[int] = charges.tolist()
    return by_period


class _RunningTotals:
    """Of the units that an allowance would cover, and of the full charges."""

    def __init__(self, records: RatedRecords) -> None:
        self._table, self._rule = records.table, records.rule
        self._units = running_total(records.billed * records.table.costs_units[records.rule])
        self._charges = running_total(records.full)
        bounds = records.period.searchsorted(np.arange(records.timeline.period_count + 1))
        self._ends = bounds[1:]
        self._units_at_start, self._charges_at_end = self._units[bounds[:-1]], self._charges[self._ends]

    def charges_beyond(self, free_units: Integers | int) -> Integers:
        limit = self._units_at_start + free_units
        after = np.minimum(self._units.searchsorted(limit, "right"), self._ends)
        partly_paid = self._table.charges(self._rule[after - 1], np.maximum(self._units[after] - limit, 0))
        return self._charges_at_end - self._charges[after] + partly_paid
