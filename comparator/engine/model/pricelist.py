"""One version of one operator's price list."""

from datetime import date
from enum import StrEnum
from typing import Literal, Self

from pydantic import Field, model_validator

from comparator.engine.messages import RefusalError
from comparator.engine.model.addons import Addon
from comparator.engine.model.fields import ZERO, Fee, Name, Part, Places, Slug, Slugs, Source
from comparator.engine.model.plans import Discount, Plan
from comparator.engine.model.rates import BandWindow, Rate, Zone
from comparator.engine.model.references import reference_faults
from comparator.engine.vocabulary import Basis

FORMAT_VERSION = 1


class Rounding(StrEnum):
    HALF_UP = "half_up"
    UP = "up"


class EarlyExit(StrEnum):
    REMAINING_FEES = "remaining_fees"  # the monthly fee is owed to the end of the term
    DISCOUNT_SHARE = "discount_share"  # the saving against the no-term prices, for the share of the term left


class Note(Part):
    """A reading of what the document leaves open or contradicts.

    It is shown beside an offer of `plans` (of any plan, if empty) when it is `always`, when a rate or add-on
    that the offer used names it, or when a record went to or came from one of its `places`.
    """

    id: Slug
    text_en: str = Field(min_length=1)
    text_pl: str = Field(min_length=1)
    plans: Slugs = ()
    always: bool = False
    places: Places = ()
    source: str = Field("", max_length=200)


class ListedFee(Part):
    """A fee that the catalogue shows and that no comparison counts, such as a change of number."""

    name: Name
    plans: Slugs = ()
    term_months: int | None = Field(None, ge=0, le=120)  # None: under every term
    amount: Fee | None  # None: the document gives no figure
    monthly: bool = False
    source: Source


class Omission(Part):
    """A row of the document that was left out, and why."""

    source: Source
    reason: str = Field(min_length=1)


class Translation(Part):
    """The English for a name or label of this list, which is in Polish like the operator's document."""

    text_pl: Name
    text_en: Name


class PriceList(Part):
    format: Literal[1] = 1
    operator: Slug
    operator_name: Name
    version: Slug
    title: Name
    dated: date | None  # None: the document bears no date
    provenance: str = ""
    basis: Basis
    vat_percent: int = Field(23, ge=0, le=100)
    rounding: Rounding
    minimum_charge: Fee = ZERO  # of any paid record
    early_exit: EarlyExit = EarlyExit.REMAINING_FEES
    plans: tuple[Plan, ...] = Field(min_length=1)
    addons: tuple[Addon, ...] = ()
    discounts: tuple[Discount, ...] = ()
    zones: tuple[Zone, ...] = ()
    bands: tuple[BandWindow, ...] = ()
    rates: tuple[Rate, ...] = ()
    fees: tuple[ListedFee, ...] = ()
    notes: tuple[Note, ...] = ()
    omissions: tuple[Omission, ...] = ()
    translations: tuple[Translation, ...] = ()

    @model_validator(mode="after")
    def _references_hold(self) -> Self:
        for fault in reference_faults(self):
            raise RefusalError(fault.template, **fault.values)
        return self
