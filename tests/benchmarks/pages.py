"""Pages of a small result against those of a large one."""

from statistics import median

from tests.benchmarks.figures import Figure, seconds_of
from tests.benchmarks.visitor import Visitor

REQUESTS = 25

_COUNT_QUERIES = """
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext
client = Client(headers={{"host": "127.0.0.1"}})
client.get({path!r})
with CaptureQueriesContext(connection) as queries:
    assert client.get({path!r}).status_code == 200
print(len(queries))
"""


def pages(bench):
    """Pages for a thousand and for a million calls"""
    with bench.served() as site:
        visitor = Visitor(site)
        small = _paths(visitor, bench.file("office_calls", 1_000, 200))
        large = _paths(visitor, bench.file("office_calls", 1_000_000))
        for name in small:
            pair = small[name], large[name]
            rounds = [
                [seconds_of(lambda path=path: visitor.get(path)) for path in pair] for _ in range(REQUESTS)
            ]
            quick, slow = map(median, zip(*rounds, strict=True))
            few, many = (int(site.python(_COUNT_QUERIES.format(path=path))) for path in pair)
            yield Figure(f"{name}: for a million", 1000 * slow, "ms")
            yield Figure(f"{name}: against a thousand", slow / quick, "×", at_most=2)
            yield Figure(f"{name}: queries beyond the {few} for a thousand", many - few, "", at_most=0)


def _paths(visitor, file):
    ranking, offer = visitor.rank(file.read_bytes(), business="on")
    # A page past the end is the last one, which an offset would make the slowest.
    return {"the ranking": ranking, "an offer": offer, "its last calls": f"{offer}records/?page=999999"}
