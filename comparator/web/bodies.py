"""The size of a request, judged before its body is read."""

from django.http import HttpRequest

from comparator.usage.limits import check_bytes


def check_declared_size(request: HttpRequest, uncounted_bytes: int = 0) -> None:
    length = request.headers.get("Content-Length", "")
    check_bytes(int(length) - uncounted_bytes if length.isdecimal() else 0)
