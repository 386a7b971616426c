import os

from celery import Celery

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "comparator.settings")

app = Celery("comparator", include=["comparator.comparisons.tasks"])
app.config_from_object("django.conf:settings", namespace="CELERY")
