"""Accounts: a new one gets its role, and with it the right to log in, in a single form."""

from typing import Any

from django import forms
from django.contrib import admin
from django.contrib.auth import admin as auth_admin
from django.contrib.auth.forms import UserCreationForm
from django.contrib.auth.models import Group, User
from django.db.models import QuerySet
from django.http import HttpRequest
from django.shortcuts import redirect
from django.utils.translation import gettext_lazy as _

from comparator.catalog import roles

ROLES = {
    roles.EDITORS: _("Editor: changes drafts"),
    roles.PUBLISHERS: _("Publisher: also publishes and withdraws"),
}


class NewAccountForm(UserCreationForm):  # type: ignore[type-arg]
    role = forms.ChoiceField(label=_("Role"), choices=list(ROLES.items()))


admin.site.unregister(User)


@admin.register(User)
class AccountAdmin(auth_admin.UserAdmin):  # type: ignore[type-arg]
    add_form = NewAccountForm
    add_form_template = None
    add_fieldsets = [(None, {"fields": ["username", "role", "password1", "password2"]})]
    list_display = ["username", "role", "is_superuser", "is_active", "last_login"]
    list_filter = []

    def get_queryset(self, request: HttpRequest) -> QuerySet[User]:
        return super().get_queryset(request).prefetch_related("groups")

    def save_model(self, request: HttpRequest, obj: User, form: Any, change: bool) -> None:
        obj.is_staff |= not change
        super().save_model(request, obj, form, change)
        if not change:
            obj.groups.add(Group.objects.get(name=form.cleaned_data["role"]))

    def response_post_save_add(self, request: HttpRequest, obj: User) -> Any:
        return redirect("admin:auth_user_changelist")

    @admin.display(description=_("Role"))
    def role(self, user: User) -> str:
        return ", ".join(str(ROLES.get(group.name, group.name)) for group in user.groups.all())
