"""Filters that put the engine's codes into words."""

from django import template
from django.utils.translation import gettext

from comparator.engine.messages import Message
from comparator.web.wording import labels

register = template.Library()

register.filter(labels.label)
register.filter(labels.note_text)


@register.filter
def translated(message: Message) -> str:
    return message.render(gettext)
