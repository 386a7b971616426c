"""All the usage under one plan: each subscription's add-ons chosen, and its records settled."""

from dataclasses import dataclass
from fractions import Fraction
from itertools import accumulate
from math import floor
from typing import NamedTuple

from comparator.engine.choice.choosing import certain_costs, choose, held_addons, worth
from comparator.engine.choice.judging import Judge
from comparator.engine.choice.menu import Menu, default_for
from comparator.engine.compiling.grants import Holding
from comparator.engine.compiling.tariffs import Tariff
from comparator.engine.money import half_up, to_gross
from comparator.engine.ranking.contracts import periods_a_month
from comparator.engine.rating.ledger import Ledger
from comparator.engine.rating.meter import Meter
from comparator.engine.rating.setting import Setting
from comparator.engine.rating.settling import Settlement, settle
from comparator.engine.rating.tallies import Tally, tally
from comparator.engine.records import Flags, Integers
from comparator.engine.results import Order, Period, Subscription


@dataclass(frozen=True)
class Rating:
    periods: tuple[Period, ...]
    tally: Tally
    orders: tuple[Order, ...]
    packs: dict[str, Integers]  # bought in each period, by all the lines
    subscriptions: tuple[Subscription, ...]


class _Subscribed(NamedTuple):
    settlement: Settlement
    holding: Holding
    orders: list[Order]
    subscription: Subscription


class Rater:
    """Serves every plan and term that prices usage alike, so that they share the work."""

    def __init__(
        self,
        setting: Setting,
        tariff: Tariff,
        meter: Meter,
        menu: Menu,
        unpriceable: Flags,
        accept_throttling: bool,
    ) -> None:
        self.setting, self.tariff, self.menu, self.unpriceable = setting, tariff, menu, unpriceable
        self.accept_throttling = accept_throttling
        self.meter = meter
        self.periods, _ = setting.calendar(tariff.plan.cycle_days)
        self._ratings: dict[object, Rating] = {}

    def under_term(self, months: int) -> Rating:
        fees = tuple(
            a.fee_under(months) for a in self.tariff.addons.values() if a.allowances or a.chosen_prices
        )
        if fees not in self._ratings:
            self._ratings[fees] = self._rate(months)
        return self._ratings[fees]

    def surely_costs_over(self, grosze: Fraction, term_months: int) -> bool:
        """Usage and add-ons over the horizon, in the list's basis. False if only a rating can tell."""
        if grosze < 0 or len(self.setting.needs.lines_under(self.tariff)) > 1:
            return grosze < 0
        judge = self._judge(term_months)
        limit = floor(grosze / judge.grosze_over_horizon(1))
        return any(cost > limit for cost in accumulate(certain_costs(self.meter, self.menu, judge)))

    def _judge(self, term_months: int) -> Judge:
        return Judge(
            tariff=self.tariff,
            term_months=term_months,
            periods_ahead=periods_a_month(self.tariff) * self.setting.options.months,
            counted=tuple(period.counted for period in self.periods),
            channels=self.setting.needs.channels_of_each(self.tariff),
            accept_throttling=self.accept_throttling,
        )

    def _rate(self, term_months: int) -> Rating:
        setting, judge = self.setting, self._judge(term_months)
        lines = setting.needs.lines_under(self.tariff)
        meters = (
            (self.meter[records] for records in setting.records_of_lines) if len(lines) > 1 else [self.meter]
        )
        held = [self._subscribe(line, meter, judge) for line, meter in zip(lines, meters, strict=True)]
        packs: dict[str, Integers] = {}
        for each in held:
            for name, counts in each.holding.packs.items():
                packs[name] = packs.get(name, 0) + counts
        return Rating(
            periods=self.periods,
            tally=tally(
                Settlement.join([each.settlement for each in held]), self.tariff, setting, self.unpriceable
            ),
            orders=tuple(order for each in held for order in each.orders),
            packs=packs,
            subscriptions=tuple(each.subscription for each in held),
        )

    def _subscribe(self, line: str, meter: Meter, judge: Judge) -> _Subscribed:
        price_list, ledger = self.tariff.price_list, Ledger()
        holding = choose(meter, self.menu, judge)
        settled = settle(meter, self.tariff, holding, judge.accept_throttling, ledger)
        number = "" if holding.chosen_party is None else meter.traffic.parties[holding.chosen_party]
        orders = []
        for addon in held_addons(holding, judge):
            saving, carries = worth(addon, holding, meter, self.menu, judge)
            monthly = None if saving is None else half_up(saving, self.setting.options.months)
            orders.append(
                Order(
                    addon=addon.id,
                    name=addon.name,
                    kind=addon.kind,
                    line=line,
                    count=int(holding.packs[addon.id].sum()) if addon.is_pack else judge.count(addon),
                    fee=judge.fee(addon),
                    number=number if addon.chosen_prices else "",
                    required=default_for(addon, self.tariff) is addon,
                    saving=monthly and to_gross(monthly, price_list.basis, price_list.vat_percent),
                    carries=carries,
                    source=addon.source,
                )
            )
        subscription = Subscription(line, tuple(order.addon for order in orders), number, ledger.cutoffs())
        return _Subscribed(settled, holding, orders, subscription)
