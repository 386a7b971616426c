"""A visitor of the pages of a running site, with no browser."""

import re
import time
from urllib.request import HTTPCookieProcessor, ProxyHandler, Request, build_opener

from tests.support.api_client import multipart

PATIENCE_SECONDS = 300
POLL_SECONDS = 0.06  # as the waiting page does at first


class Visitor:
    def __init__(self, site, poll_seconds=POLL_SECONDS):
        self._site, self._poll_seconds = site, poll_seconds
        self._opener = build_opener(ProxyHandler({}), HTTPCookieProcessor())
        self._csrf_token = re.search(r'name="csrfmiddlewaretoken" value="(\w+)"', self.get("/"))[1]

    def get(self, path):
        with self._opener.open(self._site.url + path, timeout=PATIENCE_SECONDS) as response:
            return response.read().decode()

    def rank(self, data, **fields):
        """Upload, and wait until the page shows offers. Returns its path and the first offer's."""
        fields["csrfmiddlewaretoken"] = self._csrf_token
        request = Request(self._site.url + "/", *multipart(fields, "usage.csv", data))
        with self._opener.open(request, timeout=PATIENCE_SECONDS) as response:
            path, page = response.url.removeprefix(self._site.url), response.read().decode()
        deadline = time.monotonic() + PATIENCE_SECONDS
        while not (offer := re.search(rf'href="({re.escape(path)}offers/[\w/-]+)"', page)):
            if time.monotonic() > deadline:
                raise TimeoutError(f"No ranking came at {path}")
            time.sleep(self._poll_seconds)
            page = self.get(path)
        return path, offer[1]
