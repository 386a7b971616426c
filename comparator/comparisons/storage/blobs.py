"""Stored values: one byte that names the format, then compressed contents.

A change that old contents would not survive takes the next number, and a branch in `unpack` for the old one.
"""

from functools import cache
from typing import Any, TypeVar

import msgspec
from isal import isal_zlib as zlib  # the same format as the standard library's, three times as fast
from pydantic import BaseModel, TypeAdapter

FORMAT_VERSION = 1

Blob = bytes | memoryview
T = TypeVar("T")


def pack(contents: bytes) -> bytes:
    return bytes([FORMAT_VERSION]) + zlib.compress(contents, level=1)


def unpack(blob: Blob) -> bytes:
    view = memoryview(blob).cast("B")
    if view[0] != FORMAT_VERSION:
        raise ValueError(f"This was stored in format {view[0]}, by a later release.")
    return zlib.decompress(view[1:])


def dump(value: Any) -> bytes:
    """A dataclass, as JSON."""
    return pack(msgspec.json.encode(value, enc_hook=_as_plain_value))


def load(kind: type[T], blob: Blob) -> T:
    """Through pydantic, which also reads a named tuple that an earlier release wrote as an object."""
    value: T = adapter(kind).validate_json(unpack(blob))  # type: ignore[arg-type]
    return value


@cache
def adapter(kind: Any) -> TypeAdapter[Any]:
    return TypeAdapter(kind)


def _as_plain_value(value: BaseModel | str) -> Any:
    """For what msgspec does not know: the price lists' models, and subclasses of text."""
    return str.__str__(value) if isinstance(value, str) else value.model_dump(mode="json")
