"""What a billing period includes, and where its charges stop."""

from enum import StrEnum
from typing import Self

from pydantic import Field, model_validator

from comparator.engine.messages import RefusalError, gettext_noop
from comparator.engine.model.fields import Fee, Name, Part, Price, QuantityText, Slugs, Source, parse_quantity


class Effect(StrEnum):
    FREE = "free"  # free up to the amount, then at the rate
    FREE_THEN_SLOW = "free_then_slow"  # always free, and slowed beyond the amount
    SLOW_AFTER = "slow_after"  # at the rate, and slowed beyond the amount
    SURCHARGE_AFTER = "surcharge_after"  # a surcharge beyond the amount, whatever else is paid or included


class Allowance(Part):
    """An amount of usage in each period, on the rates whose group it covers."""

    name: Name
    covers: Slugs = Field(min_length=1)
    amount: QuantityText | None = None  # None is unlimited
    effect: Effect = Effect.FREE
    step: QuantityText | None = None  # a limit is counted in these started units, not in the rate's
    priority: int = Field(0, ge=0, le=100)  # the higher is used first
    surcharge: Price | None = None
    surcharge_per: QuantityText | None = None
    source: Source

    @property
    def size(self) -> int | None:
        return parse_quantity(self.amount).size if self.amount else None

    @model_validator(mode="after")
    def _effect_is_complete(self) -> Self:
        if self.effect is not Effect.FREE and self.amount is None:
            raise RefusalError(gettext_noop("A limit needs an amount."))
        if self.effect is Effect.FREE and self.step:
            raise RefusalError(gettext_noop("Free units are counted in the rate's increments, with no step."))
        given = {self.surcharge is not None, self.surcharge_per is not None}
        if given != {self.effect is Effect.SURCHARGE_AFTER}:
            raise RefusalError(
                gettext_noop("A surcharge and its unit go with the effect “%(effect)s”."),
                effect=Effect.SURCHARGE_AFTER.value,
            )
        return self


class Cap(Part):
    """The most that the covered groups cost together in a period."""

    name: Name
    covers: Slugs = Field(min_length=1)
    amount: Fee
    source: Source
