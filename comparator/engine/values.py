"""Plain values that are cheap to make."""

from dataclasses import dataclass, field
from typing import TypeVar, dataclass_transform

T = TypeVar("T")


@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def value(cls: type[T]) -> type[T]:
    """A dataclass that mypy holds frozen. `frozen=True` would make each one three times as slow to create."""
    return dataclass(slots=True, unsafe_hash=True)(cls)
