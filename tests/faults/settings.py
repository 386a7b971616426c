"""The real settings, with workers and a disk that a test can interfere with."""

from comparator.settings import *  # noqa: F403
from tests.faults import small_disk

small_disk.install()
CELERY_IMPORTS = ["tests.faults.interference"]
