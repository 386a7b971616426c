import json
import sys
from dataclasses import dataclass, fields
from datetime import date
from decimal import Decimal
from typing import Annotated

from comparator.comparisons.output import offers
from comparator.comparisons.output.ranking import Findings, document
from comparator.comparisons.output.serializers import Serializer, schema_of, to_json
from comparator.engine.money import Grosze
from comparator.engine.options import Options
from comparator.engine.results import Offer
from comparator.usage.outcome import Report
from tests.engine.made_up import GB, MOBILE, addon, allowance, call, data, price_list, ranking


@dataclass
class Parcel:
    sent: date
    postage: Annotated[Grosze | None, "With VAT"]
    weights: tuple[Decimal, ...]
    address: str


class PublicParcel(Serializer[Parcel]):
    hidden = ("address",)
    renamed = {"sent": "day"}

    def pieces(self) -> int:
        """How many"""
        return len(self.value.weights)


def test_json_and_schema_follow_from_a_dataclass():
    parcel = Parcel(date(2026, 3, 2), 1250, (Decimal("0.5"), Decimal("0.0125")), "private")
    assert to_json(parcel) == {
        "day": "2026-03-02",
        "postage": "12.50",
        "weights": ["0.50", "0.0125"],
        "pieces": 2,
    }
    described = schema_of(Parcel).model_json_schema()["properties"]
    assert {key: each.get("description") for key, each in described.items()} == {
        "day": None,
        "postage": "With VAT",
        "weights": None,
        "pieces": "How many",
    }


def test_an_offer_with_every_mechanism_fits_its_schema_and_names_no_phone_number():
    card = {
        "id": "family",
        "name": "Family",
        "fee": "70",
        "activation_fee": "unknown",
        "calls": "unlimited",
        "data": "20 GB",
        "after_data": "slowed",
        "rollover_periods": 1,
        "yearly_rise_percent": "5",
        "further_lines": {"fee": "30", "most": 4, "shared_data": True},
        "device": {"upfront": "99", "instalment": "40", "instalments": 36},
    }
    lines = ["600000001", "600000002"]
    records = [call(line=lines[0]), data(GB, line=lines[1], roaming="DE")]
    options = {"offers": [card], "plans": ["own/family"], "unknown_prices": "estimate"}
    ranked = ranking(price_list(), *records, **options)
    found = document(ranked, Options(**options), Report(), estimate=False, scenarios=None, bill_check=None)

    (offer,) = found["offers"]
    assert (
        schema_of(Findings).model_validate(found).offers[0].model_dump(mode="json", exclude_unset=True)
        == offer
    )
    assert (offer["accounts"], offer["device"]["total"]) == ([[1, 2]], "1539.00")
    assert {each.name for each in fields(Offer)} - set(offer) == {*offers.Offer.hidden, "horizon"}
    assert not any(number in json.dumps(found) for number in (*lines, MOBILE))


def with_steps_taken(work):
    """What it returns, and the steps of Python that it took: a count that no machine's speed changes."""
    steps, earlier = [], sys.gettrace()

    def trace(frame, event, argument):
        steps.append(event)
        return trace

    sys.settrace(trace)
    try:
        return work(), len(steps)
    finally:
        sys.settrace(earlier)


def test_ten_times_the_lines_take_at_most_ten_times_the_steps_to_write():
    compiled = price_list(addons=[addon("minutes", "3.00", allowance("30 min"))])

    def steps_for(lines):
        ranked = ranking(compiled, *(call(1200, line=f"600000{line:03}") for line in range(lines)))
        findings = Findings(1, Options(), ranked, None, None, Report(), estimate=False)
        to_json(findings)  # the first use builds the encoders
        found, steps = with_steps_taken(lambda: to_json(findings))
        assert [order["line"] for order in found["offers"][0]["orders"]] == list(range(1, lines + 1))
        return steps

    assert steps_for(200) <= 10 * steps_for(20)
