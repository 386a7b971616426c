"""A visitor of a running site, through its API."""

import json
from urllib.request import ProxyHandler, Request, build_opener

from django.core.files.base import ContentFile
from django.test.client import BOUNDARY, MULTIPART_CONTENT, encode_multipart

from tests.support.waiting import wait_for

_direct = build_opener(ProxyHandler({}))


def fetch(site, path, method="GET", data=None, headers=None):
    """The JSON at a path. An error status raises `urllib.error.HTTPError`."""
    request = Request(site.url + path, data, {"Accept-Language": "en"} | (headers or {}), method=method)
    with _direct.open(request, timeout=90) as response:
        return json.loads(response.read() or "null")


class Submission:
    def __init__(self, site, data, name="calls.csv", **options):
        self._site = site
        body = encode_multipart(BOUNDARY, {"files": ContentFile(data, name), "options": json.dumps(options)})
        state = fetch(site, "/api/v1/comparisons/files", "POST", body, {"Content-Type": MULTIPART_CONTENT})
        self.token = state["token"]

    def call(self, method="GET", path=""):
        return fetch(self._site, f"/api/v1/comparisons/{self.token}{path}", method)

    def end(self):
        """Its state, once it has stopped waiting and running."""

        def ended():
            state = self.call()
            return state["status"] not in ("queued", "running") and state

        return wait_for(ended, "the job to end")

    def result(self):
        state = self.end()
        assert state["status"] == "done", state
        return self.call(path="/result")
