"""The schema's own words for fields and choices, as the editing forms name them."""

from functools import cache
from typing import Any

from django.db.models import BooleanField, Field, Model
from django.utils.translation import gettext

from comparator.catalog import labels
from comparator.catalog.admin.forms.fields import spelt_out
from comparator.catalog.mapping import CHILDREN, ROW_MODELS
from comparator.engine.messages import Message

PLACE_COLUMNS = ("places", "to", "roaming")
_TICKED: dict[str, Any] = {"kinds": labels.NUMBER_KINDS, "includes": labels.EXTRAS}


def worded(message: Message) -> str:
    """In the editor's language, with “surcharge_after” and the like replaced by their labels."""
    words: dict[str, Any] = {
        "field": _field_titles(),
        "kind": labels.ADDON_KINDS,
        "effect": labels.EFFECTS,
        "service": labels.SERVICES,
    }

    def value_of(name: str, value: int | str | Message) -> int | str:
        if isinstance(value, Message):
            return worded(value)
        if name in words and isinstance(value, str):
            return ", ".join(str(words[name].get(word, word)) for word in value.split(", "))
        return value

    return Message(message.template, {n: value_of(n, v) for n, v in message.values.items()}).render(gettext)


def column_title(model: type[Model], column: str) -> str:
    field = _field(model, column)
    return str(field.verbose_name) if field else column


def column_value(model: type[Model], column: str, value: str | bool | None) -> str:
    field, text = _field(model, column), "" if value is None else str(value)
    if text and isinstance(field, BooleanField):
        return gettext("Yes") if field.to_python(value) else gettext("No")
    if column in PLACE_COLUMNS:
        return spelt_out(text)
    if ticked := _TICKED.get(column):
        return ", ".join(str(ticked.get(word, word)) for word in text.split())
    return str(dict(field.flatchoices if field else ()).get(text, text))


def _field(model: type[Model], column: str) -> "Field[Any, Any] | None":
    """None is no fault: the change log outlives columns."""
    return next((field for field in model._meta.fields if field.name == column), None)


@cache
def _field_titles() -> dict[str, Any]:
    columns = {field.name: field.verbose_name for model in ROW_MODELS for field in model._meta.fields}
    held = {name: child for children in CHILDREN.values() for name, child in children.items()}
    return columns | {name: child._meta.verbose_name_plural for name, child in held.items()}
