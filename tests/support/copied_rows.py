"""Rows that take long to make are made for one test, and copied for the later ones."""

from django.apps import apps
from django.db import connection


class CopiedRows:
    """All that some tables hold now. They must be empty wherever it is put back."""

    def __init__(self, app, *other_models):
        models = [*apps.get_app_config(app).get_models(include_auto_created=True), *other_models]
        with connection.cursor() as cursor:
            self._rows = {model._meta.db_table: _read(cursor, model._meta.db_table) for model in models}

    def put_back(self):
        with connection.cursor() as cursor:
            for table, rows in self._rows.items():
                _write(cursor, table, rows)


def _read(cursor, table):
    if connection.vendor == "postgresql":
        with cursor.copy(f"COPY {table} TO STDOUT") as copy:
            return b"".join(copy)
    cursor.execute(f"SELECT * FROM {table} LIMIT 0")
    as_stored = ", ".join(f'+"{name}"' for name, *_ in cursor.description)  # the plus stops any conversion
    return cursor.execute(f"SELECT {as_stored} FROM {table}").fetchall()


def _write(cursor, table, rows):
    if connection.vendor == "postgresql":
        with cursor.copy(f"COPY {table} FROM STDIN") as copy:
            copy.write(rows)
    elif rows:
        cursor.executemany(f"INSERT INTO {table} VALUES ({', '.join(['%s'] * len(rows[0]))})", rows)
