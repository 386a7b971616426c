"""The best add-ons, found by trying everything with the record-by-record rater."""

from fractions import Fraction
from itertools import combinations, product

from comparator.engine.destinations.numbers import classify
from tests.engine.oracle import Subscription, in_time_order, raw_quantity


def may_hold(addon, held):
    others = [other for other in held if other is not addon]
    names = {name for other in others for name in (other.id, other.family) if name}
    return (
        (addon.is_pack or addon.family not in names)
        and set(addon.requires) <= names
        and not set(addon.excludes) & names
        and not any({addon.id, addon.family} & set(other.excludes) for other in others)
    )


def purchases(packs, records):
    """Any number of each pack, up to as many as would carry everything alone."""
    most = []
    for pack in packs:
        service = "data" if "data" in pack.allowances[0].covers else "call"
        need = sum(raw_quantity(r) + 100 for r in records if r.service == service)
        most.append(need // pack.allowances[0].size + 1)
    for counts in product(*(range(count + 1) for count in most)):
        yield [pack for pack, count in zip(packs, counts, strict=True) for _ in range(count)]


def least_possible(price_list, records, periods, options):
    """(unpriced records, exact cost over the horizon in grosze) of the list's only plan and term."""
    (plan,) = price_list.plans
    (term,) = plan.terms
    by_period = [
        [r for r in in_time_order(records) if p.start <= r.start.date() <= p.last_day] for p in periods
    ]
    lasting = [addon for addon in price_list.addons if not addon.is_pack]
    numbers = [classify(record.number) for record in records]
    friends = {n.digits for n in numbers if n.place == "PL" and n.kind in ("fixed", "mobile")}

    def period_outcome(held, chosen, packs, records):
        line = Subscription(
            price_list, plan, options.customer, held, packs, chosen, options.accept_throttling
        )
        charges = [line.charge(record) for record in records]
        fees = term.monthly_fee + sum(addon.fee for addon in (*held, *packs))
        return charges.count(None), sum(filter(None, charges)) + int(fees * 100)

    def outcome(held, chosen):
        sold = [addon for addon in price_list.addons if addon.is_pack and may_hold(addon, held)]
        bills = [
            min(period_outcome(held, chosen, packs, records) for packs in purchases(sold, records))
            for records in by_period
        ]
        counted = [cost for (_, cost), period in zip(bills, periods, strict=True) if period.counted]
        once = int(100 * (term.activation_fee + sum(addon.activation_fee for addon in held)))
        return sum(unpriced for unpriced, _ in bills), once + Fraction(
            sum(counted) * options.months, len(counted)
        )

    return min(
        outcome(held, chosen)
        for size in range(len(lasting) + 1)
        for held in combinations(lasting, size)
        if all(may_hold(addon, held) for addon in held)
        for chosen in (friends if any(addon.chosen_prices for addon in held) else [""])
    )
