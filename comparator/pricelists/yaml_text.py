"""YAML in which every value is text until the schema reads it.

Left to itself, YAML makes 0.29 a float, Norway's `NO` false and `18:00` the number 1080.
"""

import re
from decimal import Decimal
from enum import Enum
from typing import Any

import yaml

from comparator.engine.messages import RefusalError, gettext_noop

MAX_DEPTH = 12
LINE_WIDTH = 100

_DEEPEST_INDENT = 6
_NULL = re.compile(r"~|null|")
_Loader = getattr(yaml, "CBaseLoader", yaml.BaseLoader)


def load_yaml(text: str) -> Any:
    """Nested lists and dictionaries of text and None."""
    try:
        _refuse_runaway_structure(text)
        root = yaml.compose(text, _Loader)
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        raise RefusalError(
            gettext_noop("Line %(line)s is not valid YAML. Check its indentation, quotes and brackets."),
            line=mark.line + 1 if mark else text.count("\n", 0, getattr(error, "position", 0)) + 1,
        ) from error
    return _value(root) if root else None


def _refuse_runaway_structure(text: str) -> None:
    depth = 0
    for event in yaml.parse(text, _Loader):
        depth += isinstance(event, yaml.CollectionStartEvent) - isinstance(event, yaml.CollectionEndEvent)
        line = event.start_mark.line + 1 if event.start_mark else 1
        if isinstance(event, yaml.AliasEvent):
            raise RefusalError(gettext_noop("Line %(line)s: write the value out, with no alias."), line=line)
        if depth > MAX_DEPTH:
            raise RefusalError(gettext_noop("Line %(line)s is nested too deeply."), line=line)


def _value(node: yaml.Node) -> Any:
    if isinstance(node, yaml.ScalarNode):
        return None if not node.style and _NULL.fullmatch(node.value) else node.value
    if isinstance(node, yaml.SequenceNode):
        return [_value(item) for item in node.value]
    mapping: dict[str, Any] = {}
    comma_ends_at = None
    for key, value in node.value:
        name = str(_value(key))
        if key.start_mark.index == comma_ends_at and name[:1].isdigit() and _value(value) is None:
            # Inside braces, YAML takes the decimal comma of `fee: 5,50` for the end of a field.
            mapping[next(reversed(mapping))] += f",{name}"
            continue
        if name in mapping:
            raise RefusalError(
                gettext_noop("Line %(line)s: “%(name)s” is given twice."),
                line=key.start_mark.line + 1,
                name=name,
            )
        mapping[name] = _value(value)
        comma_ends_at = value.end_mark.index + 1 if isinstance(mapping[name], str) else None
    return mapping


class _Dumper(yaml.SafeDumper):
    """Quotes whatever another YAML reader would not take for text, so any tool can read the file."""

    def ignore_aliases(self, data: Any) -> bool:
        return True

    def increase_indent(self, flow: bool = False, indentless: bool = False) -> None:
        super().increase_indent(flow, False)

    def represent_data(self, data: Any) -> yaml.Node:
        if isinstance(data, Enum):
            return super().represent_data(data.value)
        if isinstance(data, Decimal):
            digits = format(data, "f")
            return self.represent_scalar(f"tag:yaml.org,2002:{'float' if '.' in digits else 'int'}", digits)
        if isinstance(data, tuple | list):
            words = all(isinstance(item, str) for item in data)
            return self.represent_sequence("tag:yaml.org,2002:seq", data, flow_style=words)
        if isinstance(data, str) and not data.isprintable():
            return self.represent_scalar("tag:yaml.org,2002:str", data, style='"')
        node: yaml.Node = super().represent_data(data)
        if isinstance(node, yaml.MappingNode) and len(node.value) > 1:
            node.flow_style = _width_on_one_line(node) <= LINE_WIDTH - _DEEPEST_INDENT
        return node


def _width_on_one_line(node: yaml.Node) -> int:
    if isinstance(node, yaml.ScalarNode):
        return len(node.value) + 2
    if isinstance(node, yaml.SequenceNode):
        return sum(map(_width_on_one_line, node.value)) + (2 if node.flow_style else LINE_WIDTH)
    return sum(_width_on_one_line(part) for pair in node.value for part in pair)


def dump_yaml(fields: dict[str, Any]) -> str:
    """The fields in their order, with a blank line around each long section."""
    sections = (
        yaml.dump({name: value}, Dumper=_Dumper, allow_unicode=True, sort_keys=False, width=LINE_WIDTH)
        for name, value in fields.items()
    )
    return "".join(f"\n{section}" if ":\n  - " in section else section for section in sections)
