"""Plans, add-ons and discounts."""

from typing import Any

from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest
from django.shortcuts import redirect
from django.utils.formats import localize
from django.utils.html import format_html, format_html_join
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from comparator.catalog import models
from comparator.catalog.admin.rows import RowAdmin, RowInline
from comparator.catalog.admin.wording import money
from comparator.catalog.admin.workspace import row_url

RARELY_NEEDED = _("Rarely needed")


class TermInline(RowInline, admin.TabularInline):  # type: ignore[type-arg]
    model = models.Term
    fields = ["months", "monthly_fee", "activation_fee", "source", "other_fees"]
    readonly_fields = ["other_fees"]
    min_num = 1

    @admin.display(description=_("fees for some months"))
    def other_fees(self, term: models.Term) -> str:
        if term.pk is None:
            return gettext("Save the plan first.")
        steps = ", ".join(f"{step}: {money(step.monthly_fee)}" for step in term.steps.all())
        text = steps or gettext("Free months, or a later fee")
        return format_html('<a href="{}">{}</a>', row_url(models.Term, term.pk), text)

    def get_formset(self, request: HttpRequest, obj: Any = None, **kwargs: Any) -> Any:
        return super().get_formset(request, obj, validate_min=True, **kwargs)


class AllowanceInline(RowInline, admin.StackedInline):  # type: ignore[type-arg]
    model = models.Allowance
    fieldsets = [
        (None, {"fields": ["name", "amount", "covers", "effect", "source"]}),
        (
            _("Surcharge, priority and steps"),
            {"fields": ["surcharge", "surcharge_per", "priority", "step"], "classes": ["collapse"]},
        ),
    ]


class CapInline(RowInline, admin.StackedInline):  # type: ignore[type-arg]
    model = models.Cap
    fields = ["name", "amount", "covers", "source"]


class FeeStepInline(RowInline, admin.TabularInline):  # type: ignore[type-arg]
    model = models.FeeStep
    extra = 1
    fields = ["first_month", "last_month", "monthly_fee"]


class TermFeeInline(RowInline, admin.TabularInline):  # type: ignore[type-arg]
    model = models.TermFee
    fields = ["months", "fee"]


class ChosenPriceInline(RowInline, admin.TabularInline):  # type: ignore[type-arg]
    model = models.ChosenPrice
    fields = ["covers", "price"]


@admin.register(models.Plan)
class PlanAdmin(RowAdmin):
    introduction = _("What a customer signs up for: its fees under each contract, and what they include.")
    list_display = ["name", "kind", "sold_to", "monthly_fees", "source"]
    list_filter = ["kind"]
    search_fields = ["name", "slug"]
    prepopulated_fields = {"slug": ["name"]}
    inlines = [TermInline, AllowanceInline, CapInline]
    fieldsets = [
        (None, {"fields": ["name", "slug", "kind", "customer", "channels", "cycle_days", "source"]}),
        (
            RARELY_NEEDED,
            {
                "fields": ["max_extra_numbers", "includes", "default_addons"],
                "classes": ["collapse"],
            },
        ),
    ]

    def get_queryset(self, request: HttpRequest) -> QuerySet[Any]:
        return super().get_queryset(request).prefetch_related("terms")

    @admin.display(description=_("sold to"), ordering="customer")
    def sold_to(self, plan: models.Plan) -> str:
        return plan.get_customer_display() or gettext("Anyone")

    @admin.display(description=_("monthly fee"))
    def monthly_fees(self, plan: models.Plan) -> str:
        fees = ((term, localize(term.monthly_fee)) for term in plan.terms.all())
        return format_html_join("", "<div>{}: {}</div>", fees)


@admin.register(models.Term)
class TermAdmin(RowAdmin):
    """Reached from its plan, as the admin cannot nest one inline in another."""

    fields = ["plan", "months", "monthly_fee", "activation_fee", "source"]
    readonly_fields = ["plan"]
    inlines = [FeeStepInline]

    def has_add_permission(self, request: HttpRequest, *obj: Any) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        # Asked also when its plan is deleted; by itself, a term is deleted on the plan's page.
        alone = request.resolver_match and "_term_" in request.resolver_match.view_name
        return not alone and super().has_delete_permission(request, obj)

    def response_post_save_change(self, request: HttpRequest, obj: models.Term) -> Any:
        return redirect(row_url(models.Plan, obj.plan_id))


@admin.register(models.Addon)
class AddonAdmin(RowAdmin):
    introduction = _(
        "Packs and services that can be ordered beside a plan. Comparisons pick the best of them."
    )
    list_display = ["name", "kind", "fee", "in_plans", "family", "source"]
    list_filter = ["kind", "family"]
    search_fields = ["name", "slug", "source"]
    prepopulated_fields = {"slug": ["name"]}
    inlines = [AllowanceInline, TermFeeInline, ChosenPriceInline]
    fieldsets = [
        (None, {"fields": ["name", "slug", "kind", "fee", "activation_fee", "plans", "family", "source"]}),
        (_("For more calls, numbers or a service"), {"fields": ["size", "extra"], "classes": ["collapse"]}),
        (
            RARELY_NEEDED,
            {"fields": ["per_channel", "excludes", "requires", "notes"], "classes": ["collapse"]},
        ),
    ]


@admin.register(models.Discount)
class DiscountAdmin(RowAdmin):
    introduction = _("A discount counts only for a visitor who says that they meet its condition.")
    list_display = ["name", "condition", "monthly", "activation", "in_plans", "source"]
    search_fields = ["name", "source"]
