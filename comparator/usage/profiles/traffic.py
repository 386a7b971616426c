"""What a profile's month holds: calls, messages and data sessions, as yet with no time or line."""

from collections.abc import Iterator, Sequence
from datetime import datetime
from decimal import Decimal

from comparator.engine.records import Record
from comparator.engine.vocabulary import Service
from comparator.usage.profiles.numbers import foreign_number, polish_number
from comparator.usage.profiles.schema import Profile
from comparator.usage.profiles.spread import percent_of, skewed_parts

SESSIONS_PER_LINE = 120
_SMALLEST_MEAN_SESSION_KILOBYTES = 2048
_KILOBYTES_IN_GIGABYTE = 1024**2

_CALL, _SMS, _MMS, _SESSION = (
    Record(datetime.min, service) for service in (Service.CALL, Service.SMS, Service.MMS, Service.DATA)
)


def month_of_calls(profile: Profile) -> list[Record]:
    """Calls to one destination stand together, longest first."""
    calls = [
        *_domestic(_CALL, profile.minutes_mobile * 60, profile, mobile=True),
        *_domestic(_CALL, profile.minutes_fixed * 60, profile, mobile=False),
    ]
    for abroad in profile.abroad:
        for mobile, minutes in ((True, abroad.minutes_mobile), (False, abroad.minutes_fixed)):
            like = _CALL._replace(number=foreign_number(abroad.country, mobile=mobile))
            calls += _cut(like, minutes * 60, profile)
    for stay in profile.roaming:
        made = _CALL._replace(roaming=stay.country)
        received = made._replace(incoming=True, number=polish_number(0, mobile=True))
        calls += _domestic(made, stay.minutes_made * 60, profile, mobile=True)
        calls += _cut(received, stay.minutes_received * 60, profile)
    return calls


def month_of_messages(profile: Profile) -> list[Record]:
    messages = [
        *_domestic(_SMS, profile.sms, profile, mobile=True),
        *_domestic(_MMS, profile.mms, profile, mobile=True),
    ]
    for calls in profile.abroad:
        messages += [_SMS._replace(number=foreign_number(calls.country, mobile=True))] * calls.sms
    for stay in profile.roaming:
        messages += _domestic(_SMS._replace(roaming=stay.country), stay.sms, profile, mobile=True)
    return messages


def month_of_sessions(profile: Profile, lines: int) -> list[Record]:
    """Every line gets the same sessions, so that none needs a larger pack than the others by chance."""
    places = [("", profile.gigabytes), *((stay.country, stay.gigabytes) for stay in profile.roaming)]
    return [
        _SESSION._replace(roaming=place, kilobytes=kilobytes)
        for place, gigabytes in places
        for kilobytes in _session_sizes(gigabytes, lines)
    ]


def _session_sizes(gigabytes: Decimal, lines: int) -> list[int]:
    each, left_over = divmod(round(gigabytes * _KILOBYTES_IN_GIGABYTE), lines)
    sizes = skewed_parts(each, min(SESSIONS_PER_LINE, each // _SMALLEST_MEAN_SESSION_KILOBYTES))
    sessions = [size for size in sizes for _line in range(lines)]
    sessions[:left_over] = [size + 1 for size in sessions[:left_over]]  # 0.001 GB gives each line some
    return sessions


def _domestic(like: Record, total: int, profile: Profile, *, mobile: bool) -> Iterator[Record]:
    """Seconds or messages to Polish numbers, in the stated shares of network and most-called number."""
    own = percent_of(total, profile.own_network_percent)
    top_is_own = profile.own_network_percent > 50
    top = min(percent_of(total, profile.top_number_percent), own if top_is_own else total - own)
    for is_own, share in ((False, total - own), (True, own)):
        on_network = like._replace(network=profile.own_network if is_own else "")
        to_top = top if is_own == top_is_own else 0
        favourite = on_network._replace(number=polish_number(0, mobile=mobile, own_network=is_own))
        yield from _cut(favourite, to_top, profile)
        others = _cut(on_network, share - to_top, profile)
        for record, rank in zip(others, _ranks(others, top), strict=True):
            yield record._replace(number=polish_number(rank, mobile=mobile, own_network=is_own))


def _cut(like: Record, total: int, profile: Profile) -> list[Record]:
    if like.service is not Service.CALL:
        return [like] * total
    count = (total + profile.mean_call_seconds // 2) // profile.mean_call_seconds
    return [like._replace(seconds=seconds) for seconds in skewed_parts(total, count)]


def _ranks(records: Sequence[Record], top: int) -> Iterator[int]:
    """Whom each record goes to. Each next number gets less, and none beats `top` but by a single record."""
    rank = taken = 0
    for record in records:
        size = record.seconds or 1
        if not rank or (taken + size) * min(rank + 1, 3) > top:
            rank, taken = rank + 1, 0
        taken += size
        yield rank
