"""An OpenAPI description laid out for a page, so that the reference needs no script."""

import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

Node = Mapping[str, Any]

_BOUNDS = {
    "minimum": "≥",
    "maximum": "≤",
    "exclusiveMinimum": ">",
    "exclusiveMaximum": "<",
    "maxItems": "items ≤",
}


class Token(NamedTuple):
    text: str
    is_schema: bool = False


@dataclass(frozen=True)
class Property:
    name: str
    type: list[Token]
    required: bool
    description: str
    default: str


@dataclass(frozen=True)
class Operation:
    id: str
    method: str
    path: str
    summary: str
    description: str
    parameters: list[Property]
    media_type: str
    body: list[Token]
    responses: list[tuple[str, list[Token]]]  # the statuses that share a type, and that type


@dataclass(frozen=True)
class Schema:
    name: str
    description: str
    properties: list[Property]
    values: list[str]


def operations(description: Node) -> list[Operation]:
    return [
        _operation(method, path, operation)
        for path, methods in description["paths"].items()
        for method, operation in methods.items()
    ]


def schemas(description: Node) -> list[Schema]:
    return [
        Schema(name, schema.get("description", ""), _properties(schema), schema.get("enum", []))
        for name, schema in sorted(description["components"]["schemas"].items())
    ]


def _operation(method: str, path: str, operation: Node) -> Operation:
    parameters = [
        _property(each["name"], each["schema"], each["required"]) for each in operation["parameters"]
    ]
    media_type, body = _content(operation.get("requestBody", {}))
    statuses: dict[tuple[Token, ...], list[str]] = {}
    for status, response in operation["responses"].items():
        statuses.setdefault(tuple(_type(_content(response)[1])), []).append(str(status))
    return Operation(
        id=operation["operationId"],
        method=method.upper(),
        path=path,
        summary=operation["summary"].capitalize(),
        description=operation.get("description", ""),
        parameters=parameters + _properties(body),
        media_type=media_type,
        body=[] if "properties" in body else list(_type(body)),
        responses=[(", ".join(codes), list(tokens)) for tokens, codes in statuses.items()],
    )


def _content(holder: Node) -> tuple[str, Node]:
    return next(((media, each["schema"]) for media, each in holder.get("content", {}).items()), ("", {}))


def _properties(schema: Node) -> list[Property]:
    required = schema.get("required", ())
    return [_property(name, each, name in required) for name, each in schema.get("properties", {}).items()]


def _property(name: str, schema: Node, required: bool) -> Property:
    default = json.dumps(schema["default"]) if schema.get("default") not in (None, [], "") else ""
    shown = "" if isinstance(schema.get("default"), dict) else default
    return Property(name, list(_type(schema)), required, schema.get("description", ""), shown)


def _type(schema: Node) -> Iterator[Token]:
    if "$ref" in schema:
        yield Token(schema["$ref"].rpartition("/")[2], is_schema=True)
    elif alternatives := schema.get("anyOf") or schema.get("allOf"):
        for position, alternative in enumerate(alternatives):
            yield from [Token(" | ")] * bool(position)
            yield from _type(alternative)
    elif "enum" in schema:
        yield Token(" | ".join(map(json.dumps, schema["enum"])))
    elif "items" in schema:
        yield from (Token("["), *_type(schema["items"]), Token("]"))
    elif isinstance(schema.get("additionalProperties"), dict):
        keys = _type(schema.get("propertyNames", {"type": "string"}))
        yield from (Token("{"), *keys, Token(": "), *_type(schema["additionalProperties"]), Token("}"))
    elif "type" in schema:
        yield Token(schema.get("format", schema["type"]))
    if bounds := [
        f"{sign} {schema[key]:.0f}" if schema[key] == int(schema[key]) else f"{sign} {schema[key]}"
        for key, sign in _BOUNDS.items()
        if key in schema
    ]:
        yield Token(f" ({', '.join(bounds)})")
