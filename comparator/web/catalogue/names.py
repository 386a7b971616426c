"""The Polish names and labels of price lists, in the reader's language."""

from typing import Any

from asgiref.local import Local
from django.core.signals import request_started
from django.dispatch import receiver
from django.utils.translation import get_language

from comparator.catalog.models import PriceListVersion, Translation
from comparator.pricelists.english import in_english

_request = Local()


def local_name(name: str) -> str:
    """Every published list lends its translations, so a bill's line need not know its list."""
    if not name or get_language().startswith("pl"):
        return name
    if getattr(_request, "translations", None) is None:
        published = Translation.objects.filter(version__in=PriceListVersion.objects.public())
        _request.translations = dict(published.values_list("text_pl", "text_en"))  # the newest wins
    return in_english(name, _request.translations)


@receiver(request_started)
def _forget_translations(**_signal: Any) -> None:
    _request.translations = None
