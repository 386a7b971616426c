"""Seeded random usage and price lists, for property tests."""

from datetime import datetime, timedelta
from decimal import Decimal

from comparator.engine.records import Record
from comparator.engine.vocabulary import Service
from tests.engine.made_up import addon, allowance, data_rate, plan, price_list, rate, sms_rate, term

ORDINARY_NUMBERS = ["601234567", "+48 601 234 567", "501000111", "221234567", "0124567890", "391234567"]
SPECIAL_NUMBERS = [
    "801412345",
    "801312345",
    "804112345",
    "800123456",
    "700212345",
    "704312345",
    "605705123",
    "112",
    "19115",
    "118913",
    "7212",
    "905123",
    "*7512",
    "642212",
]
FOREIGN_NUMBERS = [
    "+4930123456",
    "+4915123456789",
    "+12025550123",
    "+18085550123",
    "+34928123456",
    "+442071234567",
    "+41781234567",
    "+449098765432",
    "+881612345678",
    "+352621123456",
]
OTHER_NUMBERS = [*SPECIAL_NUMBERS, *FOREIGN_NUMBERS, "12345", "withheld"]


def random_records(random, count, numbers=None, days=70, lines=("",), most_kilobytes=900_000):
    """Starts fall on few distinct moments, so that ties, band edges and Easter all occur."""
    numbers = numbers or ORDINARY_NUMBERS * 5 + OTHER_NUMBERS
    records = []
    for row in range(count):
        hour, second = random.choice([8, 12, 18, 22]), random.choice([-1, 0])
        start = datetime(2026, 3, 1) + timedelta(days=random.randrange(days), hours=hour, seconds=second)
        service = random.choices(list(Service), [8, 2, 1, 3])[0]
        seconds = random.choice([0, 1, 30, 61, random.randrange(400), random.randrange(5000)])
        kilobytes = {"data": random.randrange(most_kilobytes), "mms": random.choice([0, 100, 250])}
        records.append(
            Record(
                start=start,
                service=service,
                number="" if service == "data" else random.choice(numbers),
                seconds=seconds if service == "call" else 0,
                kilobytes=kilobytes.get(service, 0),
                messages=random.choice([1, 1, 3]) if service in ("sms", "mms") else 1,
                incoming=random.random() < 0.1,
                roaming=random.choices(["", "DE", "CH", "MC", "US-HI"], [20, 5, 1, 1, 1])[0],
                network=random.choices(["", "orange", "rybnet", "acme"], [9, 1, 1, 1])[0],
                line=random.choice(lines),
                row=row,
            )
        )
    return records


def random_price_list(random, operator="acme", basis="gross"):
    """Every mechanism at once, with amounts so small that a few records exhaust them."""

    def money(low, high):
        return Decimal(random.randint(low, high)) / 100

    def maybe(*parts):
        return [part for part in parts if random.random() < 0.55]

    def billing():
        return random.choice(["1/1", "1/1", "60/60", "30/1", "90/60"])

    calls, all_data = "calls roaming-calls", "data roaming-data"
    slow = {"step": "50 kB", "effect": "slow_after"}
    limited = random.random() < 0.3
    allowances = maybe(
        allowance("5 min"),
        allowance("2 messages", "sms"),
        allowance("1 MB", all_data),
        allowance("1 MB", "roaming-data", effect="surcharge_after", surcharge="0.0333", surcharge_per="MB"),
    )
    caps = [
        {"name": "cap", "covers": covers, "amount": money(200, 3000), "source": "6"}
        for covers in random.choice([[], [], [calls], ["calls sms data"], ["sms", all_data]])
    ]
    chosen = [{"covers": calls, "price": money(0, 15)}, {"covers": "sms", "price": money(0, 9)}]
    safe = allowance("3 MB", all_data, **slow | {"effect": "free_then_slow"})
    addons = [
        addon("small", money(50, 600), allowance("20 min", calls), family="minutes"),
        addon("large", money(500, 2000), allowance(random.choice(["60 min", None]), calls), family="minutes"),
        addon("safe", money(20, 300), safe, excludes="once-small once-large"),
        addon("once-small", money(10, 150), allowance("4 MB", all_data), kind="one_off"),
        addon("once-large", money(30, 300), allowance("7 MB", all_data), kind="one_off"),
        addon("top-up", money(5, 90), allowance("5 MB", all_data, **slow), kind="top_up"),
        *maybe(
            addon(
                "travel", money(20, 400), allowance("9 min", "roaming-calls", priority=1), requires="minutes"
            ),
            addon("texts", money(10, 150), allowance(None, "sms"), activation_fee=money(0, 900)),
            addon("europe", money(100, 900), allowance("15 min", "europe")),
            addon("friend", money(0, 200), kind="chosen_number", chosen_prices=chosen, activation_fee="1"),
        ),
    ]
    if random.random() < 0.15:
        addons.append(addon("once-minutes", money(500, 1500), allowance("70 min", calls), kind="one_off"))
    return price_list(
        operator,
        basis=basis,
        rounding=random.choice(["up", "half_up"]),
        minimum_charge=random.choice(["0", "0.01"]),
        zones=[{"id": "eu", "places": "DE LU GB", "source": "7"}],
        bands=[{"band": "evening", "days": "working", "start": "18:00", "end": "08:00", "source": "8"}],
        plans=[
            plan(
                terms=[term(0, money(0, 3000), money(0, 9000))],
                allowances=allowances + [allowance("4 MB", all_data, **slow)] * limited,
                caps=caps,
            )
        ],
        addons=addons,
        rates=[
            rate(money(15, 60), kinds="mobile", billing=billing(), minimum=random.choice(["0", "0.10"])),
            rate(money(1, 30), kinds="fixed", billing=billing(), setup=random.choice(["0", "0", "0.05"])),
            rate(money(0, 9), kinds="fixed", band="evening"),
            rate("0", kinds="fixed mobile", networks="acme"),
            rate("1.2345", to="70xxxxxxx", per="3 min", billing="180/180", group=""),
            rate("4.99", to="7043xxxxx", per="call", billing="", group=""),
            rate(None, to="eu", group="europe"),
            rate(money(20, 90), roaming="eu", to="PL eu", billing=billing(), group="roaming-calls"),
            rate("0.29", roaming="abroad", to="70xxxxxxx", plus_home_price=True, group=""),
            rate("4.50", roaming="abroad", direction="in", to="", billing="30/30", group=""),
            sms_rate(money(5, 40)),
            sms_rate("0.19", service="mms", per="100 kB", group=""),
            data_rate(money(1, 3), per="50 kB"),
            data_rate(money(10, 60), roaming="eu", group="roaming-data"),
        ],
    )
