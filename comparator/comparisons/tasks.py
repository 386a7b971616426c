import logging
from typing import Any

from celery import signals
from django.db import connections
from django.utils import timezone

from comparator.celery import app
from comparator.comparisons.jobs import computing, sweeping

logger = logging.getLogger(__name__)


@app.task  # type: ignore[untyped-decorator]
def compute(run_id: int) -> None:
    computing.compute(run_id)


@app.task  # type: ignore[untyped-decorator]
def sweep() -> None:
    """For `celery beat`, where neither `serve` nor `worker` runs: they sweep by themselves."""
    sweeping.sweep(timezone.now())


@signals.worker_init.connect  # type: ignore[untyped-decorator]
def warm_up(**kwargs: Any) -> None:
    """Before the pool forks, so that every process starts with the lists compiled."""
    try:
        computing.warm_up()
    except Exception as error:  # a job will meet the same fault, and report it to its visitor
        logger.warning("Could not warm up (%s)", type(error).__name__)
    finally:
        connections.close_all()
