"""A made-up price list that uses every part of the schema, and ways to put it in the database."""

from comparator.catalog.operations import publish_trusted
from comparator.catalog.operations.drafting import store_draft
from comparator.catalog.storage import read_price_lists
from comparator.engine.model import PriceList


def rate(source, **fields):
    return {"per": "min", "billing": "1/1", "source": source} | fields


def allowance(name, **fields):
    return {"name": name, "covers": "domestic", "source": "Table 1"} | fields


HOME = {
    "id": "home",
    "name": "Brzoza Dom",
    "kind": "fixed",
    "includes": "fax",
    "source": "Table 1",
    "terms": [
        {"months": 0, "monthly_fee": "30", "activation_fee": "50", "source": "Table 1"},
        {
            "months": 24,
            "monthly_fee": "20.50",
            "activation_fee": "1",
            "steps": [{"first_month": 1, "last_month": 3, "monthly_fee": "0"}],
            "source": "Table 1",
        },
    ],
    "allowances": [allowance("60 minutes", amount="60 min")],
    "caps": [{"name": "Abroad at most", "covers": "abroad", "amount": "49.99", "source": "Table 1"}],
}
ADDONS = [
    {
        "id": "no-limit",
        "name": "No limit",
        "fee": "25",
        "family": "minutes",
        "term_fees": [{"months": 24, "fee": "15"}],
        "allowances": [allowance("All calls", priority=2)],
        "notes": "evenings",
        "source": "Table 2",
    },
    {
        "id": "friend",
        "name": "Friend",
        "kind": "chosen_number",
        "plans": "home",
        "fee": "3",
        "chosen_prices": [{"covers": "domestic", "price": "0.0125"}],
        "source": "Table 2",
    },
    {"id": "paper", "name": "Paper", "kind": "extra", "extra": "paper_bill", "fee": "5", "source": "Table 2"},
]
RATES = [
    rate("Table 3, row 1", to="PL", kinds="fixed", band="day", price="0.12", group="domestic"),
    rate("Table 3, row 2", to="PL", kinds="fixed", band="evening", price="0.06", group="domestic"),
    rate("Table 3, row 3", to="PL", kinds="mobile", price="0.30", other_price="0.2439", group="domestic"),
    rate("Table 4, row 1", table="abroad", to="near", price="1", billing="60/60", group="abroad"),
    rate("Table 4, row 2", table="abroad", to="US-AK JP", price=None, customer="business"),
    rate("Table 5, row 1", table="special", to="118913", price="1.50", per="call", billing="", label="Biuro"),
]


def price_list(**changes):
    fields = {
        "operator": "brzoza",
        "operator_name": "Brzoza",
        "version": "spring",
        "title": "Cennik Brzoza",
        "dated": "2026-03-01",
        "provenance": "Made up.",
        "basis": "gross",
        "rounding": "up",
        "minimum_charge": "0.01",
        "plans": [HOME],
        "addons": ADDONS,
        "discounts": [{"name": "E-bill", "condition": "e_invoice", "monthly": "5", "source": "Table 2"}],
        "zones": [{"id": "near", "name": "Neighbours", "places": "DE CZ SK", "source": "Table 4"}],
        "bands": [
            {"band": "day", "start": "08:00", "end": "18:00", "source": "Point 2"},
            {"band": "evening", "start": "18:00", "end": "08:00", "source": "Point 2"},
        ],
        "rates": RATES,
        "fees": [{"name": "Change of number", "amount": None, "source": "Table 6"}],
        "notes": [{"id": "evenings", "text_en": "From 18:00.", "text_pl": "Od 18:00.", "places": "DE"}],
        "translations": [{"text_pl": "Biuro", "text_en": "Enquiries"}],
        "omissions": [{"source": "Table 7", "reason": "Telegrams are not compared."}],
    }
    return PriceList.model_validate(fields | changes)


def published(valid_from=None, **changes):
    return publish_trusted(price_list(**changes), valid_from)


def drafted(**changes):
    return store_draft(price_list(**{"version": "summer"} | changes))


def read_price_list(version):
    return read_price_lists([version])[0]
