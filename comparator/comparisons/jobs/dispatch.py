"""Telling a worker about a run. The message may be lost or doubled: the row decides what happens."""

import logging

from django.db.transaction import on_commit

from comparator.comparisons.models import Run

logger = logging.getLogger(__name__)

SMALL = "small"
LARGE = "large"  # has workers of its own, so an office never holds up a household
PROCESSES = {SMALL: 2, LARGE: 1}


def send_after_commit(run: Run) -> None:
    on_commit(lambda: send(run))


def send(run: Run) -> bool:
    """False if the broker is down, in which case the sweep sends it later."""
    # Imported here, since the tasks import this module, and commands that queue nothing need no Celery.
    from kombu.exceptions import KombuError

    from comparator.comparisons.tasks import compute

    try:
        compute.apply_async([run.pk], queue=LARGE if run.comparison.large else SMALL)
    except (KombuError, OSError) as error:
        logger.warning("Could not queue %s (%s); it will be sent again", run, type(error).__name__)
        return False
    return True
