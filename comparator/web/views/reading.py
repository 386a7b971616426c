"""What we understood of the files, and how to put it right."""

from django.core.paginator import Paginator
from django.http import Http404, HttpResponseBase
from django.shortcuts import render

from comparator.comparisons import queries
from comparator.comparisons.models import Run
from comparator.usage.outcome import Report
from comparator.web.forms.reading import ColumnsForm, QuestionsForm
from comparator.web.views.guards import Request, rate_limited, with_result
from comparator.web.views.problems import answer

REASONS_ON_A_PAGE = 50


@with_result
@rate_limited("run")
def understood(request: Request, run: Run) -> HttpResponseBase:
    report = _report(run)
    form = QuestionsForm(request.POST or None, report.questions)
    context = {
        "run": run,
        "report": report,
        "form": form,
        "adjusted": run.profile_data or run.options.scale != 1 or run.options.scale_to_month,
        "usage": queries.result(run).ranking.usage,
        "skipped": Paginator(report.skipped, REASONS_ON_A_PAGE).get_page(request.GET.get("page")),
    }
    return answer(run, form) or render(request, "reading/understood.html", context)


@with_result
@rate_limited("run")
def columns(request: Request, run: Run) -> HttpResponseBase:
    if not (tables := _report(run).tables):
        raise Http404
    form = ColumnsForm(request.POST or None, tables)
    return answer(run, form) or render(request, "reading/columns.html", {"run": run, "form": form})


def _report(run: Run) -> Report:
    if (report := queries.report(run)) is None:
        raise Http404
    return report
