"""Caches of what a visitor's files hold: numbers, names and other words. None may outlast its job."""

from collections.abc import Callable
from functools import lru_cache
from typing import TypeVar, cast

Function = TypeVar("Function", bound=Callable[..., object])

_clearings: list[Callable[[], None]] = []


def remembered_briefly(most: int) -> Callable[[Function], Function]:
    """Like `lru_cache`, until `forget_visitors` is called."""

    def decorate(function: Function) -> Function:
        cached = lru_cache(most)(function)
        _clearings.append(cached.cache_clear)
        return cast(Function, cached)

    return decorate


def forget_visitors() -> None:
    for clear in _clearings:
        clear()
