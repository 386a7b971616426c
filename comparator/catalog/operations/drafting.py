"""New drafts."""

from datetime import date
from itertools import count

from django.db import transaction

from comparator.catalog.changelog import record_change, snapshot
from comparator.catalog.drafts import read_draft
from comparator.catalog.mapping import HEADER
from comparator.catalog.models import Action, Operator, PriceListVersion
from comparator.catalog.storage import sections_of, write_sections
from comparator.engine.model import PriceList


@transaction.atomic
def draft_from_version(version: PriceListVersion, author: str, today: date) -> PriceListVersion:
    """A copy of everything but the days of validity."""
    draft = store_draft(read_draft(version).validated().model_copy(update={"version": today.isoformat()}))
    record_change(author, draft, Action.COPIED, str(version), after=snapshot(draft))
    return draft


@transaction.atomic
def draft_from_file(price_list: PriceList, file_name: str, author: str) -> PriceListVersion:
    draft = store_draft(price_list)
    record_change(author, draft, Action.IMPORTED, file_name, after=snapshot(draft))
    return draft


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
