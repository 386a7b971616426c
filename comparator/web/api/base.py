"""What holds for every request: rate limits, and answers that no cache keeps."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.utils.cache import add_never_cache_headers
from django.utils.translation import gettext

from comparator.engine.messages import RefusalError
from comparator.throttle.addresses import client_address
from comparator.throttle.limits import RateLimitedError, spend
from comparator.web.api.errors import answer_to, error_response
from comparator.web.bodies import check_declared_size

View = Callable[..., HttpResponse]


def private(view: View) -> View:
    """The answer to an upload holds the secret address, though its own address does not."""

    @wraps(view)
    def marked(request: HttpRequest, **arguments: Any) -> HttpResponse:
        response = view(request, **arguments)
        add_never_cache_headers(response)
        response.headers["X-Robots-Tag"] = "noindex, nofollow"
        return response

    return marked


def limited(scope: str) -> Callable[[View], View]:
    """Spends from one of the site's own limits, and checks the body's size, before the body is read."""

    def decorate(view: View) -> View:
        @wraps(view)
        def checked(request: HttpRequest, **arguments: Any) -> HttpResponse:
            try:
                spend(scope, client_address(request))
                check_declared_size(request)
            except RateLimitedError as error:
                return answer_to(request, error)
            except RefusalError as error:
                return error_response(413, "too_large", error.message.render(gettext))
            return view(request, **arguments)

        return checked

    return decorate
