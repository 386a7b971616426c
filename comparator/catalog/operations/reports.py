"""Visitors' reports of wrong prices."""

from comparator.catalog.models import MAX_REPORT_LENGTH, ErrorReport, PriceListVersion
from comparator.engine.messages import RefusalError, gettext_noop


def report_error(version: PriceListVersion, plan: str, message: str, contact: str = "") -> ErrorReport:
    """`plan` is the plan's id within its list, or empty for the list as a whole."""
    message = message.replace("\0", "").strip()
    if not message or len(message) > MAX_REPORT_LENGTH:
        raise RefusalError(
            gettext_noop("Say what is wrong. The most characters allowed: %(count)s."),
            count=MAX_REPORT_LENGTH,
        )
    return ErrorReport.objects.create(version=version, plan=plan, message=message, contact=contact)
