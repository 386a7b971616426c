"""The arithmetic of rules, for many records at once."""

from collections.abc import Sequence
from fractions import Fraction
from math import ceil

import numpy as np

from comparator.engine.arrays import BLOCK, blocks, round_up
from comparator.engine.compiling.rules import Rule
from comparator.engine.model import PriceList, Rounding
from comparator.engine.model.fields import GIGABYTE
from comparator.engine.money import TICKS_PER_GROSZ, half_up, to_grosze
from comparator.engine.records import Flags, Integers


class RuleTable:
    """Rules as columns."""

    def __init__(self, rules: Sequence[Rule], price_list: PriceList) -> None:
        self.rules = rules
        rows = [(r.price, r.per, r.first, r.following, r.setup, r.minimum, r.mms_kilobytes) for r in rules]
        columns = np.array(rows, np.int64).T.copy()
        self.price, self.per, self.first, self.following, self.setup, self.minimum, self.mms_kilobytes = (
            columns
        )
        self.priced = np.array([rule.priced for rule in rules])
        self.roaming_surcharge = np.array([rule.roaming_surcharge for rule in rules], np.int64)
        self.has_eu_limit = any(rule.roaming_surcharge for rule in rules)
        self.costs_beside_units = np.array([bool(rule.setup or rule.plus) for rule in rules])
        self.prices_only_units = not self.costs_beside_units.any()
        self.per_call = np.array([rule.per_call for rule in rules])
        self.has_plus = np.array([rule.plus is not None for rule in rules])
        self.has_rate = np.array([rule.applied is not None for rule in rules])
        self.costs_units = ~self.priced | (self.price > 0)
        self._stepped = (self.first > 1) | (self.following > 1) | self.per_call | (self.mms_kilobytes > 0)
        self._rounds_up = price_list.rounding is Rounding.UP
        self.least = np.maximum(self._rounded(self.minimum, 1), to_grosze(price_list.minimum_charge))
        self._has_least = bool(self.least.any())
        self._charges_nothing = not any(rule.price or rule.setup for rule in rules)
        self._covered: dict[frozenset[str], Flags] = {}

    def covered_by(self, groups: frozenset[str]) -> Flags:
        if groups not in self._covered:
            self._covered[groups] = np.array([rule.group in groups for rule in self.rules])
        return self._covered[groups]

    def billed(self, rule: Integers, quantity: Integers, kilobytes: Integers) -> Integers:
        billed = quantity.copy()
        stepped = np.flatnonzero(self._stepped[rule])
        rule, quantity = rule[stepped], quantity[stepped]
        first = self.first[rule]
        units = first + round_up(np.maximum(quantity - first, 0), self.following[rule])
        if self.mms_kilobytes.any():
            sized = self.mms_kilobytes[rule].nonzero()[0]
            units[sized] *= np.maximum(-(-kilobytes[stepped[sized]] // self.mms_kilobytes[rule[sized]]), 1)
        if self.per_call.any():
            units[self.per_call[rule]] = 1
        billed[stepped] = units
        return billed

    def charges(self, rule: Integers, paid: Integers, setup_waived: Flags | None = None) -> Integers:
        """In grosze, for records of these rules that pay for `paid` units."""
        if self._charges_nothing:  # as where calls and messages are unlimited, and data has no price
            return np.zeros(len(rule), np.int64)
        if len(rule) <= BLOCK or setup_waived is not None:
            return self._charges(rule, paid, setup_waived)
        charges = np.empty(len(rule), np.int64)
        for block in blocks(len(rule)):
            charges[block] = self._charges(rule[block], paid[block])
        return charges

    def _charges(self, rule: Integers, paid: Integers, setup_waived: Flags | None = None) -> Integers:
        per, ticks_times_per = self.per[rule], self.price[rule] * paid
        if not self.prices_only_units:
            ticks_times_per += self.setup[rule] * (per if setup_waived is None else per * ~setup_waived)
        charges = self._rounded(ticks_times_per, per)
        return np.maximum(charges, self.least[rule] * (ticks_times_per > 0)) if self._has_least else charges

    def charges_beyond_eu_limit(self, rule: Integers, paid: Integers, kilobytes_beyond: Integers) -> Integers:
        """The price and the surcharge are rounded once, together. Their exact sum can pass 64 bits."""
        per = self.per[rule].astype(object)
        at_home = self.price[rule].astype(object) * paid + self.setup[rule] * per
        surcharge = self.roaming_surcharge[rule] * per * kilobytes_beyond
        charges = self._rounded(at_home * GIGABYTE + surcharge, per * GIGABYTE).astype(np.int64)
        return np.maximum(charges, self.least[rule])

    def exact_ticks(self, rule: int, paid: int) -> Fraction:
        return Fraction(self.rules[rule].price * paid, self.rules[rule].per) + self.rules[rule].setup

    def charge_with(self, rule: int, paid: int, extra_ticks: Fraction | int) -> int:
        """For the few records that have a second price: the sum is rounded once."""
        ticks = self.exact_ticks(rule, paid) + extra_ticks
        rounded = ceil(ticks / TICKS_PER_GROSZ) if self._rounds_up else half_up(ticks, TICKS_PER_GROSZ)
        return max(rounded, int(self.least[rule])) if ticks else 0

    def _rounded(self, ticks_times_per: Integers, per: Integers | int) -> Integers:
        grosz = per * TICKS_PER_GROSZ
        return (ticks_times_per + (grosz - 1 if self._rounds_up else grosz // 2)) // grosz
