"""Plans, their contract terms and their discounts."""

from decimal import Decimal

from django.db import models
from django.utils.translation import gettext_lazy as _
from django.utils.translation import ngettext, pgettext_lazy

from comparator.catalog import labels
from comparator.catalog.models import fields
from comparator.catalog.models.rows import Row
from comparator.engine import model


def term_name(months: int) -> str:
    if not months:
        return str(_("No fixed term"))
    return ngettext("%(count)s month", "%(count)s months", months) % {"count": months}


class Plan(Row):
    schema = model.Plan

    name = fields.name()
    slug = fields.slug()
    kind = fields.choice(_("kind"), labels.PLAN_KINDS)
    customer = fields.choice(_("sold to"), labels.CUSTOMERS, blank=True)
    channels = fields.optional_count(
        _("simultaneous calls"), _("Leave it empty if the document states no limit."), default=1
    )
    max_extra_numbers = fields.optional_count(
        _("most extra numbers"), _("Leave it empty to allow as many as its add-ons give.")
    )
    cycle_days = fields.optional_count(
        _("days in a billing period"), _("Leave it empty if the plan is billed by the month.")
    )
    includes = fields.words(_("included services"), _("What the monthly fee already pays for."))
    default_addons = fields.words(
        _("required add-ons"), _("The customer must take each of these, or another of its family.")
    )
    source = fields.source()

    class Meta(Row.Meta):
        verbose_name = _("plan")
        verbose_name_plural = _("plans")

    def __str__(self) -> str:
        return self.name


class Term(Row):
    schema = model.Term
    parents = ("plan",)

    plan = models.ForeignKey(Plan, models.CASCADE, related_name="terms", verbose_name=_("plan"))
    months = models.PositiveIntegerField(_("months"), default=0, help_text=_("0 means no fixed term."))
    monthly_fee = fields.fee(_("monthly fee"))
    activation_fee = fields.fee(_("activation fee"), help_text=_("Paid once. Enter 0 if there is none."))
    source = fields.source()

    class Meta(Row.Meta):
        verbose_name = _("contract term")
        verbose_name_plural = _("contract terms")

    def __str__(self) -> str:
        return term_name(self.months)


class FeeStep(Row):
    schema = model.FeeStep
    parents = ("term",)

    term = models.ForeignKey(Term, models.CASCADE, related_name="steps", verbose_name=_("contract term"))
    first_month = models.PositiveIntegerField(_("from month"), help_text=_("The first month is 1."))
    last_month = fields.optional_count(_("to month"), _("Leave it empty if the fee holds from then on."))
    monthly_fee = fields.fee(_("monthly fee"))

    class Meta(Row.Meta):
        verbose_name = _("fee for some months")
        verbose_name_plural = _("fees for some months")

    def __str__(self) -> str:
        return f"{self.first_month}–{self.last_month or '…'}"


class Discount(Row):
    schema = model.Discount

    name = fields.name()
    plans = fields.plans()
    condition = fields.choice(_("for a customer who"), labels.CONDITIONS)
    monthly = fields.fee(_("off the monthly fee"), default=Decimal(0))
    activation = fields.fee(_("off the activation fee"), default=Decimal(0))
    months = fields.optional_count(
        pgettext_lazy("discount", "months that it lasts"), _("Leave it empty if the discount never ends.")
    )
    source = fields.source()

    class Meta(Row.Meta):
        verbose_name = _("discount")
        verbose_name_plural = _("discounts")

    def __str__(self) -> str:
        return self.name
