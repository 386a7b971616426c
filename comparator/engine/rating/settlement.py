"""An account's records through its buckets, to a charge for each record and an adjustment of each bill."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from comparator.engine.arrays import sum_by
from comparator.engine.compiling.bucket_terms import Beyond, BucketTerms
from comparator.engine.money import to_grosze
from comparator.engine.rating.accounts import Account, SelectedAddons
from comparator.engine.rating.buckets import (
    Bucket,
    Demand,
    Draw,
    Drawing,
    covered_records,
    demand_for,
    draw,
    filled,
    full_demand,
)
from comparator.engine.rating.rated_records import RatedRecords
from comparator.engine.records import Flags, Integers

_COVER_UNITS = (Beyond.AT_THE_RATE, Beyond.BLOCKED)


class Settlement(NamedTuple):
    records: RatedRecords
    draws: list[Draw]
    credited: Integers  # by period: what a money allowance pays
    topped_up: Integers  # by period: what a minimum spend adds
    charge: Integers  # by record, as are all below; 0 where unpriced
    included: Integers  # the billed units that allowances cover
    waived: Integers  # what caps take off
    surcharged: Integers  # the part of the charge that is for data beyond the EU limit
    slowed: Flags
    blocked: Flags
    unpriced: Flags

    @classmethod
    def join(cls, parts: Sequence["Settlement"]) -> "Settlement":
        """Several accounts' as one, no longer in time order."""
        if len(parts) == 1:
            return parts[0]
        records, draws, credited, topped_up, *columns = zip(*parts, strict=True)
        all_draws = [each for some in draws for each in some]
        return cls(
            RatedRecords.join(records),
            all_draws,
            np.sum(credited, axis=0),
            np.sum(topped_up, axis=0),
            *map(np.concatenate, columns),
        )

    def cost_by_period(self) -> Integers:
        charges = sum_by(self.records.period, self.charge, self.records.timeline.period_count)
        return charges - self.credited + self.topped_up

    def missing_prices(self, unpriceable: Flags) -> Integers:
        """The unpriced records that count against the plan: all but those of classes that no plan prices."""
        unpriced: Integers = self.unpriced.nonzero()[0]
        return unpriced[~unpriceable[self.records.class_of[unpriced]]] if len(unpriced) else unpriced

    def unpriced_by_period(self) -> Integers:
        return np.bincount(self.records.period[self.unpriced], minlength=self.records.timeline.period_count)


def settle(
    records: RatedRecords, account: Account, addons: SelectedAddons, drawing: Drawing = draw
) -> Settlement:
    """The steps are those of `docs/pricing.md`. `drawing` may be a `Replay` of stored cut-offs."""
    if addons.chosen_party is not None:
        records = records.with_chosen_number(addons.chosen_party)
    bill = _OpenBill(records, drawing)
    allowances = account.allowances(addons)
    for bucket in allowances:
        if bucket.terms.is_free:
            bill.cover_units(bucket)
    for bucket in allowances:
        if bucket.terms.beyond is not Beyond.AT_THE_RATE:
            bill.apply_limit(bucket)
    bill.price_the_rest(account.accepts_throttling)
    for cap in account.caps:
        bill.apply_cap(cap)
    if records.meet_eu_limit:
        bill.surcharge_beyond(account.eu_limit(addons))
    return bill.close(account)


class _OpenBill:
    """A column that most plans leave empty is the records' shared one, until a step needs to write to it."""

    def __init__(self, records: RatedRecords, drawing: Drawing) -> None:
        self.records, self.drawing = records, drawing
        self.draws: list[Draw] = []
        self.paid = records.billed.copy()  # the units that no allowance has covered yet
        self.covered_groups: set[str] = set()
        self.charge = self.waived = self.surcharged = records.zeros
        self.slowed = self.blocked = self.unpriced = self.setup_waived = records.unflagged
        self.surcharges: dict[int, Fraction] = {}  # ticks, by entry

    def cover_units(self, bucket: Bucket) -> None:
        records, terms = self.records, bucket.terms
        is_first = self.covered_groups.isdisjoint(terms.covers)
        self.covered_groups |= terms.covers
        if terms.beyond not in _COVER_UNITS:  # free beyond the amount too, only slower
            self.paid[records.costing_units(terms.covers)] = 0
            return
        demand = full_demand(bucket, records) if is_first else demand_for(self.paid, bucket, records)
        drawn = self._draw(bucket, demand)
        self.paid[demand.selection] = 0 if drawn.is_met else demand.amounts - drawn.granted
        if terms.waives_setup:
            self.setup_waived = _flagged(self.setup_waived, demand.selection[drawn.granted > 0])

    def apply_limit(self, bucket: Bucket) -> None:
        if bucket.terms.beyond is Beyond.BLOCKED:  # it comes after every allowance, since a pack lifts it
            selection = covered_records(bucket, self.records).selection
            self.blocked = _flagged(self.blocked, selection[self.paid[selection] > 0])
            return
        selection, beyond = self._beyond(bucket)
        if bucket.terms.beyond is Beyond.SLOWED:
            self.slowed = _flagged(self.slowed, selection)
            return
        for entry, units in zip(self.records.entry[selection].tolist(), beyond.tolist(), strict=True):
            self.surcharges[entry] = self.surcharges.get(entry, 0) + bucket.terms.surcharge * units

    def price_the_rest(self, accepts_throttling: bool) -> None:
        records = self.records
        changed, pays = self.paid < records.billed, self.paid > 0
        self.charge = records.full * ~changed
        # Most records are wholly covered, and need no arithmetic.
        changed &= pays if records.table.prices_only_units else pays | records.cost_beside_units
        if self.surcharges:
            changed |= np.isin(records.entry, list(self.surcharges))
        repriced = changed.nonzero()[0]
        if len(repriced):
            waived = None if self.setup_waived is records.unflagged else self.setup_waived[repriced]
            self.charge[repriced] = records.charges(repriced, self.paid[repriced], self.surcharges, waived)
        self.unpriced = records.lack_a_price & pays
        for cut_off in (self.blocked, records.unflagged if accepts_throttling else self.slowed):
            if cut_off is not records.unflagged:
                self.unpriced |= cut_off
        self.charge[self.unpriced] = 0

    def apply_cap(self, cap: Bucket) -> None:
        drawn = self._draw(cap, demand := demand_for(self.charge, cap, self.records))
        if not drawn.is_met:
            self.charge[demand.selection] = drawn.granted
            self.waived = self.waived.copy()
            self.waived[demand.selection] += demand.amounts - drawn.granted

    def surcharge_beyond(self, eu_limit: Bucket) -> None:
        selection, beyond = self._beyond(eu_limit)
        if not len(selection):
            return
        priced = ~self.unpriced[selection]
        selection, table = selection[priced], self.records.table
        rule, paid = self.records.rule[selection], self.paid[selection]
        with_surcharge = table.charges_beyond_eu_limit(rule, paid, beyond[priced])
        self.surcharged = self.surcharged.copy()
        self.surcharged[selection] = with_surcharge - table.charges(rule, paid)
        self.charge[selection] += self.surcharged[selection]

    def close(self, account: Account) -> Settlement:
        included = np.subtract(self.records.billed, self.paid, out=self.paid)
        columns = self.charge, included, self.waived, self.surcharged
        flags = self.slowed, self.blocked, self.unpriced
        return Settlement(self.records, self.draws, *self._adjustments(account), *columns, *flags)

    def _adjustments(self, account: Account) -> tuple[Integers, Integers]:
        """For each period, what the money allowances pay and the minimum spends add."""
        plan, timeline = account.contract.plan, self.records.timeline
        if not plan.settles_whole_bills:
            nothing = np.zeros(timeline.period_count, np.int64)
            return nothing, nothing
        money_allowance = to_grosze(plan.listed.money_allowance)
        terms = BucketTerms("bill", plan.all_groups, money_allowance, Beyond.WAIVED)
        spent = demand_for(self.charge, filled(terms, len(account.lines), timeline), self.records).wanted
        credited = np.minimum(spent, money_allowance)
        topped_up = np.maximum(to_grosze(plan.listed.minimum_spend) - (spent - credited), 0)
        return credited.sum(axis=0), topped_up.sum(axis=0)

    def _beyond(self, limit: Bucket) -> tuple[Integers, Integers]:
        """The records that pass the limit, and their units beyond it."""
        drawn = self._draw(limit, demand := full_demand(limit, self.records, limit.terms.step))
        beyond = demand.amounts[:0] if drawn.is_met else demand.amounts - drawn.granted
        over = beyond.nonzero()[0]
        return demand.selection[over], beyond[over]

    def _draw(self, bucket: Bucket, demand: Demand) -> Draw:
        if not len(demand.amounts):
            return Draw(bucket, demand, demand.amounts, 0)
        self.draws.append(self.drawing(bucket, self.records, demand))
        return self.draws[-1]


def _flagged(flags: Flags, selection: Integers) -> Flags:
    if len(selection):
        flags = flags.copy()
        flags[selection] = True
    return flags
