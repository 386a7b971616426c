"""What the person has now: their present plan as they hold it, and what they pay."""

from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from comparator.engine.choice.menu import fixed_menu
from comparator.engine.compiling.tariffs import UNKNOWN_PLAN, CompiledList, Tariff
from comparator.engine.messages import RefusalError, gettext_noop
from comparator.engine.model import AddonKind
from comparator.engine.money import half_up, to_grosze
from comparator.engine.ranking.offers import make_offer
from comparator.engine.rating.rater import Rater
from comparator.engine.rating.setting import Setting
from comparator.engine.records import Usage
from comparator.engine.results import Baseline, BaselineSource, Offer
from comparator.engine.traffic.adjusting import scale_factor
from comparator.engine.traffic.periods import period_of
from comparator.engine.traffic.summary import gross_charged


def find_tariff(lists: Sequence[CompiledList], plan: str) -> Tariff:
    for tariff in (tariff for compiled in lists for tariff in compiled.tariffs):
        if tariff.id == plan:
            return tariff
    raise RefusalError(UNKNOWN_PLAN, plan=plan)


def present_offer(setting: Setting, tariff: Tariff) -> Offer:
    """With the add-ons that the person names and no others. They have lived with any slowed data."""
    options = setting.options
    terms = [term for term in tariff.plan.terms if options.present_term in (None, term.months)]
    if not terms:
        raise RefusalError(
            gettext_noop("The plan “%(plan)s” has no term of this length: %(term)s."),
            plan=tariff.id,
            term=options.present_term or 0,
        )
    term = min(terms, key=lambda each: each.months)
    matches = setting.matches(tariff)
    menu = fixed_menu(tariff, options.present_addons)
    # A top-up that the person names is one that they buy to stay at full speed.
    tops_up = any(tariff.addons[name].kind is AddonKind.TOP_UP for name in options.present_addons)
    rater = Rater(
        setting, tariff, setting.meter(tariff, matches), menu, np.zeros(len(matches), np.bool_), not tops_up
    )
    return make_offer(tariff, term, rater.under_term(term.months), setting)


def baseline(usage: Usage, setting: Setting, lists: Sequence[CompiledList]) -> Baseline | None:
    options = setting.options
    if options.pays_now is not None:
        monthly = to_grosze(options.pays_now)
        return Baseline(BaselineSource.STATED, monthly, monthly * options.months, lower_bound=False)
    if options.present_plan:
        offer = present_offer(setting, find_tariff(lists, options.present_plan))
        total = offer.horizon.bills
        return Baseline(BaselineSource.PLAN, half_up(total, options.months), total, not offer.complete)
    if setting.summary.charged is None:
        return None
    counted = np.array([period.counted for period in setting.summary.periods])
    charged = gross_charged(usage[counted[period_of(usage.start, setting.summary.periods)]])
    mean = Fraction(charged, int(counted.sum())) * scale_factor(usage, options)
    return Baseline(BaselineSource.CHARGES, half_up(mean), half_up(mean * options.months), lower_bound=True)
