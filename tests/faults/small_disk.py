"""While the file `capacity` is in the data folder, that folder is alone on a pretended disk of that size."""

import shutil
import sqlite3
from contextlib import suppress

from django.conf import settings
from django.db import OperationalError
from django.db.backends.signals import connection_created

real_usage = shutil.disk_usage


def bytes_in(folder):
    total = 0
    for path in folder.iterdir():
        with suppress(FileNotFoundError):
            total += path.stat().st_size
    return total


def disk_usage(folder):
    with suppress(FileNotFoundError, ValueError):
        free = int((settings.DATA_DIR / "capacity").read_text()) - bytes_in(settings.DATA_DIR)
        return real_usage(folder)._replace(free=max(free, 0))
    return real_usage(folder)


def refuse_writes_when_full(execute, sql, *rest):
    if sql.startswith(("INSERT", "UPDATE", "DELETE")) and not disk_usage(settings.DATA_DIR).free:
        cause = sqlite3.OperationalError("database or disk is full")
        cause.sqlite_errorcode = sqlite3.SQLITE_FULL
        raise OperationalError(*cause.args) from cause
    return execute(sql, *rest)


def watch(connection, **kwargs):
    if refuse_writes_when_full not in connection.execute_wrappers:
        connection.execute_wrappers.append(refuse_writes_when_full)


def install():
    shutil.disk_usage = disk_usage
    connection_created.connect(watch)
