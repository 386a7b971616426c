"""The editors' site: a dashboard for its first page, and a throttled log-in."""

from typing import Any

from django.contrib import admin
from django.http import HttpRequest, HttpResponse
from django.urls import URLPattern, URLResolver
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from comparator.catalog import roles
from comparator.catalog.dashboard import dashboard
from comparator.catalog.login import ThrottledLoginForm


class EditorsSite(admin.AdminSite):
    site_header = site_title = _("Price-list editing")
    index_title = _("Dashboard")
    index_template = "admin/dashboard.html"
    login_form = ThrottledLoginForm
    enable_nav_sidebar = False  # rows make sense only inside their list, whose tabs lead to them

    def get_urls(self) -> list[URLPattern | URLResolver]:
        admin.autodiscover()
        return super().get_urls()

    def index(self, request: HttpRequest, extra_context: dict[str, Any] | None = None) -> Any:
        shown = {"dashboard": dashboard(timezone.localdate())} if request.user.has_perm(roles.VIEW) else {}
        return super().index(request, {**shown, **(extra_context or {})})

    def login(self, request: HttpRequest, extra_context: dict[str, Any] | None = None) -> HttpResponse:
        response = super().login(request, extra_context)
        form = getattr(response, "context_data", {}).get("form")
        if form and form.retry_after_seconds:
            response.status_code = 429
            response.headers["Retry-After"] = form.retry_after_seconds
        return response
