"""A slow, obvious rater: one record at a time, in fractions, straight from the price list.

It shares with the engine only the reading of a number and the cutting of periods.
"""

import math
import re
from collections import defaultdict
from fractions import Fraction
from functools import cache

import holidays

from comparator.engine.destinations.numbers import classify
from comparator.engine.destinations.places import PARENTS
from comparator.engine.model.fields import parse_quantity

HOLIDAYS = holidays.country_holidays("PL")


def in_time_order(records):
    def key(r):
        service = ["call", "sms", "mms", "data"].index(r.service)
        sizes = (r.seconds, r.kilobytes, r.messages)
        return r.start, service, r.incoming, *sizes, r.number, r.roaming, r.network, r.line

    return sorted(records, key=key)


@cache
def pattern_fit(pattern, digits):
    """(minus the digits that the pattern fixes, its spare length), or None."""
    if "-" in pattern:
        low, high = pattern.split("-")
        if not (len(digits) == len(low) and low <= digits <= high):
            return None
        for size in range(1, len(low) + 1):
            if low <= digits[:size].ljust(len(low), "0") and digits[:size].ljust(len(low), "9") <= high:
                return -size, 0
    shape = re.escape(pattern).replace(r"\.\.\.", ".*").replace("x", ".").replace(r"\?", ".?")
    if not re.fullmatch(shape, digits):
        return None
    return -len(pattern.rstrip("x?.")), 99 if pattern.endswith("...") else pattern.count("?")


def area_fit(word, place, zones):
    for step, area in enumerate([place, PARENTS.get(place)]):
        if word == area:
            return 2 * step
        if area in zones.get(word, ()):
            return 2 * step + 1
    return 8 if word == "abroad" and place not in ("", "PL") else None


def destination_fit(rate, number, zones):
    fits = [] if rate.to else [(1, 9, 0)]
    for word in rate.to:
        if word[0] in "+*0123456789":
            if fit := pattern_fit(word, number.digits):
                fits.append((0, *fit))
        elif (fit := area_fit(word, number.place, zones)) is not None:
            fits.append((1, fit, 0))
    return min(fits, default=None)


def roaming_fit(rate, place, zones):
    if not place:
        return None if rate.roaming else 0
    fits = (area_fit(word, place, zones) for word in rate.roaming)
    return min((fit for fit in fits if fit is not None), default=None)


def band_holds(price_list, band, start):
    days = "days_off" if start.weekday() >= 5 or start.date() in HOLIDAYS else "working"
    clock = f"{start:%H:%M}"
    return any(
        w.start <= clock < w.end if w.start < w.end else (clock >= w.start or clock < w.end)
        for w in price_list.bands
        if w.band == band and w.days in ("all", days)
    )


def find_rate(price_list, plan, customer, record):
    number = classify("" if record.service == "data" else record.number)
    direction = "in" if record.incoming and record.service != "data" else "out"
    if not number.digits and direction == "out" and record.service != "data":
        return None
    zones = {zone.id: zone.places for zone in price_list.zones}
    matching = []
    for rate in price_list.rates:
        if (
            (rate.service, rate.direction) == (record.service, direction)
            and (not rate.plans or plan.id in rate.plans)
            and (not rate.kinds or number.kind in rate.kinds)
            and (not rate.networks or record.network in rate.networks)
            and rate.customer in (None, customer)
            and (where := roaming_fit(rate, record.roaming, zones)) is not None
            and (whither := destination_fit(rate, number, zones)) is not None
            and (not rate.band or band_holds(price_list, rate.band, record.start))
        ):
            loose = [not each for each in (rate.networks, rate.kinds, rate.customer, rate.band, rate.plans)]
            matching.append(((where, whither, loose), rate))
    return min(matching, key=lambda found: found[0])[1] if matching else None


def raw_quantity(record):
    return {"call": record.seconds, "data": record.kilobytes}.get(record.service, record.messages)


def billed_units(rate, record):
    """The units, and how many of them the price is for."""
    size, unit = parse_quantity(rate.per)
    if unit == "call":
        return 1, 1
    if record.service == "mms" and unit == "kilobyte":
        return record.messages * max(math.ceil(Fraction(record.kilobytes, size)), 1), 1
    units, following = rate.increments
    if raw_quantity(record) > units:
        units += math.ceil(Fraction(raw_quantity(record) - units, following)) * following
    return units, size


def rounded(price_list, zloty):
    grosze = Fraction(zloty) * 100
    return math.ceil(grosze) if price_list.rounding == "up" else math.floor(grosze + Fraction(1, 2))


class Subscription:
    """One line in one period. Give it the records in time order."""

    def __init__(self, price_list, plan, customer, addons=(), packs=(), chosen="", throttling=False):
        self.price_list, self.plan, self.customer = price_list, plan, customer
        self.chosen, self.throttling = chosen, throttling
        self.chosen_prices = [price for addon in addons for price in addon.chosen_prices]
        held = [*plan.allowances, *(allowance for addon in addons for allowance in addon.allowances)]
        self.left = [[allowance, allowance.size] for allowance in held]
        for pack in sorted(packs, key=lambda pack: sorted(pack.allowances[0].covers)):
            (bought,) = pack.allowances
            if pack.kind == "one_off":
                self.left.append([bought, bought.size])
                continue
            for entry in self.left:
                if "slow" in entry[0].effect and set(entry[0].covers) & set(bought.covers):
                    entry[1] += bought.size
        self.left.sort(key=lambda entry: -entry[0].priority)
        self.spent = defaultdict(int)

    def charge(self, record):
        """In grosze; None if unpriced."""
        received = record.incoming and record.service != "data"
        if not raw_quantity(record) or (received and (not record.roaming or record.service == "sms")):
            return 0
        rate = self._rate(record)
        home = self._rate(record._replace(roaming="")) if rate and rate.plus_home_price else rate
        if rate is None or home is None or (rate.plus_home_price and home.price is None):
            return None
        price, group = self._price_and_group(rate, record)
        billed, per = billed_units(rate, record)
        paid, slowed, extra = self._use_allowances(record, group, billed, free=price == 0)
        if (price is None and paid) or (slowed and not self.throttling):
            return None
        if rate.plus_home_price:
            extra += Fraction(home.setup) + Fraction(home.price) * Fraction(*billed_units(home, record))
        exact = Fraction(rate.setup) + Fraction(price or 0) * paid / per + extra
        least = max(rate.minimum, self.price_list.minimum_charge) if exact else 0
        return self._capped(rounded(self.price_list, max(exact, least)), group)

    def _rate(self, record):
        return find_rate(self.price_list, self.plan, self.customer, record)

    def _price_and_group(self, rate, record):
        if self.chosen and classify(record.number).digits == self.chosen:
            for chosen in self.chosen_prices:
                if rate.group in chosen.covers:
                    return chosen.price, ""
        return rate.price, rate.group

    def _use_allowances(self, record, group, billed, free):
        paid, slowed, surcharge = billed, False, Fraction(0)
        for entry in self.left:
            allowance, left = entry
            if group not in allowance.covers or (allowance.effect == "free" and free):
                continue
            wanted = paid if allowance.effect == "free" else billed
            if allowance.step:
                step = parse_quantity(allowance.step).size
                wanted = math.ceil(Fraction(raw_quantity(record), step)) * step
            given = wanted if left is None else min(wanted, left)
            entry[1] = left and left - given
            paid = {"free": paid - given, "free_then_slow": 0}.get(allowance.effect, paid)
            slowed |= "slow" in allowance.effect and given < wanted
            if allowance.surcharge:
                unit = parse_quantity(allowance.surcharge_per).size
                surcharge += Fraction(allowance.surcharge) * (wanted - given) / unit
        return paid, slowed, surcharge

    def _capped(self, charge, group):
        for cap in self.plan.caps:
            if group in cap.covers:
                charge = min(charge, int(cap.amount * 100) - self.spent[cap])
                self.spent[cap] += charge
        return charge


def charges_under(offer, price_list, records, options):
    """Each record's charge, by its row, with the add-ons and packs of a one-line offer or no packs at all."""
    plan = next(plan for plan in price_list.plans if offer.plan.endswith(f"/{plan.id}"))
    sold = [addon for addon in price_list.addons if not addon.plans or plan.id in addon.plans]
    held_by = {held.line: held for held in offer.subscriptions}
    running, charges = {}, {}
    for record in in_time_order(records):
        held = held_by.get(record.line, offer.subscriptions[0])
        bill = next(bill for bill in offer.bills if record.start.date() <= bill.period.last_day)
        if (held.line, bill.period) not in running:
            bought = {line.name: line.count for line in bill.statement.fees if line.kind == "pack"}
            packs = [pack for pack in sold if pack.is_pack for _ in range(bought.get(pack.name, 0))]
            addons = [addon for addon in sold if addon.id in held.addons and not addon.is_pack]
            running[held.line, bill.period] = Subscription(
                price_list,
                plan,
                options.customer,
                addons,
                packs,
                held.chosen_number,
                options.accept_throttling,
            )
        charges[record.row] = running[held.line, bill.period].charge(record)
    return [charges[record.row] for record in records]
