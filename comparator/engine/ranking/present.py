"""What the person has now: their present plan as they hold it, and what they pay."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

import numpy as np

from comparator.engine.choice.menu import fixed_menu
from comparator.engine.compiling.plans import CompiledList, CompiledPlan, find_plan
from comparator.engine.messages import RefusalError, gettext_noop
from comparator.engine.model import AddonKind
from comparator.engine.money import half_up, to_grosze
from comparator.engine.ranking.offers import build_offer
from comparator.engine.ranking.pricers import UsagePricer
from comparator.engine.ranking.usage_costs import CostRequest, usage_costs
from comparator.engine.rating.context import ComparisonContext
from comparator.engine.records import Usage
from comparator.engine.results import Baseline, BaselineSource, Offer
from comparator.engine.traffic.adjusting import scale_factor
from comparator.engine.traffic.periods import period_of
from comparator.engine.traffic.summary import gross_charged


def present_offer(context: ComparisonContext, plan: CompiledPlan) -> Offer:
    """With the add-ons that the person names and no others. They have lived with any slowed data."""
    options = context.options
    contracts = context.contracts(plan, options.present_term)
    if not contracts:
        raise RefusalError(
            gettext_noop("The plan “%(plan)s” has no term of this length: %(term)s."),
            plan=plan.id,
            term=options.present_term or 0,
        )
    contract = min(contracts, key=lambda each: each.term.months)
    menu = fixed_menu(plan, options.present_addons)
    # A top-up that the person names is one that they buy to stay at full speed.
    tops_up = any(plan.addons[name].kind is AddonKind.TOP_UP for name in options.present_addons)
    pricer = UsagePricer(context, contract, unpriceable=np.zeros(len(context.traffic.classes), np.bool_))
    (costs,) = usage_costs([CostRequest(contract, pricer, menu, accepts_throttling=not tops_up)])
    return build_offer(contract, costs, context)


def baseline(usage: Usage, context: ComparisonContext, lists: Sequence[CompiledList]) -> Baseline | None:
    options = context.options
    if not (found := _paid_now(usage, context, lists)):
        return None
    leaving_cost = None if options.leaving_cost is None else to_grosze(options.leaving_cost)
    return replace(found, contract_ends=options.contract_ends, leaving_cost=leaving_cost)


def _paid_now(usage: Usage, context: ComparisonContext, lists: Sequence[CompiledList]) -> Baseline | None:
    options = context.options
    if options.pays_now is not None:
        monthly = to_grosze(options.pays_now)
        return Baseline(BaselineSource.STATED, monthly, monthly * options.months, lower_bound=False)
    if options.present_plan:
        offer = present_offer(context, find_plan(lists, options.present_plan))
        total = offer.horizon.bills
        return Baseline(
            BaselineSource.PLAN,
            half_up(total, options.months),
            total,
            bool(offer.unpriced or offer.unpriced_extras),
        )
    if context.summary.charged is None:
        return None
    counted = np.array([period.counted for period in context.summary.periods])
    charged = gross_charged(usage[counted[period_of(usage.start, context.summary.periods)]])
    mean = Fraction(charged, int(counted.sum())) * scale_factor(usage, options)
    return Baseline(BaselineSource.CHARGES, half_up(mean), half_up(mean * options.months), lower_bound=True)
