"""Plain values that are cheap to make."""

from collections.abc import Callable
from dataclasses import dataclass, field, fields
from functools import cache
from operator import attrgetter
from typing import Any, TypeVar, dataclass_transform

T = TypeVar("T")


@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def value(cls: type[T]) -> type[T]:
    """A dataclass that mypy holds frozen. `frozen=True` would make each one three times as slow to create."""
    return dataclass(slots=True, unsafe_hash=True)(cls)


def changed(original: T, **changes: object) -> T:
    """`dataclasses.replace` for a `value`, several times as fast where it has many fields."""
    cls: type = type(original)
    copy: T = cls(*_reader_of_fields(cls)(original))
    for name, new in changes.items():
        setattr(copy, name, new)
    return copy


@cache
def _reader_of_fields(cls: Any) -> Callable[[Any], tuple[object, ...]]:
    return attrgetter(*(each.name for each in fields(cls)))
