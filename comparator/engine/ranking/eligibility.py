"""Whether a customer may have a plan, and what it needs beside it to meet their needs."""

from comparator.engine.choice.bundles import cheapest_bundle
from comparator.engine.compiling.plans import CompiledPlan
from comparator.engine.model import Addon, AddonKind
from comparator.engine.money import to_grosze
from comparator.engine.options import Options
from comparator.engine.rating.context import ComparisonContext, Needs
from comparator.engine.results import Exclusion, ExclusionReason
from comparator.engine.vocabulary import Customer, Extra, PlanKind

MAX_SETTLED_RECORDS = 6_000_000  # about a gigabyte of columns


def exclusion(plan: CompiledPlan, context: ComparisonContext) -> Exclusion | None:
    listed, needs, options = plan.listed, context.needs, context.options

    def because(reason: ExclusionReason, needed: int = 0, available: int = 0) -> Exclusion:
        return Exclusion(plan.id, listed.name, plan.price_list.operator_name, reason, needed, available)

    if listed.customer not in (None, options.customer):
        for_business = listed.customer is Customer.BUSINESS
        return because(ExclusionReason.BUSINESS_ONLY if for_business else ExclusionReason.CONSUMERS_ONLY)
    lines = len(needs.lines_under(plan))
    if (
        listed.channels
        and needs.channels_of_each_line(plan) > listed.channels
        and not plan.addons_of_kind(AddonKind.CHANNELS)
    ):
        return because(ExclusionReason.CHANNELS, needs.channels, listed.channels * lines)
    if needs.switchboard and listed.kind is PlanKind.MOBILE and lines == 1:
        return because(ExclusionReason.SWITCHBOARD)
    if options.extra_numbers:
        most_numbers = listed.max_extra_numbers if plan.addons_of_kind(AddonKind.NUMBERS) else 0
        if most_numbers is not None and options.extra_numbers > most_numbers:
            return because(ExclusionReason.EXTRA_NUMBERS, options.extra_numbers, most_numbers)
    if options.extras and Extra.INTERNET in unpriced_extras(plan, options):
        return because(ExclusionReason.NO_INTERNET)
    repeated = context.records_over_horizon
    if repeated > MAX_SETTLED_RECORDS and any(
        map(context.periods_depend_on_each_other, context.contracts(plan, options.term))
    ):
        return because(ExclusionReason.TOO_MANY_RECORDS, repeated, MAX_SETTLED_RECORDS)
    return None


def unpriced_extras(plan: CompiledPlan, options: Options) -> tuple[Extra, ...]:
    return tuple([extra for extra in dict.fromkeys(options.extras) if extra not in plan.extras])


def needed_addons(
    plan: CompiledPlan, term_months: int, needs: Needs, options: Options
) -> list[tuple[Addon, int]]:
    """The cheapest channel extensions, number pools and optional services, with how many of each."""

    def cost(addon: Addon) -> int:
        return to_grosze(addon.fee_under(term_months) * options.months + addon.activation_fee)

    lines = len(needs.lines_under(plan))
    missing_channels = needs.channels_of_each_line(plan) - (plan.listed.channels or needs.channels)
    needed: list[tuple[Addon, int]] = []
    for kind, amount, times in (
        (AddonKind.CHANNELS, missing_channels, lines),
        (AddonKind.NUMBERS, options.extra_numbers, 1),
    ):
        if amount > 0 and (sold := plan.addons_of_kind(kind)):
            bundle = cheapest_bundle(tuple((cost(addon), addon.size or 1) for addon in sold), amount)
            needed += [
                (addon, count * times) for addon, count in zip(sold, bundle.counts, strict=True) if count
            ]
    for extra in dict.fromkeys(options.extras):
        sold = [addon for addon in plan.addons.values() if addon.extra is extra]
        if sold and extra not in plan.listed.includes:
            addon = min(sold, key=cost)
            needed.append((addon, needs.channels if addon.per_channel else lines))
    return needed
