"""Whole-number operations on columns, which numpy has only in floating point or only slowly."""

from collections.abc import Iterable, Iterator
from itertools import repeat
from typing import Any, TypeVar

import numpy as np

from comparator.engine.records import Integers

Row = TypeVar("Row", bound=tuple[Any, ...])

BLOCK = 8192


def blocks(length: int) -> Iterator[slice]:
    """Parts of a column so short that the steps of a calculation stay in the processor's cache."""
    return (slice(start, start + BLOCK) for start in range(0, length, BLOCK))


def factorise(keys: Integers) -> tuple[Integers, Integers]:
    """The distinct keys in order, and each key's position among them."""
    return factorise_and_count(keys)[:2]


def factorise_and_count(keys: Integers) -> tuple[Integers, Integers, Integers]:
    """Also how often each distinct key occurs. Dense keys need no sorting."""
    if not len(keys) or keys.max() > 8 * len(keys):
        return np.unique(keys, return_inverse=True, return_counts=True)
    position = np.bincount(keys)
    distinct = position.nonzero()[0]
    counts, position[distinct] = position[distinct], np.arange(len(distinct))
    return distinct, position[keys], counts


def sum_by(keys: Integers, values: Integers, size: int) -> Integers:
    """`np.bincount` would add in floating point."""
    sums = np.zeros(size, np.int64)
    np.add.at(sums, keys, values)
    return sums


def running_total(amounts: Integers) -> Integers:
    """One longer than `amounts`, since it starts at 0."""
    totals = np.empty(len(amounts) + 1, np.int64)
    totals[0] = 0
    np.add.accumulate(amounts, out=totals[1:])
    return totals


def round_up(quantity: Integers, step: Integers | int) -> Integers:
    return np.asarray((quantity + (step - 1)) // step * step)


def rows_as(kind: type[Row], *columns: Iterable[object]) -> tuple[Row, ...]:
    """Named tuples of the columns' rows. Their own constructor would take a Python call for each."""
    return tuple(map(tuple.__new__, repeat(kind), zip(*columns, strict=True)))
