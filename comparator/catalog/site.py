"""The editors' site: a dashboard for its first page, and a throttled log-in."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.contrib import admin
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse
from django.template.response import TemplateResponse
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

    def admin_view(self, view: Callable[..., Any], cacheable: bool = False) -> Any:
        """A refusal keeps the editors' menus around it, and gives its reason."""

        @wraps(view)
        def explained(request: HttpRequest, *args: Any, **kwargs: Any) -> Any:
            try:
                return view(request, *args, **kwargs)
            except PermissionDenied as error:
                return self._refusal(request, 403, _("That is not allowed"), error)
            except Http404 as error:
                return self._refusal(request, 404, _("There is nothing here"), error)

        return super().admin_view(explained, cacheable)

    def _refusal(self, request: HttpRequest, status: int, title: object, error: Exception) -> HttpResponse:
        context = self.each_context(request) | {"title": title, "reason": str(error)}
        return TemplateResponse(request, "admin/catalog/refusal.html", context, status=status)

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
