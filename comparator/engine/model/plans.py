"""Plans, their contract terms and their discounts."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from comparator.engine.messages import RefusalError, gettext_noop
from comparator.engine.model.allowances import Allowance, Cap
from comparator.engine.model.fields import ZERO, Fee, Name, Part, Slug, Slugs, Source, Words
from comparator.engine.vocabulary import Condition, Customer, Extra, PlanKind


class FeeStep(Part):
    """Another fee for some months: free first months, or a higher fee after the term."""

    first_month: int = Field(ge=1, le=120)
    last_month: int | None = Field(None, ge=1, le=120)  # None: from then on
    monthly_fee: Fee

    def holds_in(self, month: int) -> bool:
        return self.first_month <= month <= (self.last_month or month)


class Term(Part):
    months: int = Field(ge=0, le=120)  # 0 is no term
    monthly_fee: Fee
    activation_fee: Fee
    steps: tuple[FeeStep, ...] = ()
    source: Source

    @model_validator(mode="after")
    def _steps_are_apart(self) -> Self:
        backwards = any(not step.holds_in(step.first_month) for step in self.steps)
        if backwards or any(sum(s.holds_in(step.first_month) for s in self.steps) > 1 for step in self.steps):
            raise RefusalError(gettext_noop("Fee steps must run forward and must not overlap."))
        return self


class Discount(Part):
    name: Name
    plans: Slugs = ()
    condition: Condition
    monthly: Fee = ZERO
    activation: Fee = ZERO
    months: int | None = Field(None, ge=1, le=120)  # None: for as long as the plan is held
    source: Source


class Plan(Part):
    id: Slug
    name: Name
    kind: PlanKind
    customer: Customer | None = None  # None: for anyone
    channels: int | None = Field(1, ge=1, le=10_000)  # simultaneous calls; None: the list states no limit
    max_extra_numbers: int | None = Field(None, ge=0, le=10_000)  # None: as many as its add-ons give
    cycle_days: int | None = Field(None, ge=7, le=366)  # None: billed by the month
    includes: Annotated[tuple[Extra, ...], Words] = ()
    default_addons: Slugs = ()  # each is required, or another of its family in its place
    terms: tuple[Term, ...] = Field(min_length=1)
    allowances: tuple[Allowance, ...] = ()
    caps: tuple[Cap, ...] = ()
    source: Source

    @model_validator(mode="after")
    def _nothing_is_doubled(self) -> Self:
        if len({term.months for term in self.terms}) < len(self.terms):
            raise RefusalError(gettext_noop("The plan has two terms of the same length."))
        capped = [group for cap in self.caps for group in cap.covers]
        if len(set(capped)) < len(capped):
            raise RefusalError(gettext_noop("A group of rates can count toward one spending cap only."))
        return self
