"""Read by gunicorn, which ignores the names that it does not know."""

from importlib import import_module
from typing import Any

wsgi_app = "comparator.wsgi:application"
worker_class = "gthread"
threads = 8
preload_app = True
graceful_timeout = 3
loglevel = "warning"
control_socket_disable = True
forwarded_allow_ips = ""  # Django decides which proxies to believe


def when_ready(server: Any) -> None:
    """Import before the fork what the first visitor would otherwise wait for."""
    import_module("comparator.urls")
    import_module("comparator.comparisons.tasks")
