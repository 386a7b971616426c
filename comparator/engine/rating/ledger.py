"""Sharing out an allowance or a cap in time order.

The share of every record follows from one fact a period: where the amount ran out. A result stores
those cut-offs, so any record can be priced again without reading the ones before it.
"""

import numpy as np

from comparator.engine.rating.meter import Meter, running_total
from comparator.engine.records import Integers
from comparator.engine.results import Cutoff

NEVER = np.iinfo(np.int64).max

Cutoffs = dict[str, tuple[Cutoff | None, ...]]


class Ledger:
    """Finds the cut-offs, from all of a subscription's records in time order."""

    def __init__(self) -> None:
        self._found: dict[str, tuple[Integers, Integers]] = {}

    def shares(
        self, key: str, amounts: Integers, meter: Meter, selection: Integers, demand: Integers
    ) -> Integers:
        spent = running_total(demand)
        bounds = selection.searchsorted(meter.bounds)
        limit = spent[bounds[:-1]] + amounts
        cut = spent.searchsorted(limit, side="right") - 1
        position = np.where(cut < bounds[1:], meter.record[selection.take(cut, mode="clip")], NEVER)
        self._found[key] = position, limit - spent[cut]
        left = limit.repeat(bounds[1:] - bounds[:-1]) - spent[:-1]
        return np.minimum(np.maximum(left, 0), demand)

    def cutoffs(self) -> Cutoffs:
        return {
            key: tuple(
                None if position == NEVER else Cutoff(position, share)
                for position, share in zip(positions.tolist(), shares.tolist(), strict=True)
            )
            for key, (positions, shares) in self._found.items()
        }


class Replay(Ledger):
    """Applies stored cut-offs to any records, whose places in time order are `positions`."""

    def __init__(self, cutoffs: Cutoffs, positions: Integers) -> None:
        self._cutoffs = cutoffs
        self._positions = positions

    def shares(
        self, key: str, amounts: Integers, meter: Meter, selection: Integers, demand: Integers
    ) -> Integers:
        stored = [(cut.position, cut.last_share) if cut else (NEVER, 0) for cut in self._cutoffs[key]]
        position, last_share = np.array(stored, np.int64).T
        place, period = self._positions[meter.record[selection]], meter.period[selection]
        cut = position[period]
        shares: Integers = np.where(place == cut, last_share[period], demand * (place < cut))
        return shares
