"""A made-up offer with today's mechanisms, entered through the admin's forms alone."""

from datetime import datetime

from django.utils import timezone

from comparator.catalog import queries
from comparator.catalog.admin.workspace import page_url
from comparator.catalog.models import Discount, Plan, PriceListVersion, Rate, Term, Zone
from comparator.engine.options import Options
from comparator.engine.ranking.comparison import compare
from comparator.engine.records import Record, Usage
from comparator.engine.vocabulary import Service
from tests.catalog.browsing import Form, add_url, edit

SOURCE = {"source": "Table 1"}
RATES = [
    {"to": "Polska", "kinds": ["fixed", "mobile"], "price": "0,29", "billing": "30/1", "group": "calls"},
    {"to": "Polska", "service": "sms", "price": "0,19", "per": "SMS", "group": "messages"},
    {"to": "unia", "price": "1", "billing": "90/60"},
    {"to": "19115", "price": "0,60", "billing": "1/1"},
    {"service": "data", "price": "0", "per": "MB", "group": "data"},
    {"service": "data", "roaming": "unia", "price": "0", "per": "MB", "group": "data-eu"},
]
SURCHARGE = {"effect": "surcharge_after", "surcharge": "6,88", "surcharge_per": "GB"}
ALLOWANCES = [
    {"name": "No limit", "covers": ["calls", "messages"], "effect": "free"},
    {"name": "Pool", "amount": "30 GB", "covers": ["data", "data-eu"], "effect": "free_then_slow"},
    {"name": "In the EU", "amount": "7,5 GB", "covers": "data-eu"} | SURCHARGE,
]
TERM = {"months": 24, "monthly_fee": "45", "activation_fee": "19"}
STEPS = [{"first_month": 1, "last_month": 3, "monthly_fee": "0"}, {"first_month": 25, "monthly_fee": "55"}]

DAY = datetime(2026, 5, 4, 10)
USAGE = [
    Record(DAY, Service.CALL, "601234567", seconds=3600),  # unlimited
    Record(DAY, Service.SMS, "601234567"),  # unlimited
    Record(DAY, Service.CALL, "+4930123456", seconds=10),  # billed as 90 s: 1.50
    Record(DAY, Service.CALL, "19115", seconds=1),  # 0.01, raised to the minimum: 0.05
    Record(DAY, Service.DATA, kilobytes=8704 * 1024, roaming="DE"),  # 1 GB over the limit: 6.88
]


def inline(name, rows):
    typed = {f"{name}-{n}-{field}": value for n, row in enumerate(rows) for field, value in row.items()}
    return typed | {f"{name}-TOTAL_FORMS": len(rows)}


def save(form, typed):
    page = form.send(typed)
    assert page.redirect_chain, page.context["errors"]


def test_the_offer_is_entered_published_and_priced(publisher):
    details = {"operator_name": "Modrzew", "title": "Oferta", "minimum_charge": "0,05"}
    save(Form(publisher, "/admin/catalog/pricelistversion/add/"), details)
    draft = PriceListVersion.objects.get()

    def add(model, typed):
        save(Form(publisher, add_url(model, draft)), typed | SOURCE)

    add(Zone, {"slug": "unia", "places": "EOG"})
    for rate in RATES:
        add(Rate, rate)
    held = inline("terms", [TERM | SOURCE]) | inline(
        "allowances", [a | SOURCE | {"priority": 0} for a in ALLOWANCES]
    )
    add(Plan, {"name": "M", "slug": "m", "kind": "mobile"} | held)
    add(Plan, {"name": "M 30", "slug": "m-30", "kind": "mobile", "cycle_days": 30} | held)
    save(edit(publisher, Term.objects.first()), inline("steps", STEPS))
    add(Discount, {"name": "E-invoice", "condition": "e_invoice", "monthly": "5"})
    save(Form(publisher, page_url("review", draft)), {})

    lists = queries.all_compiled(queries.versions_in_force(timezone.localdate()))
    options = Options(months=26, conditions=["e_invoice"], cycle_day=1)
    monthly, cyclic = compare(Usage.of(USAGE), lists, options).offers
    assert monthly.horizon.total == 1900 + 3 * 0 + 21 * 4000 + 2 * 5000 + 26 * (150 + 5 + 688)
    assert (monthly.complete, cyclic.cycle_days) == (True, 30)
