"""`compare` as a whole process."""

import csv
from collections import deque
from operator import truediv
from statistics import median

from tests.benchmarks.figures import REPEATS, Cost, Figure, cost_of_compare, median_seconds

BUSINESS = "--customer=business"
ROUNDS = 21


def million(bench):
    """A million calls to 50,000 numbers, under the business offers of the five old lists"""
    path, tenth = bench.file("office_calls", 1_000_000), bench.file("office_calls", 100_000, 5_000)
    site = bench.installed(only_old=True)

    def bare_pass():
        with path.open(newline="") as lines:
            deque(csv.reader(lines), maxlen=0)

    # In turns, so that a change in the machine's speed meets both alike.
    rounds = [
        (median_seconds(bare_pass), *cost_of_compare(site, path, BUSINESS, repeats=1)) for _ in range(ROUNDS)
    ]
    passes, seconds, megabytes = zip(*rounds, strict=True)
    cost = Cost(median(seconds), max(megabytes))
    yield Figure("one csv.reader pass", median(passes), "s")
    yield Figure("compare", cost.seconds, "s")
    yield Figure("compare, in passes", median(map(truediv, seconds, passes)), "×", at_most=7)
    yield Figure("peak memory", cost.megabytes, "MB", at_most=600)
    yield from _growth("records", cost_of_compare(site, tenth, BUSINESS), cost)


def office(bench):
    """200 mobile lines and 200,000 records, with the best add-ons for each line"""
    path = bench.file("mobile_office")
    yield Figure("compare", cost_of_compare(bench.installed(), path, BUSINESS).seconds, "s")
    checked = cost_of_compare(bench.installed(), path, BUSINESS, "--sensitivity")
    yield Figure("with the check at half and double the usage", checked.seconds, "s", at_most=7)


def lines(bench):
    """That office, and one of 2,000 lines with ten times the records"""
    site = bench.installed()
    small, large = bench.file("mobile_office"), bench.file("mobile_office", 2000, 2_000_000)
    few, many = [], []
    for _ in range(REPEATS):  # in turns, as in `million`
        few.append(cost_of_compare(site, small, BUSINESS).seconds)
        many.append(cost_of_compare(site, large, BUSINESS, repeats=1).seconds)
    yield Figure("2,000 lines", median(many), "s")
    yield Figure("ten times the lines: time", median(map(truediv, many, few)), "×", at_most=11)


def growth(bench):
    """A household's year under 100 and under 1,000 made-up plans"""
    few, many = (cost_of_compare(bench.installed(plans), bench.file("household")) for plans in (100, 1000))
    yield from _growth("plans", few, many)


def _growth(what, small, large):
    yield Figure(f"ten times the {what}: time", large.seconds / small.seconds, "×", at_most=12)
    yield Figure(f"ten times the {what}: memory", large.megabytes / small.megabytes, "×", at_most=10)
