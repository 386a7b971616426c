"""Number patterns of a price list, each reduced to leading digits and a range of lengths."""

import re
from functools import lru_cache
from typing import NamedTuple

from comparator.engine.messages import RefusalError, gettext_noop

LONGEST_NUMBER = 20

_PATTERN = re.compile(r"([+*]?[0-9]+)(x*)(\?*|\.\.\.)")
_RANGE = re.compile(r"([0-9]+)-([0-9]+)")


class Prefix(NamedTuple):
    digits: str
    shortest: int
    longest: int


def is_pattern(destination: str) -> bool:
    return destination[0] in "+*0123456789"


@lru_cache(maxsize=65536)
def parse_pattern(pattern: str) -> tuple[Prefix, ...]:
    """Read `112`, `8011xxxxx`, `64xxxx???` (six to nine digits), `+800...` (any length) or `7100-7199`."""
    if found := _PATTERN.fullmatch(pattern):
        digits, any_digits, optional = found.groups()
        shortest = len(digits) + len(any_digits)
        return (Prefix(digits, shortest, LONGEST_NUMBER if optional == "..." else shortest + len(optional)),)
    if (found := _RANGE.fullmatch(pattern)) and len(found[1]) == len(found[2]) and found[1] <= found[2]:
        return _cover_range(int(found[1]), int(found[2]), len(found[1]))
    raise RefusalError(
        gettext_noop(
            "“%(pattern)s” is not a number pattern. Write it like 112, 8011xxxxx, +800... or 7100-7199."
        ),
        pattern=pattern,
    )


def _cover_range(first: int, last: int, length: int) -> tuple[Prefix, ...]:
    prefixes = []
    while first <= last:
        free = 0
        while free + 1 < length and first % 10 ** (free + 1) == 0 and first + 10 ** (free + 1) - 1 <= last:
            free += 1
        prefixes.append(Prefix(str(first).zfill(length)[: length - free], length, length))
        first += 10**free
    return tuple(prefixes)
