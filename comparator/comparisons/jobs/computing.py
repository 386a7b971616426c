"""A run's job from claim to end. Whatever goes wrong, the run ends with a result or with a problem."""

import logging
import time
import traceback
from contextlib import suppress
from dataclasses import replace

from celery.exceptions import SoftTimeLimitExceeded
from django.db import InterfaceError, OperationalError
from django.utils import timezone

from comparator.catalog.queries import compiled, versions_in_force
from comparator.comparisons import pricing, problems, queries, results
from comparator.comparisons.jobs import dispatch, reading
from comparator.comparisons.jobs.claims import Claim, ClaimLostError
from comparator.comparisons.models import Source, Stage, Status, StoredOffer, StoredResult
from comparator.comparisons.problems import Problem, ProblemKind
from comparator.comparisons.storage import blobs, ledgers
from comparator.engine.adjusting import adjusted
from comparator.engine.bill_check import check_bill
from comparator.engine.comparison import compare
from comparator.engine.insights import sensitivity
from comparator.engine.messages import RefusalError
from comparator.engine.options import Options
from comparator.engine.records import Usage
from comparator.engine.results import Offer, Ranking

logger = logging.getLogger(__name__)


def warm_up() -> None:
    """Do once what the first job would otherwise wait for."""
    for version in versions_in_force(timezone.localdate()):
        compiled(version)
    for kind in (Offer, results.Result):
        blobs.adapter(kind)


def compute(run_id: int) -> None:
    if (claim := Claim.take(run_id)) is None:
        return
    started = time.monotonic()
    with suppress(ClaimLostError), claim.kept_alive():
        if problem := _attempt(claim):
            status = Status.FAILED if problem.kind is ProblemKind.FAILURE else Status.REFUSED
            claim.finish(status, problem=blobs.dump(problem))
        outcome = problem.kind if problem else "ok"
        logger.info("%s: %s in %.2f s", claim.run, outcome, time.monotonic() - started)


def _attempt(claim: Claim) -> Problem | None:
    try:
        return _work(claim)
    except (ClaimLostError, OperationalError, InterfaceError):
        raise  # with the database away nothing can be noted, and the sweep will queue the run again
    except MemoryError:
        return problems.OUT_OF_MEMORY
    except SoftTimeLimitExceeded:
        return problems.OUT_OF_TIME
    except Exception as error:
        claim.update()  # if the comparison was deleted under the job, nothing went wrong
        # The error's own text may quote the file, so only its type and place are logged.
        frames = "".join(traceback.format_tb(error.__traceback__))
        logger.error("%s failed with %s\n%s", claim.run, type(error).__name__, frames)
        return problems.CRASHED


def _work(claim: Claim) -> Problem | None:
    run = claim.run
    if run.usage_id is None and run.comparison.source != Source.PROFILE:
        was_large = run.comparison.large
        try:
            reading.read(claim)
        except RefusalError as error:
            return problems.of_reading(error)
        if run.comparison.large and not was_large:  # a small archive held many records
            claim.release()
            dispatch.send(run)
            return None
    try:
        _price(claim, pricing.whole_usage(queries.records(run), queries.profile(run), run.options))
    except RefusalError as error:
        return Problem(ProblemKind.OPTIONS, error.message)
    return None


def _price(claim: Claim, usage: Usage) -> None:
    run = claim.run
    progress = claim.stage(Stage.PRICING, reading.LAST_PERCENT, 60)
    versions = pricing.versions_today()  # asked once, so a list published from here on is not mixed in
    lists = [compiled(version) for version in versions]
    options = pricing.preselected(usage, run.options) if run.preselect else run.options
    ranking = compare(usage, lists, options, progress)

    claim.stage(Stage.CHECKING, 60, 90)
    scenarios = sensitivity(usage, lists, options, ranking) if ranking.offers else ()
    checkable = pricing.can_check_bill(usage, options)
    bill_check = blobs.dump(check_bill(usage, lists, options)) if checkable else b""

    claim.stage(Stage.SAVING, 90, 100)
    priced = adjusted(usage, options)
    result = replace(_result(claim, priced, options, ranking), scenarios=scenarios, has_bill_check=checkable)
    stored = StoredResult(run=run, result=blobs.dump(result), bill_check=bill_check)
    offers = [
        StoredOffer(run=run, plan=offer.plan, term=offer.term, offer=blobs.dump(offer))
        for offer in ranking.offers
    ]
    ledger = ledgers.draft(run.comparison, priced)
    with claim.writing():
        stored.save(force_insert=True)
        StoredOffer.objects.bulk_create(offers, batch_size=200)
        run.versions.add(*versions)
        settled = options.model_dump(mode="json", exclude_unset=True)
        claim.finish(Status.DONE, percent=100, ledger=ledger.save(), options_data=settled)


def _result(claim: Claim, priced: Usage, options: Options, ranking: Ranking) -> results.Result:
    run, positions = claim.run, list(ranking.unpriceable_positions)
    report = queries.report(run)
    return results.Result(
        ranking=replace(ranking, offers=tuple(map(results.outline, ranking.offers))),
        scenarios=(),
        differences=results.against_winner(ranking),
        estimate=run.profile_data is not None,
        preselected=tuple(name for name, value in options if value != getattr(run.options, name)),
        reading=results.brief(report) if report else results.ReadingBrief(),
        unpriceable=tuple(priced[priced.time_order()[positions]]) if positions else (),
        most_called=results.most_called(priced[priced.row > 0]),  # a profile's numbers are made up
    )
