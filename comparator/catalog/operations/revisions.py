"""Acting on a draft only if it is still what the person saw."""

from comparator.catalog.models import FrozenError, PriceListVersion
from comparator.engine.messages import RefusalError, gettext_noop


def claim_draft(version: PriceListVersion, seen_revision: int) -> None:
    """Lock the draft to the end of the caller's transaction, and bring `version` up to date."""
    version.refresh_from_db(from_queryset=PriceListVersion.objects.select_for_update())
    if not version.is_draft:
        raise FrozenError
    if version.revision != seen_revision:
        raise RefusalError(
            gettext_noop(
                "Someone changed this draft after you opened the page, so nothing was done. "
                "Look it over again, and repeat the step."
            )
        )
