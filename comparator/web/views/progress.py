"""What is shown while a run's job is under way."""

from datetime import timedelta
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone

from comparator.comparisons.models import Run, Stage
from comparator.web.wording.labels import label

# Most jobs end within a second; a long one need not be asked after as often.
EAGER_FOR = timedelta(seconds=2)
EAGER_POLL_MILLISECONDS = 60
POLL_MILLISECONDS = 700


def waiting(
    request: HttpRequest, run: Run, template: str = "run/waiting.html", **context: Any
) -> HttpResponse:
    eager = timezone.now() - run.queued_at < EAGER_FOR
    context |= {
        "run": run,
        "stage": label(Stage(run.stage)),
        "poll_milliseconds": EAGER_POLL_MILLISECONDS if eager else POLL_MILLISECONDS,
    }
    return render(request, template, context)
