"""Who is asking, as far as a rate limit can tell."""

from ipaddress import IPv6Address, ip_address, ip_network

from django.conf import settings
from django.http import HttpRequest

SUBSCRIBER_PREFIX_BITS = 64  # one IPv6 subscriber holds every address in such a network


def client_address(request: HttpRequest) -> str:
    """The address that the outermost trusted proxy saw; what stands before it is the client's own word."""
    peer: str = request.META.get("REMOTE_ADDR", "")
    forwarded = request.headers.get("X-Forwarded-For", "").split(",")
    if 0 < settings.TRUSTED_PROXIES <= len(forwarded):
        return _normalised(forwarded[-settings.TRUSTED_PROXIES]) or _normalised(peer)
    return _normalised(peer)


def _normalised(text: str) -> str:
    host = text.strip()
    if host.startswith("[") or host.count(":") == 1:  # some proxies add the port
        host = host[1:].partition("]")[0] if host.startswith("[") else host.partition(":")[0]
    try:
        address = ip_address(host)
    except ValueError:
        return ""
    if isinstance(address, IPv6Address):
        return str(address.ipv4_mapped or ip_network((address, SUBSCRIBER_PREFIX_BITS), strict=False))
    return str(address)
