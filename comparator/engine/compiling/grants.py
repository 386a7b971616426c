"""Allowances and caps in whole numbers, and what one subscription holds of them."""

from dataclasses import dataclass, field
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple, Self

import numpy as np

from comparator.engine.model import Addon, Allowance, Cap, Effect
from comparator.engine.model.fields import parse_quantity
from comparator.engine.money import to_grosze, to_ticks
from comparator.engine.records import Integers

SLOWING = (Effect.FREE_THEN_SLOW, Effect.SLOW_AFTER)


class Grant(NamedTuple):
    key: str  # names its cut-offs in a stored result
    covers: frozenset[str]
    size: int | None
    effect: Effect = Effect.FREE
    step: int = 0
    priority: int = 0
    surcharge: Fraction = Fraction(0)  # ticks for each unit

    @classmethod
    def of(cls, key: str, allowance: Allowance) -> Self:
        surcharge = Fraction(0)
        if allowance.surcharge and allowance.surcharge_per:
            surcharge = Fraction(to_ticks(allowance.surcharge), parse_quantity(allowance.surcharge_per).size)
        step = parse_quantity(allowance.step).size if allowance.step else 0
        covers = frozenset(allowance.covers)
        return cls(key, covers, allowance.size, allowance.effect, step, allowance.priority, surcharge)

    @classmethod
    def of_cap(cls, key: str, cap: Cap) -> Self:
        return cls(key, frozenset(cap.covers), to_grosze(cap.amount))


@dataclass(frozen=True)
class Holding:
    """The add-ons of one subscription that bear on its usage."""

    recurring: tuple[Addon, ...] = ()
    packs: dict[str, Integers] = field(default_factory=dict)  # how many of each are bought in each period
    chosen_party: int | None = None


class Granted(NamedTuple):
    grant: Grant
    amounts: Integers | None  # for each period; None is unlimited


def in_each_period(grant: Grant, periods: int) -> Granted:
    return Granted(grant, None if grant.size is None else _repeated(grant.size, periods))


@lru_cache(maxsize=16_384)
def _repeated(size: int, periods: int) -> Integers:
    amounts = np.full(periods, size, np.int64)
    amounts.flags.writeable = False
    return amounts
