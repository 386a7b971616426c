"""What holds for every request: rate limits, and answers that no cache keeps."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.utils.cache import add_never_cache_headers
from ninja import NinjaAPI
from ninja.throttling import BaseThrottle

from comparator.throttle.addresses import client_address
from comparator.throttle.limits import spend
from comparator.usage.limits import check_bytes


class PrivateAPI(NinjaAPI):
    def create_response(self, request: HttpRequest, data: Any, **options: Any) -> HttpResponse:
        """The answer to an upload holds the secret address, though its own address does not."""
        response = super().create_response(request, data, **options)
        add_never_cache_headers(response)
        response.headers["X-Robots-Tag"] = "noindex, nofollow"
        return response


class Limit(BaseThrottle):
    """Spends from the site's own limits, before the body is read. It refuses by raising the cause."""

    def __init__(self, *scopes: str) -> None:
        self.scopes = scopes

    def allow_request(self, request: HttpRequest) -> bool:
        for scope in self.scopes:
            spend(scope, client_address(request))
        length = request.headers.get("Content-Length", "")
        check_bytes(int(length) if length.isdecimal() else 0)
        return True
