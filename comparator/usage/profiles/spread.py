"""Cutting a total into parts, in whole numbers and with no random generator, so the parts never vary."""

from collections.abc import Sequence
from itertools import accumulate, pairwise
from math import isqrt

_MEDIAN_WEIGHT = 10_000
_LONGEST_WEIGHT = 20 * _MEDIAN_WEIGHT


def percent_of(total: int, percent: int) -> int:
    return (total * percent + 50) // 100


def apportion(total: int, weights: Sequence[int]) -> list[int]:
    """Parts in proportion to the weights, which add up to the total exactly."""
    whole = sum(weights)
    marks = [total * reached // whole for reached in accumulate(weights, initial=0)]
    return [after - before for before, after in pairwise(marks)]


def skewed_parts(total: int, count: int) -> list[int]:
    """At most `count` parts of 1 or more, largest first: many small and a few large, as calls are.

    They are evenly spaced quantiles of a log-logistic distribution of shape 2, cut at 20 times the median.
    """
    count = min(max(count, 1), total)
    weights = [
        min(isqrt(_MEDIAN_WEIGHT**2 * (2 * (count - rank) - 1) // (2 * rank + 1)), _LONGEST_WEIGHT)
        for rank in range(count)
    ]
    return sorted((part + 1 for part in apportion(total - count, weights)), reverse=True) if count else []


def scattered(count: int) -> list[int]:
    """The numbers below `count` in a fixed order that sets neighbours far apart (the golden-ratio step)."""
    return sorted(range(count), key=lambda position: position * 2_654_435_769 % 2**32)
