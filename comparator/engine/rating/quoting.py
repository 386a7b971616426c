"""One record at a plan's rate, as if no allowance were left."""

from dataclasses import dataclass

import numpy as np

from comparator.engine.compiling.tariffs import CompiledList
from comparator.engine.model import Allowance, Cap, Effect, Note, Rate
from comparator.engine.money import to_gross
from comparator.engine.rating.metering import match_classes, read_meter
from comparator.engine.rating.setting import classify_for
from comparator.engine.rating.tallies import unpriced_reason
from comparator.engine.records import Record, Usage
from comparator.engine.results import AppliedRate, UnpricedReason
from comparator.engine.vocabulary import Category, Customer


@dataclass(frozen=True)
class Quote:
    category: Category
    charge: int | None  # in the list's basis; None is unpriced
    gross: int | None
    reason: UnpricedReason | None
    billed: int
    rate: AppliedRate | None  # None where it is always free, or no rate matches
    row: Rate | None  # the rule that won, as the list has it
    allowances: tuple[Allowance, ...]  # the plan's own that would make it free
    caps: tuple[Cap, ...]
    addons: tuple[str, ...]  # the names of add-ons that would make it free
    notes: tuple[Note, ...]


def quote(record: Record, compiled: CompiledList, plan_id: str, customer: Customer) -> Quote:
    tariff, price_list = compiled.tariff(plan_id), compiled.price_list
    traffic = classify_for(Usage.of([record]), [compiled])
    meter = read_meter(traffic, tariff, match_classes(traffic, tariff, customer), np.zeros(1, np.int64), 1)
    rule = meter.table.rules[meter.rule[0]]
    charge = int(meter.full[0]) if rule.priced else None

    def makes_free(allowance: Allowance) -> bool:
        return rule.group in allowance.covers and allowance.effect in (Effect.FREE, Effect.FREE_THEN_SLOW)

    return Quote(
        category=traffic.classes[0].category,
        charge=charge,
        gross=charge and to_gross(charge, price_list.basis, price_list.vat_percent),
        reason=None if rule.priced else unpriced_reason(traffic.classes[0], tariff, slowed=False),
        billed=int(meter.billed[0]),
        rate=rule.applied,
        row=rule.rate,
        allowances=tuple(filter(makes_free, tariff.plan.allowances)),
        caps=tuple(cap for cap in tariff.plan.caps if rule.group in cap.covers),
        addons=tuple(
            addon.name for addon in tariff.addons.values() if any(map(makes_free, addon.allowances))
        ),
        notes=tariff.notes(frozenset(rule.notes), traffic.classes[0].places, always=False),
    )
