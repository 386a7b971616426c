"""How a bucket is filled, drawn on and carried over.

Included minutes, packs, shared pools, rollover, the EU limit and caps are all buckets. One is filled for
each *window* (a period, or a day) of each *holder* (a line, or the whole account). Records draw on it in
time order.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from comparator.engine.arrays import round_up, running_total
from comparator.engine.compiling.bucket_terms import Beyond, BucketTerms
from comparator.engine.rating.rated_records import RatedRecords
from comparator.engine.records import Integers
from comparator.engine.traffic.timeline import Timeline


class Bucket(NamedTuple):
    terms: BucketTerms
    holders: int
    fills: Integers | int | None  # by window, or by holder and window; None is unlimited
    top_ups: Integers | int = 0  # by period; used last, and never carried over


class CoveredRecords(NamedTuple):
    """The records that draw on a bucket, by holder and then in time order."""

    selection: Integers
    bounds: Integers  # where the records of each holder's each window start, and where the last ones end


class Draw(NamedTuple):
    bucket: Bucket
    covered: CoveredRecords
    demand: Integers  # by covered record
    granted: Integers  # by covered record
    wanted: Integers  # by holder and window
    available: Integers | int  # likewise


Drawing = Callable[[Bucket, RatedRecords, CoveredRecords, Integers], Draw]


def filled(terms: BucketTerms, lines: int, timeline: Timeline, purchases: Integers | None = None) -> Bucket:
    """The bucket as it is filled in each period, or by the `purchases` of a pack in each of its windows."""
    if terms.size is None:  # it never runs out, so the lines need not be told apart
        return Bucket(terms, 1, None)
    fills = terms.size if purchases is None else purchases * terms.size
    for first_month, size in terms.tenure_steps:
        fills = np.where(timeline.contract_months >= first_month, size, fills)
    return Bucket(terms, 1 if terms.shared else lines, fills)


def covered_records(bucket: Bucket, records: RatedRecords) -> CoveredRecords:
    terms = bucket.terms
    key = terms.covers, terms.beyond, terms.daily, terms.waives_setup, bucket.holders
    if key not in records.memo:
        records.memo[key] = _by_window(_covered(terms, records), bucket, records)
    covered: CoveredRecords = records.memo[key]
    return covered


def counted_units(bucket: Bucket, records: RatedRecords, selection: Integers) -> Integers:
    """What a limit counts: billed units, or started steps of its own."""
    if step := bucket.terms.step:
        return round_up(records.traffic.quantity[records.record[selection]], step)
    return records.billed[selection]


def draw(bucket: Bucket, records: RatedRecords, covered: CoveredRecords, demand: Integers) -> Draw:
    """Give each record what it asks for, until its window's contents run out."""
    spent = running_total(demand)
    before = spent[covered.bounds]
    wanted = (before[1:] - before[:-1]).reshape(bucket.holders, -1)
    if bucket.fills is None:
        return Draw(bucket, covered, demand, demand, wanted, wanted)
    available = bucket.fills
    if bucket.terms.lasts:
        available = _with_carry_over(
            bucket.terms, np.broadcast_to(available, wanted.shape), wanted, records.timeline
        )
    available = available + bucket.top_ups
    if not np.count_nonzero(wanted > available):
        return Draw(bucket, covered, demand, demand, wanted, available)
    limit = (before[:-1].reshape(wanted.shape) + available).ravel()
    left = limit.repeat(covered.bounds[1:] - covered.bounds[:-1])
    left -= spent[:-1]
    np.maximum(left, 0, out=left)
    return Draw(bucket, covered, demand, np.minimum(left, demand, out=left), wanted, available)


def shortfall(bucket: Bucket, records: RatedRecords) -> Integers:
    """By window, the most that any holder lacks if every record that it covers draws on it in full."""
    covered = covered_records(bucket, records)
    drawn = draw(bucket, records, covered, counted_units(bucket, records, covered.selection))
    lacking: Integers = (drawn.wanted - drawn.available).max(axis=0, initial=0)
    return lacking


def _covered(terms: BucketTerms, records: RatedRecords) -> Integers:
    covered = records.covered_by(terms.covers)
    if terms.beyond is Beyond.AT_THE_RATE:  # a record that is free anyway uses none
        costs = records.table.costs_units | (terms.waives_setup & (records.table.setup > 0))
        covered = covered[costs[records.rule[covered]]]
    elif terms.beyond is Beyond.SURCHARGED_BY_LAW:
        covered = covered[records.table.roaming_surcharge[records.rule[covered]] > 0]
    return covered


def _by_window(selection: Integers, bucket: Bucket, records: RatedRecords) -> CoveredRecords:
    timeline = records.timeline
    if bucket.terms.daily:
        window, windows = timeline.day[records.entry[selection]], timeline.day_count
    else:
        window, windows = records.period[selection], timeline.period_count
    if bucket.holders > 1 and records.line_of_record is not None:
        line = records.line_of_record[records.record[selection]]
        by_line = line.astype(np.min_scalar_type(bucket.holders)).argsort(
            kind="stable"
        )  # small keys sort fast
        selection, window = selection[by_line], (line * windows + window)[by_line]
    return CoveredRecords(selection, window.searchsorted(np.arange(bucket.holders * windows + 1)))


def _with_carry_over(terms: BucketTerms, fills: Integers, wanted: Integers, timeline: Timeline) -> Integers:
    """What each window has: its own fill, and what earlier ones left.

    The oldest units are used first and expire first, so one running count says how many are gone.
    """
    alone = np.arange(timeline.alone_from, timeline.period_count)
    fresh_starts = set((timeline.first_days[alone] if terms.daily else alone).tolist())
    available = []
    for holders_fills, wants in zip(fills, wanted.tolist(), strict=True):
        filled_before, gone = running_total(holders_fills).tolist(), 0
        for window, want in enumerate(wants):
            oldest_valid = window if window in fresh_starts else max(window - terms.lasts, 0)
            gone = max(gone, filled_before[oldest_valid])
            if percent := terms.carry_limit_percent:
                own_fill = filled_before[window + 1] - filled_before[window]
                gone = max(gone, filled_before[window] - own_fill * percent // 100)
            available.append(filled_before[window + 1] - gone)
            gone += min(want, available[-1])
    return np.array(available, np.int64).reshape(wanted.shape)
