from typing import Any

from celery import signals
from django.utils import timezone

from comparator.celery import app
from comparator.comparisons.jobs import computing, sweeping
from comparator.comparisons.serving.warming import warm_jobs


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
    warm_jobs()
