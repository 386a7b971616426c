"""Acting on a draft only if it is still what the person saw."""

from comparator.catalog.models import PriceListVersion
from comparator.engine.messages import RefusalError, gettext_noop


def claim_draft(version: PriceListVersion, seen_revision: int) -> None:
    """Lock the draft to the end of the caller's transaction, and bring `version` up to date."""
    PriceListVersion.objects.hold_drafts([version.pk])
    version.refresh_from_db()
    if version.revision != seen_revision + 1:  # holding it counts as one change
        raise RefusalError(
            gettext_noop(
                "Someone changed this draft after you opened the page, so nothing was done. "
                "Look it over again, and repeat the step."
            )
        )
