"""A clear word, in place of a traceback, when the database is not ready."""

from django.core.management import CommandError
from django.db import DatabaseError, connection

from comparator.catalog.models import PriceListVersion


def require_setup() -> None:
    try:
        connection.ensure_connection()
    except DatabaseError as error:
        raise CommandError(f"The database cannot be used: {error}") from error
    try:
        ready = PriceListVersion.objects.first() is not None
    except DatabaseError:
        ready = False
    if not ready:
        raise CommandError("The database is not set up yet. Run the `setup` command first.")
