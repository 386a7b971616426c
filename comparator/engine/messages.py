"""Sentences for people, made in layers that know neither Django nor the reader's language."""

from collections.abc import Callable
from dataclasses import dataclass, field


def gettext_noop(template: str) -> str:
    """Mark a template for `makemessages`, which looks for this name."""
    return template


@dataclass(frozen=True)
class Message:
    """An English template with `%(name)s` places, translated only when it is shown."""

    template: str
    values: "dict[str, int | str | Message]" = field(default_factory=dict)

    def render(self, translate: Callable[[str], str] = str) -> str:
        values = {
            name: value.render(translate) if isinstance(value, Message) else value
            for name, value in self.values.items()
        }
        return translate(self.template) % values

    def __str__(self) -> str:
        return self.render()


class RefusalError(ValueError):
    """Bad input, with a cause that a person can act on."""

    def __init__(self, template: str, /, **values: "int | str | Message") -> None:
        self.message = Message(template, values)
        super().__init__(str(self.message))
