"""The JSON of `compare` for a finished run."""

from dataclasses import replace

from comparator.catalog.queries import compiled
from comparator.comparisons import pricing, queries
from comparator.comparisons.models import Run
from comparator.comparisons.output.offers import Json
from comparator.comparisons.output.ranking import document
from comparator.engine.messages import RefusalError, gettext_noop
from comparator.usage.outcome import Report

MAX_DETAILED_CHARGES = 200_000  # records times offers, all priced inside one request


def run_document(run: Run, *, details: bool = False) -> Json:
    """Raises `RefusalError` if the details would be too many."""
    result = queries.result(run)
    ranking = replace(result.ranking, offers=queries.offers(run))
    charges = None
    if details:
        if ranking.usage.records * len(ranking.offers) > MAX_DETAILED_CHARGES:
            raise RefusalError(
                gettext_noop("That is too many charges to list. Compare fewer plans. The limit: %(limit)s."),
                limit=MAX_DETAILED_CHARGES,
            )
        usage = pricing.whole_usage(queries.records(run), queries.profile(run), run.options)
        charges = pricing.itemiser(usage, [compiled(each) for each in queries.versions(run)], run.options)
    report = queries.report(run) or Report()
    return document(ranking, run.options, report, estimate=result.estimate, charges=charges)
