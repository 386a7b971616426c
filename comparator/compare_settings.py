"""The settings of the `compare` command, which shows no page and starts sooner without their apps."""

from comparator.settings import *  # noqa: F403

INSTALLED_APPS = [
    "comparator.comparisons",
    "comparator.catalog",
    "django.contrib.auth",
    "django.contrib.contenttypes",
]
