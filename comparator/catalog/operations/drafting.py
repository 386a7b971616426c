"""New drafts."""

from itertools import count

from django.db import transaction

from comparator.catalog.mapping import HEADER
from comparator.catalog.models import Operator, PriceListVersion
from comparator.catalog.storage import sections_of, write_sections
from comparator.engine.model import PriceList


@transaction.atomic
def store_draft(price_list: PriceList) -> PriceListVersion:
    """If the list's label is taken, the draft gets a numbered one: nothing is overwritten."""
    operator, _created = Operator.objects.get_or_create(
        slug=price_list.operator, defaults={"name": price_list.operator_name}
    )
    draft = PriceListVersion.objects.create(
        operator=operator,
        label=free_label(operator, price_list.version),
        **{name: getattr(price_list, name) for name in HEADER},
    )
    write_sections(draft, sections_of(price_list))
    draft.refresh_from_db()
    return draft


def free_label(operator: Operator, wanted: str) -> str:
    taken = set(operator.versions.values_list("label", flat=True))
    if wanted not in taken:
        return wanted
    return next(label for number in count(2) if (label := f"{wanted[:54]}-v{number}") not in taken)
