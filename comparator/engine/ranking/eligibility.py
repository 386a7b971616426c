"""Whether a customer may have a plan, and what it needs beside it to meet their needs."""

from typing import NamedTuple

from comparator.engine.compiling.tariffs import Tariff
from comparator.engine.model import Addon, AddonKind
from comparator.engine.money import to_grosze
from comparator.engine.options import Options
from comparator.engine.ranking.bundles import cheapest_bundle
from comparator.engine.results import Exclusion, ExclusionReason
from comparator.engine.vocabulary import Customer, Extra, PlanKind


class Needs(NamedTuple):
    lines: tuple[str, ...]
    channels: int
    switchboard: bool

    def lines_under(self, tariff: Tariff) -> tuple[str, ...]:
        """One for each subscription."""
        return self.lines if tariff.plan.kind is PlanKind.MOBILE and len(self.lines) > 1 else ("",)

    def channels_of_each(self, tariff: Tariff) -> int:
        return -(-self.channels // len(self.lines_under(tariff)))


def exclusion(tariff: Tariff, needs: Needs, options: Options) -> Exclusion | None:
    plan = tariff.plan

    def because(reason: ExclusionReason, needed: int = 0, available: int = 0) -> Exclusion:
        return Exclusion(tariff.id, plan.name, tariff.price_list.operator_name, reason, needed, available)

    if plan.customer not in (None, options.customer):
        for_business = plan.customer is Customer.BUSINESS
        return because(ExclusionReason.BUSINESS_ONLY if for_business else ExclusionReason.CONSUMERS_ONLY)
    subscriptions = len(needs.lines_under(tariff))
    if (
        plan.channels
        and needs.channels_of_each(tariff) > plan.channels
        and not tariff.of_kind(AddonKind.CHANNELS)
    ):
        return because(ExclusionReason.CHANNELS, needs.channels, plan.channels * subscriptions)
    if needs.switchboard and plan.kind is PlanKind.MOBILE and subscriptions == 1:
        return because(ExclusionReason.SWITCHBOARD)
    most_numbers = plan.max_extra_numbers if tariff.of_kind(AddonKind.NUMBERS) else 0
    if most_numbers is not None and options.extra_numbers > most_numbers:
        return because(ExclusionReason.EXTRA_NUMBERS, options.extra_numbers, most_numbers)
    if Extra.INTERNET in unpriced_extras(tariff, options):
        return because(ExclusionReason.NO_INTERNET)
    return None


def unpriced_extras(tariff: Tariff, options: Options) -> tuple[Extra, ...]:
    offered = {*tariff.plan.includes, *(addon.extra for addon in tariff.addons.values())}
    return tuple(extra for extra in dict.fromkeys(options.extras) if extra not in offered)


def needed_addons(
    tariff: Tariff, term_months: int, needs: Needs, options: Options
) -> list[tuple[Addon, int]]:
    """The cheapest channel extensions, number pools and optional services, with how many of each."""

    def cost(addon: Addon) -> int:
        return to_grosze(addon.fee_under(term_months) * options.months + addon.activation_fee)

    subscriptions = len(needs.lines_under(tariff))
    missing_channels = needs.channels_of_each(tariff) - (tariff.plan.channels or needs.channels)
    needed: list[tuple[Addon, int]] = []
    for kind, amount, times in (
        (AddonKind.CHANNELS, missing_channels, subscriptions),
        (AddonKind.NUMBERS, options.extra_numbers, 1),
    ):
        if amount > 0 and (sold := tariff.of_kind(kind)):
            bundle = cheapest_bundle(tuple((cost(addon), addon.size or 1) for addon in sold), amount)
            needed += [
                (addon, count * times) for addon, count in zip(sold, bundle.counts, strict=True) if count
            ]
    for extra in dict.fromkeys(options.extras):
        sold = [addon for addon in tariff.addons.values() if addon.extra is extra]
        if sold and extra not in tariff.plan.includes:
            addon = min(sold, key=cost)
            needed.append((addon, needs.channels if addon.per_channel else subscriptions))
    return needed
