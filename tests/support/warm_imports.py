"""What every `manage.py` process imports, as far as it reads no settings. Only the fork server loads this."""

import gc
import os
import pkgutil
from importlib import import_module

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # as `manage.py` does: threads do not survive a fork

LIBRARIES = """
    babel.dates babel.lists celery.app.trace celery.apps.worker celery.bin.celery celery.concurrency.prefork
    celery.worker.consumer celery.worker.strategy cryptography.hazmat.primitives.ciphers.aead
    django.contrib.admin django.contrib.postgres.fields django.core.management django.core.servers.basehttp
    django.db.migrations.executor django.template.defaulttags environ gunicorn.app.base
    gunicorn.workers.gthread holidays.countries.poland kombu.transport.filesystem kombu.transport.redis
    msgspec psycopg
"""
WITHOUT_DJANGO = ("comparator.engine", "comparator.pricelists", "comparator.tabular", "comparator.usage")
STARTS_THREADS = "comparator.tabular.fast_splitter"

gc.disable()
for library in LIBRARIES.split():
    import_module(library)
for package in map(import_module, WITHOUT_DJANGO):
    for module in pkgutil.walk_packages(package.__path__, f"{package.__name__}."):
        if module.name != STARTS_THREADS:
            import_module(module.name)
gc.freeze()
gc.enable()
