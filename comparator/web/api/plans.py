"""The plans in force."""

from datetime import date
from typing import Any

from django.http import Http404, HttpRequest
from django.utils import timezone
from ninja import Router
from pydantic import BaseModel, Field

from comparator.engine.model import (
    Addon,
    Allowance,
    BandWindow,
    Cap,
    Discount,
    EarlyExit,
    ListedFee,
    Note,
    Rate,
    Rounding,
    Term,
    Translation,
    Zone,
)
from comparator.engine.vocabulary import Basis, Customer, Extra, PlanKind
from comparator.web.api.errors import errors_of
from comparator.web.catalogue import listings

router = Router(tags=["Plans"])


class PlanSummary(BaseModel):
    id: str = Field(description="operator/plan, as options and results name it")
    name: str
    operator: str
    operator_name: str
    version: str = Field(description="Of the price list")
    dated: date | None = Field(description="The date on the operator's document; null if it bears none")
    kind: PlanKind
    customer: Customer | None = Field(description="Who may buy it; null is anyone")
    basis: Basis = Field(description="Whether this plan's prices include VAT")
    vat_percent: int
    terms: list[Term]
    page: str = Field(description="The address of its page on this site")


class PlanList(BaseModel):
    plans: list[PlanSummary]


class PlanDetail(PlanSummary):
    """The parts have the fields of the price-list file format."""

    channels: int | None = Field(description="Calls at once; null if the list states no limit")
    cycle_days: int | None = Field(description="The length of a billing period; null is a month")
    includes: list[Extra]
    rounding: Rounding
    minimum_charge: str
    early_exit: EarlyExit
    allowances: list[Allowance]
    caps: list[Cap]
    default_addons: list[str] = Field(description="Each is required, or another of its family")
    addons: list[Addon]
    discounts: list[Discount]
    fees: list[ListedFee]
    notes: list[Note]
    zones: list[Zone]
    bands: list[BandWindow]
    rates: list[Rate]
    translations: list[Translation] = Field(description="English for the Polish names and labels")


@router.get("", response={200: PlanList, **errors_of(422)}, operation_id="list_plans")
def list_plans(
    request: HttpRequest,
    operator: str | None = None,
    kind: PlanKind | None = None,
    customer: Customer | None = None,
) -> PlanList:
    """Every plan in force, by operator. With `customer`, only those that this customer may buy."""
    found = listings.matching(listings.in_force(timezone.localdate()), kind, customer)
    wanted = [listing for listing in found if operator in (None, listing.price_list.operator)]
    return PlanList(plans=[PlanSummary(**_summary(request, listing)) for listing in wanted])


@router.get("/{operator}/{plan}", response={200: PlanDetail, **errors_of(404)}, operation_id="get_plan")
def get_plan(request: HttpRequest, operator: str, plan: str) -> PlanDetail:
    """One plan with all its fees, packs, rates and notes."""
    for listing in listings.in_force(timezone.localdate()):
        if (listing.price_list.operator, listing.plan.id) == (operator, plan):
            return _detail(request, listing)
    raise Http404


def _summary(request: HttpRequest, listing: listings.Listing) -> dict[str, Any]:
    price_list, plan = listing.price_list, listing.plan
    return {
        "id": f"{price_list.operator}/{plan.id}",
        "page": request.build_absolute_uri(listing.url),
        **_fields(plan, "name", "kind", "customer", "terms"),
        **_fields(price_list, "operator", "operator_name", "version", "dated", "basis", "vat_percent"),
    }


def _detail(request: HttpRequest, listing: listings.Listing) -> PlanDetail:
    return PlanDetail(
        **_summary(request, listing),
        **_fields(listing.plan, "channels", "cycle_days", "includes", "allowances", "caps", "default_addons"),
        **_fields(listing.price_list, "rounding", "early_exit", "zones", "bands", "translations"),
        **_fields(listing, "addons", "discounts", "fees", "notes", "rates"),
        minimum_charge=f"{listing.price_list.minimum_charge:.2f}",
    )


def _fields(holder: object, *names: str) -> dict[str, Any]:
    return {name: getattr(holder, name) for name in names}
