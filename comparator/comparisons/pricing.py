"""The steps from what was read to what the engine takes, which the site and `compare` share."""

from collections.abc import Callable, Sequence

from django.utils import timezone

from comparator.catalog.models import PriceListVersion
from comparator.catalog.queries import versions_in_force
from comparator.engine.adjusting import adjusted
from comparator.engine.itemising import itemise_all
from comparator.engine.messages import RefusalError, gettext_noop
from comparator.engine.options import Options
from comparator.engine.records import Usage
from comparator.engine.results import Offer, RecordCharge
from comparator.engine.summary import summarise
from comparator.engine.tariffs import CompiledList
from comparator.engine.vocabulary import Customer
from comparator.usage.profiles import Profile, complete_usage, profile_period, profile_usage


def versions_today() -> list[PriceListVersion]:
    if versions := versions_in_force(timezone.localdate()):
        return versions
    raise RefusalError(gettext_noop("No price list is in force, so there is nothing to compare."))


def whole_usage(records: Usage, profile: Profile | None, options: Options) -> Usage:
    if profile is None:
        return records
    if len(records):
        return complete_usage(records, profile, options.cycle_day)
    return profile_usage(profile, [profile_period(options.cycle_day)])


def preselected(usage: Usage, options: Options) -> Options:
    """The options, with the customer and the kind of plan filled in where the usage shows them."""
    changes: dict[str, object] = {}
    if usage.switchboard and "customer" not in options.model_fields_set:
        changes["customer"] = Customer.BUSINESS
    if options.kind is None and not options.plans:
        changes["kind"] = summarise(usage, options).suggested_kind
    return options.model_copy(update=changes)


def itemiser(
    usage: Usage, lists: Sequence[CompiledList], options: Options
) -> Callable[[Offer], list[RecordCharge]]:
    """What gives every record's charge under an offer, in row order."""
    priced = adjusted(usage, options)
    by_operator = {each.price_list.operator: each for each in lists}
    return lambda offer: itemise_all(priced, by_operator[offer.operator], offer, options)
