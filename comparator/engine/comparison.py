"""Usage priced under every plan that the person may buy, and ranked."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from comparator.engine.choice.menu import fixed_menu, full_menu
from comparator.engine.classes import RecordClass
from comparator.engine.eligibility import exclusion
from comparator.engine.messages import RefusalError, gettext_noop
from comparator.engine.metering import Matches, match_classes
from comparator.engine.offers import make_offer
from comparator.engine.options import Options
from comparator.engine.present import baseline, find_tariff
from comparator.engine.rating import Rater
from comparator.engine.records import Flags, Usage
from comparator.engine.results import ListUsed, Offer, Ranking
from comparator.engine.setting import Setting
from comparator.engine.summary import volumes
from comparator.engine.tariffs import CompiledList, Tariff
from comparator.engine.vocabulary import Customer

LISTED_UNPRICEABLE_RECORDS = 200

Progress = Callable[[int, int], object]


def compare(
    usage: Usage, lists: Sequence[CompiledList], options: Options, progress: Progress | None = None
) -> Ranking:
    """`lists` are all those in force: a record counts against an offer only if some plan can price it."""
    wanted = _wanted(lists, options)
    setting = Setting(usage, lists, options)
    exclusions = {tariff: exclusion(tariff, setting.needs, options) for tariff in wanted}
    allowed = [tariff for tariff in wanted if not exclusions[tariff]]
    tariffs = [tariff for compiled in lists for tariff in compiled.tariffs]
    unpriceable = np.array([not _can_be_priced(each, tariffs) for each in setting.traffic.classes])
    offers: list[Offer] = []
    for done, of_plan in enumerate(_offers(allowed, setting, unpriceable), start=1):
        offers += of_plan
        if progress:
            progress(done, len(allowed))
    offers.sort(key=lambda o: (not o.complete, o.unpriced_records, o.horizon.total, o.term, o.plan))
    positions = np.flatnonzero(unpriceable[setting.traffic.class_of])
    price_lists = (compiled.price_list for compiled in lists)
    return Ranking(
        usage=setting.summary,
        lists=tuple(
            ListUsed(each.operator, each.operator_name, each.version, each.dated) for each in price_lists
        ),
        offers=tuple(replace(offer, rank=rank) for rank, offer in enumerate(offers, start=1)),
        excluded=tuple(reason for reason in exclusions.values() if reason),
        unpriceable=volumes(setting.traffic, positions),
        unpriceable_positions=tuple(positions[:LISTED_UNPRICEABLE_RECORDS].tolist()),
        baseline=baseline(usage, setting, lists),
    )


def _wanted(lists: Sequence[CompiledList], options: Options) -> list[Tariff]:
    for plan in options.plans:
        find_tariff(lists, plan)
    operators = {compiled.price_list.operator for compiled in lists}
    for operator in (*options.operators, *options.existing_customer):
        if operator not in operators:
            raise RefusalError(
                gettext_noop("There is no published operator “%(operator)s”."), operator=operator
            )
    everything = not options.plans and not options.operators
    return [
        tariff
        for compiled in lists
        for tariff in compiled.tariffs
        if (everything or tariff.id in options.plans or tariff.price_list.operator in options.operators)
        and options.kind in (None, tariff.plan.kind)
        and any(options.term in (None, term.months) for term in tariff.plan.terms)
    ]


def _offers(tariffs: list[Tariff], setting: Setting, unpriceable: Flags) -> Iterator[list[Offer]]:
    """Each plan's offers. Only one rater lives at a time, since it holds arrays as long as the usage."""
    options = setting.options
    alike: dict[tuple[object, ...], tuple[Matches, list[Tariff]]] = {}
    for tariff in tariffs:
        matches = match_classes(setting.traffic, tariff, options.customer)
        key = tariff.index, tariff.usage_terms, tariff.services, matches
        alike.setdefault(key, (matches, []))[1].append(tariff)
    for matches, group in alike.values():
        menu = full_menu(group[0]) if options.addons == "best" else fixed_menu(group[0])
        rater = Rater(setting, group[0], matches, menu, unpriceable, options.accept_throttling)
        for tariff in group:
            terms = (term for term in tariff.plan.terms if options.term in (None, term.months))
            yield [make_offer(tariff, term, rater.under_term(term.months), setting) for term in terms]
        del rater


def _can_be_priced(records: RecordClass, tariffs: list[Tariff]) -> bool:
    for tariff in tariffs:
        for customer in [tariff.plan.customer] if tariff.plan.customer else Customer:
            for rule in tariff.index.rules_at_any_time(records, tariff.plan.id, customer):
                if rule.priced or rule.group in tariff.coverable_groups:
                    return True
    return False
