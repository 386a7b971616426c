"""Seeded made-up mobile plans, ten to an operator. No two price usage alike, so none shares its work."""

from decimal import Decimal
from random import Random

from tests.benchmarks.usages import SEED
from tests.engine.made_up import addon, allowance, data_rate, plan, price_list, rate, sms_rate, term

PLANS_IN_LIST = 10
_CALLS, _TEXTS, _DATA = "calls roaming-calls", "sms roaming-sms", "data roaming-data"


def made_up_lists(plans):
    random = Random(SEED)
    return [_price_list(f"made-up-{number}", random) for number in range(plans // PLANS_IN_LIST)]


def _money(random, low, high):
    return Decimal(random.randint(low, high)) / 100


def _price_list(operator, random):
    def minute(**fields):
        return rate(_money(random, 9, 39), billing=random.choice(["1/1", "30/1", "60/60"]), **fields)

    return price_list(
        operator,
        zones=[{"id": "eu", "places": "DE FR CZ", "source": "7"}],
        plans=[_plan(number, random) for number in range(PLANS_IN_LIST)],
        addons=[
            addon("minutes-100", _money(random, 500, 900), allowance("100 min", _CALLS), family="minutes"),
            addon("minutes-all", _money(random, 1500, 2500), allowance(None, _CALLS), family="minutes"),
            addon("texts", _money(random, 500, 900), allowance(None, _TEXTS)),
            addon("data", _money(random, 900, 1500), allowance("5 GB", _DATA)),
        ],
        rates=[
            minute(kinds="mobile"),
            minute(kinds="fixed"),
            minute(roaming="eu", to="PL eu", group="roaming-calls"),
            rate(_money(random, 50, 100), to="eu", billing="60/60", group=""),
            rate(_money(random, 150, 500), to="abroad", billing="60/60", group=""),
            rate(_money(random, 150, 500), roaming="eu", to="abroad", billing="60/60", group=""),
            rate(_money(random, 30, 250), billing="60/60", group=""),
            sms_rate(_money(random, 5, 25)),
            sms_rate(_money(random, 5, 25), roaming="eu", group="roaming-sms"),
            sms_rate(_money(random, 19, 49), service="mms", group=""),
            sms_rate(_money(random, 19, 49), service="mms", roaming="eu", group=""),
            data_rate(_money(random, 1, 9)),
            data_rate(_money(random, 1, 9), roaming="eu", group="roaming-data"),
        ],
    )


def _plan(number, random):
    fee = 500 * (number + 1)
    minutes = None if number >= 7 else f"{60 * number + random.randint(10, 59)} min"
    capped = {"name": "cap", "covers": _CALLS, "amount": _money(random, 1900, 2900), "source": "6"}
    return plan(
        f"plan-{number}",
        terms=[term(random.choice([0, 12, 24]), _money(random, fee, fee + 1500), _money(random, 0, 4900))],
        allowances=[
            allowance(minutes, _CALLS),
            allowance(None if number >= 5 else f"{random.randint(10, 200)} messages", _TEXTS),
            allowance(f"{500 * number + random.randint(100, 599)} MB", _DATA),
        ],
        caps=[capped] if number < 2 else [],
    )
