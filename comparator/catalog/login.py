"""Log-in that stops answering an address after too many wrong passwords."""

from contextlib import suppress
from math import ceil
from typing import Any

from django.contrib.admin.forms import AdminAuthenticationForm
from django.core.exceptions import ValidationError
from django.http import HttpRequest
from django.utils.translation import ngettext

from comparator.throttle import limits
from comparator.throttle.addresses import client_address

SCOPE = "login"


class ThrottledLoginForm(AdminAuthenticationForm):
    """No count is kept for an account alone: anyone could then lock an editor out."""

    request: HttpRequest
    retry_after_seconds = 0

    def clean(self) -> dict[str, Any]:
        address = client_address(self.request)
        attempt = f"{address} {self.cleaned_data.get('username', '')}"
        try:
            limits.check(SCOPE, address)
            limits.spend(SCOPE, attempt)  # before the password is tried, so parallel guesses count too
        except limits.RateLimitedError as limited:
            self.retry_after_seconds = limited.retry_after_seconds
            raise _too_many(ceil(limited.retry_after_seconds / 60)) from None
        try:
            cleaned = super().clean()
        except ValidationError:
            with suppress(limits.RateLimitedError):
                limits.spend(SCOPE, address)
            raise
        if self.user_cache:
            limits.forget(SCOPE, attempt)
        return cleaned


def _too_many(minutes: int) -> ValidationError:
    text = ngettext(
        "Too many failed attempts. Try again in %(count)s minute.",
        "Too many failed attempts. Try again in %(count)s minutes.",
        minutes,
    )
    return ValidationError(text, code="throttled", params={"count": minutes})
