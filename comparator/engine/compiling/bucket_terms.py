"""Allowances, limits and caps in the one form that the settlement knows: the terms of a bucket."""

from enum import StrEnum, auto
from fractions import Fraction
from typing import NamedTuple, Self

from comparator.engine.model import Allowance, Cap, Effect
from comparator.engine.model.allowances import FREE_EFFECTS
from comparator.engine.model.fields import Unit, parse_quantity, size_of
from comparator.engine.money import to_grosze, to_ticks

UNLIMITED = 1 << 50  # for a step of an allowance that is limited at first


class Beyond(StrEnum):
    """What becomes of usage that a bucket has no room for."""

    AT_THE_RATE = auto()
    BLOCKED = auto()
    SLOWED = auto()
    SURCHARGED = auto()
    SURCHARGED_BY_LAW = auto()
    WAIVED = auto()  # the bucket is a cap, and holds grosze


_BEYOND = {
    Effect.FREE: Beyond.AT_THE_RATE,
    Effect.FREE_THEN_BLOCKED: Beyond.BLOCKED,
    Effect.FREE_THEN_SLOW: Beyond.SLOWED,
    Effect.SLOW_AFTER: Beyond.SLOWED,
    Effect.SURCHARGE_AFTER: Beyond.SURCHARGED,
}


class BucketTerms(NamedTuple):
    key: str  # names its cut-offs in a stored result
    covers: frozenset[str]  # groups of rates
    size: int | None  # for each period or day; None is unlimited
    beyond: Beyond
    name: str = ""
    unit: Unit | None = None  # None where it holds grosze, or covers unlike units without limit
    is_free: bool = False  # what it holds is not paid for
    daily: bool = False
    lasts: int = 0  # further periods or days for which what is left can be used
    carry_limit_percent: int | None = None  # of a window's own fill
    shared: bool = False
    tenure_steps: tuple[tuple[int, int], ...] = ()  # first month of the contract and size, in order
    term_months: int | None = None
    priority: int = 0
    step: int = 0  # it counts usage in these started units, and not as it is billed
    surcharge: Fraction | int = 0  # ticks for each unit beyond it
    waives_setup: bool = False

    @classmethod
    def of_allowance(
        cls, key: str, allowance: Allowance, unit: Unit | None, valid_days: int | None = None
    ) -> Self:
        surcharge: Fraction | int = 0
        if allowance.surcharge and allowance.surcharge_per:
            surcharge = Fraction(to_ticks(allowance.surcharge), parse_quantity(allowance.surcharge_per).size)
        steps = []
        for step in allowance.tenure_steps:
            size = size_of(step.amount)
            steps.append((step.first_month, UNLIMITED if size is None else size))
        return cls(
            key=key,
            covers=frozenset(allowance.covers),
            size=allowance.size,
            beyond=_BEYOND[allowance.effect],
            name=allowance.name,
            unit=unit,
            is_free=allowance.effect in FREE_EFFECTS,
            daily=bool(valid_days),
            lasts=valid_days - 1 if valid_days else allowance.rollover_periods,
            carry_limit_percent=allowance.rollover_limit_percent,
            shared=allowance.shared,
            tenure_steps=tuple(sorted(steps)),
            term_months=allowance.term_months,
            priority=allowance.priority,
            step=parse_quantity(allowance.step).size if allowance.step else 0,
            surcharge=surcharge,
            waives_setup=allowance.waives_setup,
        )

    @classmethod
    def of_cap(cls, key: str, cap: Cap) -> Self:
        covers, size = frozenset(cap.covers), to_grosze(cap.amount)
        return cls(key, covers, size, Beyond.WAIVED, cap.name, daily=cap.daily, shared=cap.shared)

    @property
    def carries_over(self) -> bool:
        """Whether a period's use of it depends on the periods before."""
        return bool(self.lasts or self.tenure_steps or (self.daily and self.is_free))
