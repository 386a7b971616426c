from datetime import date
from typing import Any

from django.core.management.base import CommandError, CommandParser
from django.db import transaction
from django.utils import timezone

from comparator.catalog.management.base import (
    AUTHOR,
    ListCommand,
    add_version_argument,
    name_of,
    named_version,
)
from comparator.catalog.models import PriceListVersion
from comparator.catalog.operations.publishing import publish


class Command(ListCommand):
    help = "Check a draft and publish it."

    def add_arguments(self, parser: CommandParser) -> None:
        add_version_argument(parser)
        parser.add_argument(
            "--from", dest="first_day", type=date.fromisoformat, help="its first day, like 2026-03-01"
        )
        parser.add_argument("--accept-warnings", action="store_true", help="errors stop it all the same")

    @transaction.atomic  # a refusal undoes the new first day too
    def handle(self, *args: Any, first_day: date | None, accept_warnings: bool, **options: Any) -> str:
        draft = named_version(options["list"])
        if first_day:
            PriceListVersion.objects.filter(pk=draft.pk).update(valid_from=first_day)
            draft.refresh_from_db()
        review = self.review(draft)
        if review.warnings and not accept_warnings:
            raise CommandError("Nothing was published. Mend the warnings, or pass --accept-warnings.")
        publish(
            draft, draft.revision, review.previous.pk if review.previous else None, AUTHOR, timezone.now()
        )
        return f"{name_of(draft)} is in force from {draft.valid_from}."
