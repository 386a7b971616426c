import pytest
from pydantic import ValidationError

from tests.engine.made_up import addon, allowance, data_rate, plan, price_list, rate, sms_rate, term

STEP = {"first_month": 1, "last_month": 3, "monthly_fee": "0"}
CAP = {"name": "cap", "covers": "calls", "amount": "1", "source": "1"}


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"format": 2}, "format"),
        ({"rates": [rate(0.29)]}, "must be exact"),
        ({"rates": [rate("-1")]}, "greater than or equal to 0"),
        ({"rates": [rate(billing="")]}, "billing increment"),
        ({"rates": [rate(per="MB")]}, "cannot be priced per"),
        ({"rates": [sms_rate(billing="1/1")]}, "no billing increments"),
        ({"rates": [data_rate(per="9999999 GB")]}, "too large"),
        ({"rates": [rate(to="XX")]}, "not the code of a country"),
        ({"rates": [rate(to="europe")]}, "“europe” in “to” is not defined"),
        ({"rates": [rate(band="peak")]}, "“peak” in “band” is not defined"),
        ({"rates": [rate(plans="other")]}, "“other” in “plans” is not defined"),
        ({"rates": [rate(plus_home_price=True)]}, "Only a roaming rate"),
        ({"plans": [plan(), plan()]}, "used twice"),
        ({"plans": [plan(terms=[term(), term()])]}, "two terms"),
        ({"plans": [plan(terms=[term(steps=[STEP, STEP | {"first_month": 3}])])]}, "must not overlap"),
        ({"plans": [plan(caps=[CAP, CAP])]}, "one spending cap"),
        ({"plans": [plan(allowances=[allowance("1 GB")])]}, "different units"),
        ({"plans": [plan(allowances=[allowance("1 min", "texts")])]}, "“texts” in “covers”"),
        ({"plans": [plan(allowances=[allowance(None, effect="slow_after")])]}, "needs an amount"),
        ({"plans": [plan(default_addons="voice")]}, "“voice” in “default_addons”"),
        ({"plans": [plan(terms=[term(12)])], "early_exit": "discount_share"}, "prices with no term"),
        ({"addons": [addon("pack", "1")]}, "needs “allowances”"),
        ({"addons": [addon("pack", "1", allowance(None), kind="one_off")]}, "with an amount"),
        ({"addons": [addon("pack", "0", allowance("1 min"), kind="one_off")]}, "has a price"),
        (
            {
                "plans": [plan(default_addons="a")],
                "addons": [
                    addon("a", "1", allowance(None), excludes="b", requires="b"),
                    addon("b", "1", allowance(None)),
                ],
            },
            "cannot be held together",
        ),
    ],
)
def test_a_list_that_could_not_be_priced_from_is_refused(fields, cause):
    with pytest.raises(ValidationError, match=cause):
        price_list(**fields)
