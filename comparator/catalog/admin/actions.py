"""What can be done to the ticked rows. Django's own deletion would list every one of 30,000 rates."""

from collections.abc import Callable
from typing import Any

from django import forms
from django.contrib import admin, messages
from django.contrib.admin.helpers import ACTION_CHECKBOX_NAME
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext, ngettext
from django.utils.translation import gettext_lazy as _

from comparator.catalog.admin.forms.fields import SlugField, SuggestingInput
from comparator.catalog.admin.forms.names import names_for
from comparator.catalog.admin.pages.frame import refusals_as_messages, render_page, seen_revision
from comparator.catalog.operations import bulk

_ROWS_NAMED = 10


class GroupForm(forms.Form):
    group = SlugField(
        label=_("Group"),
        required=False,
        help_text=_(
            "Allowances, caps and packs cover rates by this word, like domestic. Empty keeps it outside them."
        ),
    )


@admin.action(description=_("Delete"), permissions=["delete"])
def delete_selected(_admin: Any, request: HttpRequest, rows: QuerySet[Any]) -> HttpResponse | None:
    def delete() -> None:
        bulk.delete_rows(
            names_for(request).version, seen_revision(request), rows, request.user.get_username()
        )

    return _once_confirmed(request, rows, gettext("Delete these rows"), forms.Form(_answer(request)), delete)


@admin.action(description=_("Put in a group"), permissions=["change"])
def regroup(_admin: Any, request: HttpRequest, rows: QuerySet[Any]) -> HttpResponse | None:
    names, form = names_for(request), GroupForm(_answer(request))
    form.fields["group"].widget = SuggestingInput(names.covers)

    def change() -> None:
        group, author = form.cleaned_data["group"], request.user.get_username()
        bulk.regroup_rates(names.version, seen_revision(request), rows, group, author)

    return _once_confirmed(request, rows, gettext("Put these rates in a group"), form, change)


def _answer(request: HttpRequest) -> Any:
    """The confirmation page posts the list's own form again, with the revision that it saw."""
    return request.POST if "revision" in request.POST else None


def _once_confirmed(
    request: HttpRequest, rows: QuerySet[Any], title: str, form: forms.Form, act: Callable[[], None]
) -> HttpResponse | None:
    count = rows.count()
    if form.is_valid():
        with refusals_as_messages(request):
            act()
            text = ngettext("Done, for %(count)s row.", "Done, for %(count)s rows.", count)
            messages.success(request, text % {"count": count})
        return None
    repeated = ("action", "select_across", ACTION_CHECKBOX_NAME)
    return render_page(
        request,
        names_for(request).version,
        "confirm_action",
        title,
        form=form,
        count=count,
        rows=rows[:_ROWS_NAMED],
        choice=[(name, value) for name in repeated for value in request.POST.getlist(name)],
    )
