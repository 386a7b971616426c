"""Uploads to a real server and worker."""

import re
from concurrent.futures import ThreadPoolExecutor
from contextlib import nullcontext
from statistics import median, quantiles
from time import perf_counter

from tests.benchmarks.figures import Figure, median_seconds, seconds_of
from tests.benchmarks.visitor import Visitor
from tests.support.services import postgresql
from tests.support.waiting import wait_for

UPLOADS, CLIENTS = 200, 20
WARM_UP_UPLOADS = 4


def household(bench):
    """A household's year of 5,000 mixed records, on the embedded set-up"""
    data = bench.file("household").read_bytes()
    with bench.served() as site:
        visitor = _warm(site, data)
        yield Figure("upload to ranking", median_seconds(lambda: visitor.rank(data), 9), "s", at_most=1)


def plans(bench):
    """The same usage under 1,000 made-up plans"""
    data = bench.file("household").read_bytes()
    with bench.served(plans=1000) as site:
        visitor = _warm(site, data)
        to_ranking = median_seconds(lambda: visitor.rank(data), 5)
        jobs = wait_for(lambda: re.findall(r": ok in ([\d.]+) s", site.log)[WARM_UP_UPLOADS:], "the log")
        yield Figure("the whole job, in the worker", median(map(float, jobs)), "s", at_most=2)
        yield Figure("upload to ranking", to_ranking, "s")


def load(bench):
    """200 such households from 20 clients at once"""
    for name, server in (("SQLite", nullcontext), ("PostgreSQL and Redis", postgresql)):
        with server() as url, bench.served(postgresql_url=url) as site:
            for figure in _under_load(site, bench.file("household").read_bytes()):
                yield figure._replace(name=f"{name}: {figure.name}")


def _under_load(site, data):
    _warm(site, data)
    started = perf_counter()
    with ThreadPoolExecutor(CLIENTS) as clients:
        visits = [clients.submit(seconds_of, lambda: Visitor(site).rank(data)) for _ in range(UPLOADS)]
    elapsed = perf_counter() - started
    waits = [visit.result() for visit in visits if not visit.exception()]
    ((results,),) = site.sql("SELECT count(*) FROM comparisons_storedresult")
    yield Figure("visits that met an error", UPLOADS - len(waits), "", at_most=0)
    yield Figure("results missing or doubled", abs(results - WARM_UP_UPLOADS - UPLOADS), "", at_most=0)
    yield Figure("throughput", len(waits) / elapsed, "a s")
    yield Figure("95th percentile, upload to ranking", quantiles(waits, n=20)[-1], "s")


def _warm(site, data):
    visitor = Visitor(site)
    for _ in range(WARM_UP_UPLOADS):
        visitor.rank(data)
    return visitor
