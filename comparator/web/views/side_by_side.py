"""Two or three offers, line by line."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from django.http import Http404, HttpResponseBase
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from comparator.comparisons import queries
from comparator.comparisons.models import Run
from comparator.comparisons.results import offer_key
from comparator.engine.results import CostPart, Offer
from comparator.engine.vocabulary import Category, Customer
from comparator.web.views.guards import Request, with_result
from comparator.web.wording import costs, figures, orders
from comparator.web.wording.labels import label
from comparator.web.wording.reasons import offer_name

MOST_OFFERS = 3


class Line(NamedTuple):
    name: str
    cells: list[list[str]]
    is_sum: bool = False


@require_safe
@with_result
def page(request: Request, run: Run) -> HttpResponseBase:
    offers = {offer_key(offer): offer for offer in queries.result(run).ranking.offers}
    if not offers:
        raise Http404
    asked = [key for key in dict.fromkeys(request.GET.getlist("offer")) if key in offers]
    # One ticked offer is set against the winner; none gives the first two.
    keys = asked[:MOST_OFFERS] if len(asked) > 1 else list(dict.fromkeys([*asked, *offers]))[:2]
    chosen = [offers[key] for key in keys]
    context = {
        "run": run,
        "offers": chosen,
        "too_many": len(asked) > MOST_OFFERS,
        "slots": [*keys, *[""] * (MOST_OFFERS - len(keys))],
        "choices": [(key, offer_name(offer)) for key, offer in offers.items()],
        "lines": list(_lines(chosen, business=run.options.customer is Customer.BUSINESS)),
    }
    return render(request, "offer/side_by_side.html", context)


def _lines(offers: Sequence[Offer], *, business: bool) -> Iterator[Line]:
    def line(name: str, cell: Callable[[Offer], list[str]], *, is_sum: bool = False) -> Line:
        return Line(name, [cell(offer) for offer in offers], is_sum)

    def gross_and_net(grosze: int, offer: Offer) -> list[str]:
        return [costs.cost(grosze, offer), *([costs.net_cost(grosze, offer)] if business else [])]

    for part in (*CostPart, *Category):
        if any(part in offer.monthly_parts or _lacks(offer, part) for offer in offers):
            yield Line(label(part), [[_part(offer, part)] for offer in offers])
    yield line(_("A month"), lambda offer: gross_and_net(offer.horizon.monthly, offer), is_sum=True)
    total = _("Total over %(months)s") % {"months": figures.months(offers[0].horizon.months)}
    yield line(total, lambda offer: gross_and_net(offer.horizon.total, offer), is_sum=True)
    yield line(_("Paid once, at the start"), lambda offer: [figures.money(offer.horizon.one_off)])
    yield line(_("Cheapest and dearest bill"), lambda offer: [costs.month_range(offer)])
    yield line(_("Contract"), lambda offer: [figures.term(offer.term)])
    lists: dict[str, Callable[[Offer], list[str]]] = {
        _("What to order"): orders.addon_names,
        _("Included in the fee"): lambda offer: [label(extra) for extra in offer.includes],
        _("What it cannot carry"): costs.cannot_carry,
    }
    yield from (line(name, cell) for name, cell in lists.items() if any(map(cell, offers)))


def _lacks(offer: Offer, part: CostPart | Category) -> bool:
    return any(unpriced.category is part for unpriced in offer.unpriced)


def _part(offer: Offer, part: CostPart | Category) -> str:
    amount = offer.monthly_parts.get(part, 0)
    if not _lacks(offer, part):
        return figures.money(amount)
    return costs.at_least(amount) if amount else figures.money(None)
