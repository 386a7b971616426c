"""The real settings, with workers that let a test interfere with their jobs."""

from comparator.settings import *  # noqa: F403

CELERY_IMPORTS = ["tests.faults.interference"]
