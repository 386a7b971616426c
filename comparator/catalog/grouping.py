"""Groups for rates read from a document. No document names them, yet allowances cover rates by group."""

from collections.abc import Hashable, Sequence

from comparator.engine.model import Rate
from comparator.engine.places import POLAND
from comparator.engine.vocabulary import Direction, NumberKind, Service

_ORDINARY = {NumberKind.FIXED, NumberKind.MOBILE}


def grouped(rates: Sequence[Rate], like: Sequence[Rate]) -> list[Rate]:
    """Each takes the group of the rates in `like` that price the same, or else the usual one."""
    groups: dict[Hashable, set[str]] = {}
    for rate in like:
        for scope in _scopes(rate):
            groups.setdefault(scope, set()).add(rate.group)

    def group_of(rate: Rate) -> str:
        agreed = (min(found) for scope in _scopes(rate) if len(found := groups.get(scope, set())) == 1)
        return next(agreed, rate.group or _usual_group(rate))

    return [rate.model_copy(update={"group": group_of(rate)}) for rate in rates]


def _scopes(rate: Rate) -> tuple[Hashable, Hashable]:
    """What it prices: in its own plans, and in any."""
    anywhere = (
        rate.service,
        rate.direction,
        *map(frozenset, (rate.roaming, rate.to, rate.kinds, rate.networks)),
    )
    return (anywhere, frozenset(rate.plans)), anywhere


def _usual_group(rate: Rate) -> str:
    """Only for everyday usage at home. What is free anyway must not use up an allowance."""
    if rate.roaming or rate.direction is Direction.IN or rate.price == 0:
        return ""
    if rate.service is Service.DATA:
        return rate.service.value
    if rate.to != (POLAND,) or not rate.kinds or not set(rate.kinds) <= _ORDINARY:
        return ""
    name = "calls" if rate.service is Service.CALL else rate.service.value
    return name if set(rate.kinds) == _ORDINARY else f"{name}-{rate.kinds[0]}"
