"""One worker's hold on a run. Each write names the claim, so a worker that lost it changes nothing."""

import threading
import time
import uuid
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any, Self

from django.conf import settings
from django.db import DatabaseError, connection, transaction
from django.db.models import F
from django.utils import timezone

from comparator.comparisons.jobs import dispatch
from comparator.comparisons.models import Comparison, Run, Stage, Status

PROGRESS_SECONDS = 0.2
SMALL_JOB_CPU_SECONDS = 5

Progress = Callable[[int, int], None]


class ClaimLostError(Exception):
    """The comparison was deleted, or the run was given to another worker."""


class TooLargeError(Exception):
    """A job that looked small is not, as with an archive or a long PDF, and must make way for others."""


class Claim:
    def __init__(self, run: Run) -> None:
        self.run = run
        self._row = Run.objects.filter(pk=run.pk, status=Status.RUNNING, claim=run.claim)
        self._reported_at = time.monotonic()
        self._small_until = time.process_time() + SMALL_JOB_CPU_SECONDS

    @classmethod
    def take(cls, run_id: int) -> Self | None:
        """None if the run is not waiting for a worker, as when its task is delivered twice."""
        mine, row = uuid.uuid4(), Run.objects.filter(pk=run_id)
        row.filter(status=Status.QUEUED).update(
            status=Status.RUNNING, claim=mine, attempts=F("attempts") + 1, alive_at=timezone.now()
        )
        run = row.filter(claim=mine).select_related("comparison").first()
        return cls(run) if run else None

    def update(self, **values: Any) -> None:
        if not self._row.update(alive_at=timezone.now(), **values):
            raise ClaimLostError

    def finish(self, status: Status, **values: Any) -> None:
        self.update(status=status, claim=None, finished_at=timezone.now(), **values)
        dispatch.send_next_after_commit(self.run)

    def release(self) -> None:
        """Leave the rest of the job to another worker."""
        now = timezone.now()
        self.update(status=Status.QUEUED, claim=None, attempts=0, queued_at=now, sent_at=now)

    @contextmanager
    def writing(self) -> Iterator[None]:
        """A transaction that holds the comparison's lock, which deleting it takes too."""
        with transaction.atomic():
            if not Comparison.objects.select_for_update().filter(pk=self.run.comparison_id).first():
                raise ClaimLostError
            self.update()
            yield

    def stage(self, stage: Stage, first_percent: int, last_percent: int) -> Progress:
        """Start a stage, and return what it calls with (done, total)."""

        def report(done: int, total: int) -> None:
            if time.monotonic() - self._reported_at < PROGRESS_SECONDS:
                return
            if not self.run.comparison.large and time.process_time() > self._small_until:
                raise TooLargeError
            share = (last_percent - first_percent) * min(done, total) // max(total, 1)
            self.update(stage=stage, percent=first_percent + share)
            self._reported_at = time.monotonic()

        self.update(stage=stage, percent=first_percent)
        return report

    @contextmanager
    def kept_alive(self) -> Iterator[None]:
        """Show the sweep that this worker lives, even through a long step that reports no progress."""
        ended = threading.Event()

        def beat() -> None:
            with suppress(ClaimLostError):
                while not ended.wait(settings.JOB_SILENCE_SECONDS / 6):
                    with suppress(DatabaseError):
                        self.update()
            connection.close()

        threading.Thread(target=beat, daemon=True).start()
        try:
            yield
        finally:
            ended.set()
