"""Fixtures for tests that use Django's test database."""

import pytest
from django.apps import apps
from django.db import connection

from comparator.comparisons.jobs import dispatch

_bundled_rows = {}


@pytest.fixture(autouse=True)
def jobs_in_place(monkeypatch):
    """A test's transaction never commits, so its jobs do not wait for that."""
    monkeypatch.setattr(dispatch, "on_commit", lambda callback: callback())


@pytest.fixture
def bundled_lists(db):
    """The bundled price lists, published. Loaded once; later tests get a copy of the rows."""
    from comparator.catalog.models import PriceListVersion
    from comparator.catalog.operations import load_bundled

    with connection.cursor() as cursor:
        if _bundled_rows:
            load_bundled([])
            for table, (columns, rows) in _bundled_rows.items():
                places = ", ".join(["%s"] * len(columns))
                cursor.executemany(f"INSERT INTO {table} ({', '.join(columns)}) VALUES ({places})", rows)
        else:
            load_bundled()
            for model in apps.get_app_config("catalog").get_models(include_auto_created=True):
                cursor.execute(f"SELECT * FROM {model._meta.db_table}")
                columns = [connection.ops.quote_name(column[0]) for column in cursor.description]
                _bundled_rows[model._meta.db_table] = columns, cursor.fetchall()
    return list(PriceListVersion.objects.select_related("operator").order_by("operator__slug"))
