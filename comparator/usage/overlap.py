"""Finds records that an earlier file already holds. Repeats within one file are real, and are kept."""

from bisect import bisect_left
from collections.abc import Iterator

import numpy as np

from comparator.engine.numbers import classify
from comparator.engine.records import Flags, Usage
from comparator.engine.vocabulary import Service

# Two kinds of file tell of one call a little differently: one has the ringing, or no seconds.
_START_SLACK_SECONDS = 60
_LENGTH_SLACK_SECONDS = 2

_Key = tuple[int, bool, str, int]
_Entry = tuple[int, int, str]  # start, seconds, line


def repeated(usage: Usage, earlier: list[tuple[Usage, bool]]) -> Flags:
    """`earlier` pairs each file's records with whether it is of the same kind, and so must agree exactly."""
    found = np.zeros(len(usage), np.bool_)
    for other, exact in earlier:
        if not len(usage) or not len(other):
            continue
        slack = np.timedelta64(0 if exact else _START_SLACK_SECONDS, "s")
        first = max(usage.start.min(), other.start.min()) - slack
        last = min(usage.start.max(), other.start.max()) + slack
        mine = np.flatnonzero((usage.start >= first) & (usage.start <= last) & ~found)
        if len(mine):
            found[mine] = _matched(usage[mine], other[(other.start >= first) & (other.start <= last)], exact)
    return found


def _matched(usage: Usage, other: Usage, exact: bool) -> Flags:
    """Each record of `other` accounts for one of `usage` at most."""
    waiting: dict[_Key, list[_Entry]] = {}
    for key, entry in _entries(other, exact):
        waiting.setdefault(key, []).append(entry)
    for entries in waiting.values():
        entries.sort()
    matched = np.zeros(len(usage), np.bool_)
    # Exact matches go first, so that a near one never takes another record's twin.
    for slack in [(0, 0)] if exact else [(0, 0), (_START_SLACK_SECONDS, _LENGTH_SLACK_SECONDS)]:
        for position, (key, entry) in enumerate(_entries(usage, exact)):
            if not matched[position] and key in waiting:
                matched[position] = _take(waiting[key], entry, *slack)
    return matched


def _take(entries: list[_Entry], wanted: _Entry, start_slack: int, length_slack: int) -> bool:
    start, seconds, line = wanted
    first = bisect_left(entries, (start - start_slack,))
    for index in range(first, min(first + 200, len(entries))):
        other_start, other_seconds, other_line = entries[index]
        if other_start > start + start_slack:
            break
        if abs(other_seconds - seconds) <= length_slack and _may_be_one_line(line, other_line):
            del entries[index]
            return True
    return False


def _may_be_one_line(line: str, other: str) -> bool:
    """A switchboard names the extension where the bill names the outside number."""
    return line == other or not line or not other or (len(line) < 7) != (len(other) < 7)


def _entries(usage: Usage, exact: bool) -> Iterator[tuple[_Key, _Entry]]:
    number = usage.number.compacted()
    digits = [classify(text).digits if text else "" for text in number.values]
    if not exact:  # a bill may mask the last three digits
        digits = [text[:-3] if len(text) >= 9 else text for text in digits]
    sizes = usage.kilobytes * (exact | usage.of_service(Service.DATA))  # only some files size an MMS
    keys = zip(
        usage.service.tolist(),
        usage.incoming.tolist(),
        (digits[code] for code in number.codes.tolist()),
        sizes.tolist(),
        strict=True,
    )
    starts = usage.start.astype(np.int64).tolist()
    return zip(keys, zip(starts, usage.seconds.tolist(), usage.line.tolist(), strict=True), strict=True)
