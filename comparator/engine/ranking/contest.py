"""The plans that one person may buy, each ready to price their usage."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from comparator.engine.choice.menu import fixed_menu, full_menu
from comparator.engine.compiling.tariffs import CompiledList, Tariff
from comparator.engine.messages import RefusalError, gettext_noop
from comparator.engine.model import Term
from comparator.engine.options import Options
from comparator.engine.ranking.eligibility import exclusion
from comparator.engine.ranking.present import find_tariff
from comparator.engine.rating.metering import Matches
from comparator.engine.rating.rater import Rater
from comparator.engine.rating.setting import Setting
from comparator.engine.records import Usage
from comparator.engine.results import Offer
from comparator.engine.traffic.classes import RecordClass
from comparator.engine.vocabulary import Customer


def standing(offer: Offer) -> tuple[bool, int, int, int, str]:
    """Offers are ranked by this, lowest first."""
    return not offer.complete, offer.unpriced_records, offer.horizon.total, offer.term, offer.plan


class Contest:
    """`lists` are all those in force: a record counts against an offer only if some plan can price it."""

    def __init__(self, usage: Usage, lists: Sequence[CompiledList], options: Options) -> None:
        wanted = _wanted(lists, options)
        self.setting = Setting(usage, lists, options)
        exclusions = {tariff: exclusion(tariff, self.setting.needs, options) for tariff in wanted}
        self.excluded = tuple(reason for reason in exclusions.values() if reason)
        self.allowed = [tariff for tariff in wanted if not exclusions[tariff]]
        tariffs = [tariff for compiled in lists for tariff in compiled.tariffs]
        classes = self.setting.traffic.classes
        self.unpriceable = np.array([not _can_be_priced(each, tariffs) for each in classes])

    def terms(self, tariff: Tariff) -> list[Term]:
        return [term for term in tariff.plan.terms if self.setting.options.term in (None, term.months)]

    def raters(self, tariffs: Sequence[Tariff]) -> Iterator[tuple[Tariff, Rater]]:
        """Plans that meet the same rules share a meter, and those with the same allowances too a rater.

        They come one meter at a time, since it holds arrays as long as the usage.
        """
        options = self.setting.options
        menu = full_menu if options.addons == "best" else fixed_menu
        for matches, group in self._by_rules(tariffs):
            meter = self.setting.meter(group[0], matches)
            raters: dict[object, Rater] = {}
            for tariff in group:
                if (rater := raters.get(tariff.usage_terms)) is None:
                    rater = raters[tariff.usage_terms] = Rater(
                        self.setting, tariff, meter, menu(tariff), self.unpriceable, options.accept_throttling
                    )
                yield tariff, rater

    def _by_rules(self, tariffs: Sequence[Tariff]) -> list[tuple[Matches, list[Tariff]]]:
        by_rates = defaultdict(list)
        for tariff in tariffs:
            chosen = tariff.chosen_number and tariff.chosen_number.id
            by_rates[(tariff.index, tariff.plan.cycle_days, chosen), tariff.own_rates].append(tariff)
        by_matches: dict[tuple[object, Matches], list[Tariff]] = defaultdict(list)
        for (shared, _), group in by_rates.items():
            by_matches[shared, self.setting.matches(group[0])] += group
        return [(matches, group) for (_, matches), group in by_matches.items()]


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


def _can_be_priced(records: RecordClass, tariffs: list[Tariff]) -> bool:
    for tariff in tariffs:
        for customer in [tariff.plan.customer] if tariff.plan.customer else Customer:
            for rule in tariff.index.rules_at_any_time(records, tariff.plan.id, customer):
                if rule.priced or rule.group in tariff.coverable_groups:
                    return True
    return False
