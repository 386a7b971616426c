"""Where each bucket ran out. A result stores these, so any record can be priced again without the others."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from comparator.engine.arrays import rows_as
from comparator.engine.rating.buckets import Bucket, Demand, Draw
from comparator.engine.rating.rated_records import RatedRecords
from comparator.engine.records import Integers
from comparator.engine.results import Cutoff

Cutoffs = dict[str, tuple[Cutoff | None, ...]]


def cutoffs_by_line(draws: Sequence[Draw], records: RatedRecords, lines: int) -> list[Cutoffs]:
    """Of the first pass through the usage, which is the one that is shown."""
    by_line: list[Cutoffs] = [{} for _ in range(lines)]
    for draw in draws:
        for holder, found in () if draw.is_met else _cutoffs_by_holder(draw, records).items():
            for line in range(lines) if draw.bucket.terms.shared else [holder]:
                by_line[line][draw.bucket.terms.key] = tuple(found)
    return by_line


def _cutoffs_by_holder(draw: Draw, records: RatedRecords) -> dict[int, list[Cutoff]]:
    found: dict[int, list[Cutoff]] = defaultdict(list)
    short = (draw.granted < draw.demand.amounts).nonzero()[0]
    selection, bounds, timeline = draw.demand.selection, draw.demand.bounds, records.timeline
    if timeline.start_dates:
        short = short[timeline.first_pass[records.entry[selection[short]]]]
    if not len(short):
        return found
    edges = short.searchsorted(bounds)
    if timeline.start_dates:
        # A cut-off ends with its month too: a cycle can join months that have uncounted records between them.
        month = timeline.month[records.entry[selection[short]]]
        edges = np.sort(np.append(edges, (month[1:] != month[:-1]).nonzero()[0] + 1))
    held = (edges[1:] > edges[:-1]).nonzero()[0]
    first, last = short[edges[held]], short[edges[held + 1] - 1]
    columns = records.record[selection[first]], draw.granted[first], records.record[selection[last]]
    cutoffs = rows_as(Cutoff, *[column.tolist() for column in columns])
    if draw.bucket.holders == 1:
        return {0: list(cutoffs)}
    holder = (bounds.searchsorted(first, side="right") - 1) // draw.demand.wanted.shape[1]
    for each, cutoff in zip(holder.tolist(), cutoffs, strict=True):
        found[each].append(cutoff)
    return found


class Replay:
    """Draws on buckets as stored cut-offs say, for records whose places in time order are `positions`."""

    def __init__(self, cutoffs: Cutoffs, positions: Integers, period_ends: Sequence[int]) -> None:
        """`period_ends` are the last of those positions in each bill, for cut-offs that name no end."""
        self._cutoffs, self._positions, self._period_ends = cutoffs, positions, period_ends

    def __call__(self, bucket: Bucket, records: RatedRecords, demand: Demand) -> Draw:
        stored = [(-1, 0, -1)]
        for period, cut in enumerate(self._cutoffs.get(bucket.terms.key, ())):
            if cut:
                end = self._period_ends[period] if cut.last_position is None else cut.last_position
                stored.append((cut.position, cut.last_share, end))
        first, last_share, last = np.array(sorted(stored), np.int64).T
        place = self._positions[records.record[demand.selection]]
        latest = first.searchsorted(place, side="right") - 1
        in_full = demand.amounts * (place > last[latest])
        return Draw(bucket, demand, np.where(place == first[latest], last_share[latest], in_full), 0)
