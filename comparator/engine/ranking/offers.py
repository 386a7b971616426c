"""A rating and a contract put together as an offer whose lines add up."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from fractions import Fraction
from operator import attrgetter

from comparator.engine.compiling.tariffs import Tariff
from comparator.engine.model import Term
from comparator.engine.money import apportion, to_gross, to_grosze
from comparator.engine.ranking.contracts import Contract, periods_a_month
from comparator.engine.ranking.eligibility import needed_addons, unpriced_extras
from comparator.engine.rating.rater import Rating
from comparator.engine.rating.setting import Setting
from comparator.engine.results import (
    Bill,
    CostPart,
    FeeKind,
    FeeLine,
    Horizon,
    Offer,
    Order,
    Statement,
    UsageLine,
)
from comparator.engine.vocabulary import Basis

_PART_OF_FEE = dict.fromkeys(FeeKind, CostPart.PLAN) | dict.fromkeys(
    (FeeKind.ADDON, FeeKind.PACK), CostPart.ADDONS
)
_amount = attrgetter("amount")


def make_offer(tariff: Tariff, term: Term, rating: Rating, setting: Setting) -> Offer:
    """Its rank is still to be given."""
    options, price_list = setting.options, tariff.price_list
    contract = Contract(tariff, term, len(rating.subscriptions), options)
    orders = rating.orders + tuple(
        Order(
            a.id, a.name, a.kind, "", count, to_grosze(a.fee_under(term.months)), "", True, None, 0, a.source
        )
        for a, count in needed_addons(tariff, term.months, setting.needs, options)
    )
    held: Counter[str] = Counter()
    for order in orders:
        held[order.addon] += order.count

    def line(kind: FeeKind, name: str, count: int) -> FeeLine:
        addon = tariff.addons[name]
        price = addon.activation_fee if kind is FeeKind.ACTIVATION else addon.fee_under(term.months)
        return FeeLine(kind, addon.name, count, to_grosze(price), addon.source)

    monthly = contract.monthly_lines()
    monthly += [line(FeeKind.ADDON, name, count) for name, count in held.items() if name not in rating.packs]
    bills = []
    for index, period in enumerate(rating.periods):
        packs = [line(FeeKind.PACK, name, int(n[index])) for name, n in rating.packs.items() if n[index]]
        bills.append(Bill(period, _statement(tariff, monthly + packs, rating.tally.lines[index])))
    activations = [line(FeeKind.ACTIVATION, name, count) for name, count in held.items()]
    one_off = _statement(
        tariff, contract.activation_lines() + [each for each in activations if each.price], ()
    )
    counted = [bill.statement for bill in bills if bill.period.counted]
    mean_bill = Fraction(sum(statement.total for statement in counted), len(counted))
    horizon = contract.horizon(options.months, one_off.total, mean_bill)
    return Offer(
        rank=0,
        plan=tariff.id,
        plan_name=tariff.plan.name,
        operator=price_list.operator,
        operator_name=price_list.operator_name,
        version=price_list.version,
        kind=tariff.plan.kind,
        term=term.months,
        basis=price_list.basis,
        vat_percent=price_list.vat_percent,
        cycle_days=tariff.plan.cycle_days,
        includes=tariff.plan.includes,
        orders=orders,
        one_off=one_off,
        bills=tuple(bills),
        horizon=horizon,
        spent_by_month=contract.spent_by_month(one_off.total, mean_bill),
        monthly_parts=_monthly_parts(tariff, counted, horizon),
        rates=rating.tally.rates,
        unpriced=rating.tally.unpriced,
        unpriced_extras=unpriced_extras(tariff, options),
        slowed_records=rating.tally.slowed_records,
        notes=tariff.notes(
            rating.tally.notes.union(*(tariff.addons[name].notes for name in held)), rating.tally.places
        ),
        subscriptions=rating.subscriptions,
    )


def _statement(tariff: Tariff, fees: Sequence[FeeLine], usage: tuple[UsageLine, ...]) -> Statement:
    amount = sum(map(_amount, fees)) + sum(map(_amount, usage))
    total = to_gross(amount, tariff.price_list.basis, tariff.price_list.vat_percent)
    return Statement(tuple(fees), usage, total - amount, total)


def _monthly_parts(tariff: Tariff, counted: list[Statement], horizon: Horizon) -> dict[str, int]:
    on_bills: dict[str, int] = defaultdict(int)
    for statement in counted:
        for fee in statement.fees:
            on_bills[_PART_OF_FEE[fee.kind]] += fee.amount
        for line in statement.usage:
            on_bills[line.category] += line.amount
    vat = tariff.price_list.vat_percent if tariff.price_list.basis is Basis.NET else 0
    to_horizon = Fraction(periods_a_month(tariff) * horizon.months * (100 + vat), 100 * len(counted))
    times, over = to_horizon.as_integer_ratio()
    weights = Counter({str(part): amount * times for part, amount in on_bills.items()})
    weights[CostPart.PLAN.value] = max(weights[CostPart.PLAN.value] + horizon.fee_changes * over, 0)
    weights[CostPart.ONE_OFF.value] = horizon.one_off * over
    weights[CostPart.EARLY_EXIT.value] = horizon.early_exit * over
    return apportion(horizon.monthly, weights)
