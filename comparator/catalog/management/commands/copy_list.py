from typing import Any

from django.core.management.base import CommandParser
from django.utils import timezone

from comparator.catalog.management.base import (
    AUTHOR,
    ListCommand,
    add_version_argument,
    name_of,
    named_version,
)
from comparator.catalog.operations.drafting import draft_from_version


class Command(ListCommand):
    help = "Make a new draft from a version, and print the draft's name."

    def add_arguments(self, parser: CommandParser) -> None:
        add_version_argument(parser)

    def handle(self, *args: Any, **options: Any) -> str:
        return name_of(draft_from_version(named_version(options["list"]), AUTHOR, timezone.localdate()))
