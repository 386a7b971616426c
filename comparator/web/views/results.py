"""The result: the answer, then the ranking, then the detail."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from django.http import HttpResponseBase
from django.shortcuts import render
from django.urls import reverse
from django.utils import timezone

from comparator.comparisons import queries
from comparator.comparisons.models import Run, UsageSource
from comparator.comparisons.pricing import lists_in_force
from comparator.comparisons.results import Result
from comparator.engine.results import Household, Offer, Ranking, UnpricedReason
from comparator.engine.vocabulary import Category, Customer, PlanKind
from comparator.usage.doubts import is_doubt
from comparator.usage.examples import EXAMPLES
from comparator.usage.partial_bills import says_no_data, says_paid_only
from comparator.web.addresses import offer_url, price_list_url
from comparator.web.catalogue.names import translate_own_offers
from comparator.web.charts import bars, lines
from comparator.web.forms.filters import FilterForm
from comparator.web.forms.what_if import WhatIfForm
from comparator.web.sources import PriceSources
from comparator.web.tables import add_reasons, ranking_table, rows_by_plan
from comparator.web.views import understood
from comparator.web.views.guards import Request, awaits_a_check
from comparator.web.wording import answer, households, reasons, switching
from comparator.web.wording.needs import needs
from comparator.web.wording.orders import purchases

EVERYDAY = (Category.CALLS_MOBILE, Category.CALLS_FIXED, Category.SMS, Category.DATA)
OFFERS_IN_BARS = 6
OFFERS_IN_LINES = 4
FAR_DEARER = 10  # times; as a price by the megabyte is for someone who needs gigabytes


def page(request: Request, run: Run) -> HttpResponseBase:
    result = queries.result(run)
    if awaits_a_check(run, result):
        return understood.doubtful(request, run)
    share_path = run.share_token and reverse("shared", args=[run.share_token])
    context = ranking_context(request, run, result, owner=True) | {
        "run": run,
        "form": WhatIfForm(None, run.options, lists_in_force(), result.most_called),
        "profile": queries.profile(run),
        "typed": run.comparison.source == UsageSource.PROFILE,
        "expires_on": timezone.localdate(run.comparison.expires_at),
        "usage_charts": bars.usage_by_period(result.ranking.usage),
        "share_url": share_path and request.build_absolute_uri(share_path),
        "is_shared": queries.is_shared(run),
    }
    return render(request, "results/page.html", context)


def ranking_context(request: Request, run: Run, result: Result, *, owner: bool) -> dict[str, Any]:
    """What the owner's page and a shared one have in common."""
    if not owner:  # what someone pays now is their own business
        result = replace(result, ranking=replace(result.ranking, baseline=None))
    ranking, reading, has_profile = result.ranking, result.reading, run.profile_data is not None
    translate_own_offers(run.options.offers)
    sources = PriceSources(run, ranking)
    filters = FilterForm(request.GET, ranking, sources)
    address_of = partial(offer_url, run) if owner else price_list_url
    shown = filters.offers()
    complete = rows_by_plan((offer for offer in shown if not offer.stands_apart), result, address_of, sources)
    incomplete = rows_by_plan((offer for offer in shown if offer.stands_apart), result, address_of, sources)
    leads = bool(ranking.household and households.is_cheapest_apart(ranking.household, ranking.offers[0]))
    drawn = [row.offer for row in complete[:OFFERS_IN_BARS]]
    table = ranking_table(request, complete, prefix="")
    add_reasons(table, run)
    return {
        "result": result,
        "ranking": ranking,
        # These two stand beside the headline, and only until a profile makes up for them.
        "asks_for_data": not (reading.holds_data or has_profile or run.options.kind is PlanKind.FIXED),
        "paid_only": [] if has_profile else list(filter(says_paid_only, reading.warnings)),
        "warnings": [each for each in reading.warnings if not (says_paid_only(each) or says_no_data(each))],
        "doubtful": any(map(is_doubt, reading.warnings)),
        "months": run.options.months,
        "business": run.options.customer is Customer.BUSINESS,
        "scope": answer.scope(run.options),
        "both_kinds": run.options.kind is None,
        "stretched": run.options.scale_to_month,
        "scale_percent": int(run.options.scale * 100),
        "needs": "" if ranking.usage.too_short and not run.options.scale_to_month else needs(ranking.usage),
        "example": EXAMPLES.get(run.comparison.example),
        "operators": len({used.operator for used in ranking.lists}),
        "newer_prices": queries.newer_prices_exist(run),
        "answer": _answer(run, result, sources, address_of) if ranking.offers else None,
        "household_leads": leads,
        "advice": _advice(run, ranking, apart=leads),
        "household": ranking.household and _household(ranking.household, sources, address_of),
        "filters": filters,
        "hidden_offers": len(ranking.offers) - len(shown),
        "complete": table,
        "incomplete": ranking_table(request, incomplete, prefix="incomplete-"),
        "excluded": reasons.exclusions(ranking.excluded),
        "cost_chart": bars.cost_parts(drawn) if drawn else None,
        "time_chart": lines.cost_over_time(drawn[:OFFERS_IN_LINES]) if drawn else None,
    }


def runner_up(offers: Sequence[Offer]) -> Offer | None:
    """The best offer of any other plan than the winner's."""
    return next((offer for offer in offers if offer.plan != offers[0].plan and not offer.stands_apart), None)


def _answer(
    run: Run, result: Result, sources: PriceSources, address_of: Callable[[Offer], str]
) -> dict[str, Any]:
    winner, second = result.ranking.offers[0], runner_up(result.ranking.offers)
    baseline = result.ranking.baseline
    sureness = [] if winner.stands_apart else [answer.scenario(found) for found in result.scenarios]
    source = sources.of(winner)
    newer = sources.best_newer(result.ranking.offers) if source.is_old and not winner.stands_apart else None
    return {
        "offer": winner,
        "found": not winner.stands_apart,
        "source": source,
        "newer": newer,
        "newer_is_far_dearer": newer and newer.offer.ranked_total > FAR_DEARER * winner.ranked_total,
        "newer_url": newer and address_of(newer.offer),
        "take": answer.what_to_take(winner),
        "if_slowed": _may_be_cheaper_if_slowed(result.ranking.offers),
        "knows_present_cost": baseline is not None and not baseline.lower_bound,
        "is_slowed": any(part.reason is UnpricedReason.SLOWED for part in winner.unpriced),
        "purchases": purchases(winner, result),
        "sureness": list(filter(None, [*sureness, second and reasons.overtaking(winner, second)])),
    }


def _advice(run: Run, ranking: Ranking, *, apart: bool) -> dict[str, Any]:
    taken = (
        [each.offer for each in ranking.household.separate]
        if ranking.household and apart
        else ranking.offers[:1]
    )
    if not taken:
        return {}
    return {
        "sentence": switching.stay_or_switch(taken, ranking, run.options.present_plan),
        "saves": bool(switching.saving(taken, ranking)),
    }


def _may_be_cheaper_if_slowed(offers: Sequence[Offer]) -> bool:
    """Whether an offer that stands apart only for slowing data down might save half."""
    return not offers[0].stands_apart and any(
        {part.reason for part in offer.unpriced if part.category in EVERYDAY} == {UnpricedReason.SLOWED}
        and 2 * offer.ranked_total <= offers[0].ranked_total
        for offer in offers
    )


def _household(
    household: Household, sources: PriceSources, address_of: Callable[[Offer], str]
) -> dict[str, Any]:
    family = household.family
    return {
        "verdict": households.verdict(household),
        "phones": [(households.phone_name(each.line), sources.of(each.offer)) for each in household.separate],
        "is_old": any(sources.of(each.offer).is_old for each in household.separate),
        "separate_cost": households.separate_cost(household),
        "family_url": family and address_of(family),
        "family_source": family and sources.of(family),
        "family_shares": family and households.family_shares(family),
    }
