"""A rate in the whole numbers that the engine computes with."""

from dataclasses import dataclass, fields, replace
from decimal import Decimal
from functools import cached_property
from typing import Self

from comparator.engine.model import Rate
from comparator.engine.model.fields import Unit
from comparator.engine.money import to_ticks
from comparator.engine.results import AppliedRate, RoamingSurcharge
from comparator.engine.vocabulary import Service

CHOSEN_NUMBER_GROUP = "chosen number"  # no list can name it, so nothing covers it


@dataclass(frozen=True, eq=False)
class Rule:
    """A record costs `setup` + `price` × its paid units ÷ `per`, in ticks."""

    priced: bool
    price: int = 0
    per: int = 1
    first: int = 1
    following: int = 1
    setup: int = 0
    minimum: int = 0
    per_call: bool = False
    mms_kilobytes: int = 0  # an MMS counts once for each started size of this
    group: str = ""
    plus: "Rule | None" = None
    roaming_surcharge: int = 0  # for a gigabyte beyond the EU limit; 0 where that limit does not apply
    rate: Rate | None = None
    applied: AppliedRate | None = None

    @classmethod
    def of(cls, rate: Rate) -> Self:
        size, unit = rate.priced_unit
        sized_mms = rate.service is Service.MMS and unit is Unit.KILOBYTE
        first, following = (1, 1) if sized_mms else rate.increments
        return cls(
            priced=rate.price is not None,
            price=to_ticks(rate.price or Decimal(0)),
            per=1 if sized_mms else size,
            first=first,
            following=following,
            setup=to_ticks(rate.setup),
            minimum=to_ticks(rate.minimum),
            per_call=unit is Unit.CALL,
            mms_kilobytes=size if sized_mms else 0,
            group=rate.group,
            rate=rate,
            applied=AppliedRate(
                rate.price,
                rate.per,
                rate.increments,
                rate.setup,
                rate.minimum,
                rate.band,
                rate.label,
                rate.source,
            ),
        )

    def adding(self, home: "Rule") -> "Rule":
        if not (home.priced and self.applied):
            return NO_RATE
        return replace(self, plus=home, applied=replace(self.applied, plus=home.applied))

    def under_eu_limit(self, surcharge: RoamingSurcharge) -> "Rule":
        applied = self.applied and replace(self.applied, roaming_surcharge=surcharge)
        return replace(self, roaming_surcharge=to_ticks(surcharge.per_gigabyte), applied=applied)

    def to_chosen_number(self, price: Decimal, name: str, source: str) -> "Rule":
        """It leaves its group, so that it uses no allowance and fills no cap."""
        applied = self.applied and replace(
            self.applied, price=price, label=name, source=source, chosen_number=True
        )
        return replace(self, priced=True, price=to_ticks(price), group=CHOSEN_NUMBER_GROUP, applied=applied)

    @cached_property
    def arithmetic(self) -> tuple[object, ...]:
        """All but its description."""
        names = (each.name for each in fields(self) if each.name not in ("plus", "rate", "applied"))
        return *(getattr(self, name) for name in names), self.plus is None, self.applied is None

    @cached_property
    def notes(self) -> tuple[str, ...]:
        return (*(self.rate.notes if self.rate else ()), *(self.plus.notes if self.plus else ()))


ALWAYS_FREE = Rule(priced=True)
NO_RATE = Rule(priced=False)
