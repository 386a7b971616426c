"""The prices that a made-up document states, from the short YAML beside it."""

from pathlib import Path

import yaml

from comparator.engine.model import PriceList
from comparator.pricelists.documents.lines import slug

SAMPLES = Path(__file__).parent / "samples"
SOURCE = {"source": "sample"}


def expected_list(name):
    stated = yaml.load((SAMPLES / f"{name}.yaml").read_text(encoding="utf-8"), yaml.BaseLoader)
    abroad = [
        {"to": places, "kinds": kind, "price": price}
        for places, prices in stated.get("countries", {}).items()
        for kind, price in zip(("fixed", "mobile"), prices, strict=True)
        if price
    ]
    return PriceList(
        operator=name,
        operator_name=name,
        version="1",
        title=name,
        dated=None,
        basis=stated.get("basis", "gross"),
        rounding="up",
        plans=[_plan(*plan) for plan in stated["plans"].items()],
        zones=[{"id": zone, "places": places, **SOURCE} for zone, places in stated.get("zones", {}).items()],
        bands=[
            {"band": band, **dict(zip(("start", "end", "days"), hours, strict=False)), **SOURCE}
            for band, hours in stated.get("bands", {}).items()
        ],
        rates=[_rate(rate, stated["billing"]) for rate in (*stated["rates"], *abroad)],
        fees=[fee | SOURCE for fee in stated.get("fees", ())],
    )


def _plan(name, terms):
    terms = [
        {"months": months, "monthly_fee": monthly, "activation_fee": activation, **SOURCE}
        for months, (monthly, activation) in terms.items()
    ]
    return {"id": slug(name), "name": name, "kind": "fixed", "terms": terms, **SOURCE}


def _rate(rate, billing):
    is_timed = "service" not in rate and rate.get("per") != "call"
    defaults = {"per": "min", "billing": billing} if is_timed else {"per": "message"}
    return defaults | {"label": " ".join(rate.values())} | rate | SOURCE
