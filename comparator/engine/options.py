"""What the person asking for a comparison can choose."""

from decimal import Decimal
from typing import Literal

from pydantic import BaseModel, ConfigDict, Field

from comparator.engine.vocabulary import Condition, Customer, Extra, PlanKind

MAX_MONTHS = 48


class Options(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid")

    customer: Customer = Customer.CONSUMER
    kind: PlanKind | None = None
    plans: tuple[str, ...] = ()  # like "operator/plan"
    operators: tuple[str, ...] = ()
    term: int | None = Field(None, ge=0, le=120)
    months: int = Field(24, ge=1, le=MAX_MONTHS)
    addons: Literal["none", "best"] = "best"
    accept_throttling: bool = False
    existing_customer: tuple[str, ...] = ()  # operators
    conditions: tuple[Condition, ...] = ()
    channels: int | None = Field(None, ge=1, le=10_000)
    extra_numbers: int = Field(0, ge=0, le=10_000)
    extras: tuple[Extra, ...] = ()
    cycle_day: int | None = Field(None, ge=1, le=31)
    scale: Decimal = Field(Decimal(1), ge=Decimal("0.1"), le=10, decimal_places=2)
    scale_to_month: bool = False  # stretches usage of under three weeks to 30 days
    networks: dict[str, str] = Field(default_factory=dict)  # a number, to the operator that it is with
    pays_now: Decimal | None = Field(None, ge=0, lt=10_000_000, decimal_places=2)  # gross złoty a month
    present_plan: str | None = None
    present_term: int | None = Field(None, ge=0, le=120)  # None: its shortest
    present_addons: tuple[str, ...] = ()
