"""JSON and its schema, both derived from a dataclass and the annotations of its fields."""

import dataclasses
import inspect
import types
from collections.abc import Callable, Sequence
from datetime import date
from decimal import Decimal
from functools import cache
from operator import attrgetter
from types import NoneType, UnionType
from typing import (
    Annotated,
    Any,
    ClassVar,
    ForwardRef,
    Generic,
    NamedTuple,
    Optional,
    TypeVar,
    Union,
    get_args,
    get_origin,
    get_type_hints,
)

from pydantic import BaseModel, Field, create_model

from comparator.engine.messages import Message
from comparator.engine.money import GROSZE, to_zloty

Json = dict[str, Any]
T = TypeVar("T")
S = TypeVar("S", bound="Serializer[Any]")
Encode = Callable[[Any, "Serializer[Any] | None"], Any]

_MONEY = Annotated[str, Field(pattern=r"^-?[0-9]+\.[0-9]{2}$", examples=["24.99"])]
_SERIALIZERS: dict[type, type["Serializer[Any]"]] = {}


class Serializer(Generic[T]):
    """Publishes every field of `T` but the hidden ones, and each of its own public methods as one more.

    A method replaces the field of its name. A type with no serializer of its own is published whole.
    """

    hidden: ClassVar[tuple[str, ...]] = ()
    renamed: ClassVar[dict[str, str]] = {}  # a field, to its key
    inlined: ClassVar[tuple[str, ...]] = ()  # fields whose keys stand among this one's
    added_later: ClassVar[dict[str, Any]] = {}  # keys that a caller may add, with their annotations
    of: ClassVar[type]

    def __init_subclass__(cls) -> None:
        (cls.of,) = get_args(cls.__orig_bases__[0])  # type: ignore[attr-defined]
        _SERIALIZERS[cls.of] = cls

    def __init__(self, value: T, parent: "Serializer[Any] | None" = None) -> None:
        self.value, self.parent = value, parent


def enclosing(serializer: Serializer[Any] | None, kind: type[T]) -> T:
    """The nearest value of that type that the serializer's own value stands inside."""
    found: T = enclosing_serializer(serializer, _serializer_of(kind)).value
    return found


def enclosing_serializer(serializer: Serializer[Any] | None, kind: type[S]) -> S:
    """The nearest of that class, which can keep what all the values inside it need."""
    while serializer and not isinstance(serializer, kind):
        serializer = serializer.parent
    assert isinstance(serializer, kind)
    return serializer


def money(grosze: int) -> str:
    return f"{to_zloty(grosze):.2f}"


def to_json(value: Any, parent: Serializer[Any] | None = None) -> Json:
    kind: type = type(value)
    serializer = _serializer_of(kind)(value, parent)
    found: Json = {}
    for name, _, read, encode, inlined in _keys(kind):
        if inlined:
            found |= encode(read(serializer), serializer)
        else:
            found[name] = encode(read(serializer), serializer)
    return found


@cache
def schema_of(kind: type) -> type[BaseModel]:
    """A model of what `to_json` gives, named after the serializer."""
    serializer = _serializer_of(kind)
    fields: dict[str, Any] = {}
    for key in _keys(kind):
        if key.inlined:
            fields |= {
                name: (each.annotation, each) for name, each in schema_of(key.annotation).model_fields.items()
            }
        else:
            fields[key.name] = _schema_type(key.annotation, kind), ...
    fields |= {
        name: (_schema_type(annotation, kind), []) for name, annotation in serializer.added_later.items()
    }
    description = serializer.__doc__ or vars(kind).get("__doc__") or ""
    written = not description.startswith(f"{kind.__name__}(")  # else it is only the generated signature
    return create_model(serializer.__name__, __doc__=description if written else None, **fields)


class _Key(NamedTuple):
    name: str
    annotation: Any
    read: Callable[[Any], Any]  # from the serializer
    encode: Encode
    inlined: bool = False


def _serializer_of(kind: type) -> type[Serializer[Any]]:
    if kind not in _SERIALIZERS:
        types.new_class(kind.__name__, (Serializer[kind],))  # type: ignore[valid-type]
    return _SERIALIZERS[kind]


@cache
def _keys(kind: type) -> list[_Key]:
    serializer, keys = _serializer_of(kind), {}
    hints = get_type_hints(kind, include_extras=True)
    for field in kind.model_fields if issubclass(kind, BaseModel) else hints:
        if field not in serializer.hidden:
            name, read = serializer.renamed.get(field, field), attrgetter(f"value.{field}")
            keys[name] = _Key(name, hints[field], read, _encoder(hints[field]), field in serializer.inlined)
    for name, method in vars(serializer).items():
        if inspect.isfunction(method) and not name.startswith("_"):
            annotation = get_type_hints(method, include_extras=True)["return"]
            described = Annotated[annotation, method.__doc__] if method.__doc__ else annotation
            keys[name] = _Key(name, described, method, _encoder(annotation))
    return list(keys.values())


def _encoder(annotation: Any) -> Encode:
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin is Annotated:
        return (lambda grosze, _: money(grosze)) if GROSZE in arguments else _encoder(arguments[0])
    if origin in (Union, UnionType):
        (present,) = (_encoder(each) for each in arguments if each is not NoneType)
        return lambda value, parent: None if value is None else present(value, parent)
    if origin in (tuple, Sequence):
        item = _encoder(arguments[0])
        return lambda values, parent: [item(each, parent) for each in values]
    if origin is dict:
        item = _encoder(arguments[1])
        return lambda values, parent: {str(name): item(each, parent) for name, each in values.items()}
    if annotation in (int, bool):
        return lambda value, _: value
    if annotation is Decimal:
        return lambda price, _: f"{price:.2f}" if price == round(price, 2) else f"{price.normalize():f}"
    if issubclass(annotation, str | date | Message):
        return lambda value, _: str(value)
    return to_json if _is_record(annotation) else lambda model, _: model.model_dump(mode="json")


def _schema_type(annotation: Any, inside: type) -> Any:
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin is Annotated:
        inner = _MONEY if GROSZE in arguments else _schema_type(arguments[0], inside)
        texts = [each for each in arguments if isinstance(each, str)]
        return Annotated[inner, Field(description=texts[-1])] if texts else inner
    if origin in (Union, UnionType):
        return Optional[_schema_type(arguments[0], inside)]  # noqa: UP045
    if origin in (tuple, Sequence):
        return list[_schema_type(arguments[0], inside)]  # type: ignore[misc]
    if origin is dict:
        return dict[str, _schema_type(arguments[1], inside)]  # type: ignore[misc]
    if annotation is inside:
        return ForwardRef(_serializer_of(inside).__name__)
    if annotation in (Decimal, Message):
        return str
    return schema_of(annotation) if _is_record(annotation) else annotation


def _is_record(kind: type) -> bool:
    return kind in _SERIALIZERS or dataclasses.is_dataclass(kind) or issubclass(kind, tuple)
