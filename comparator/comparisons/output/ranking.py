"""The JSON of `compare`. It names no phone number but one that is worth ordering as the chosen number."""

from collections.abc import Callable, Sequence

from comparator.comparisons.output.offers import Json, charge_json, maybe_money, money, offer_json
from comparator.engine.insights import differences
from comparator.engine.options import Options
from comparator.engine.results import Offer, Ranking, RecordCharge, UsageSummary, Volume
from comparator.usage.outcome import Report

FORMAT_VERSION = 1
ROWS_NAMED = 1000  # of each group of skipped rows; `count` has them all

Charges = Callable[[Offer], Sequence[RecordCharge]]


def document(
    ranking: Ranking, options: Options, report: Report, *, estimate: bool, charges: Charges | None = None
) -> Json:
    """With `charges`, each offer gets its `records`."""
    baseline = ranking.baseline
    return {
        "format": FORMAT_VERSION,
        "options": options.model_dump(mode="json", exclude={"networks"}),
        "usage": _usage(ranking.usage, report) | {"estimate": estimate},
        "lists": [
            {
                "operator": used.operator,
                "operator_name": used.operator_name,
                "version": used.version,
                "dated": used.dated and used.dated.isoformat(),
            }
            for used in ranking.lists
        ],
        "offers": [_ranked(offer, ranking, charges) for offer in ranking.offers],
        "excluded": [
            {
                "plan": exclusion.plan,
                "plan_name": exclusion.plan_name,
                "operator_name": exclusion.operator_name,
                "reason": exclusion.reason.value,
                "needed": exclusion.needed,
                "available": exclusion.available,
            }
            for exclusion in ranking.excluded
        ],
        "unpriceable": _volumes(ranking.unpriceable),
        "baseline": baseline
        and {
            "source": baseline.source.value,
            "monthly_cost": money(baseline.monthly),
            "total_cost": money(baseline.total),
            "lower_bound": baseline.lower_bound,
        },
    }


def _ranked(offer: Offer, ranking: Ranking, charges: Charges | None) -> Json:
    winner, baseline = ranking.offers[0], ranking.baseline
    entry = offer_json(offer) | {
        # The cost of an incomplete offer is only a lower bound, so its saving is unknown.
        "saving": money(baseline.total - offer.horizon.total) if baseline and offer.complete else None,
        "reasons": [difference_json(difference) for difference in differences(offer, winner)],
    }
    if charges:
        entry["records"] = [charge_json(charge) for charge in charges(offer)]
    return entry


def _usage(summary: UsageSummary, report: Report) -> Json:
    return {
        "records": summary.records,
        "skipped": report.rows_skipped,
        "first_day": summary.first_day.isoformat(),
        "last_day": summary.last_day.isoformat(),
        "lines": summary.lines,
        "channels": summary.channels,
        "too_short": summary.too_short,
        "volumes": _volumes(summary.volumes),
        "charged": maybe_money(summary.charged),
        "charged_premium": maybe_money(summary.charged_premium),
        "files": [
            {
                "name": file.name,
                "format": file.format.value,
                "rows_read": file.rows_read,
                "rows_used": file.rows_used,
            }
            for file in report.files
        ],
        "skipped_rows": [
            {
                "file": group.file,
                "count": len(group.rows),
                "rows": list(group.rows[:ROWS_NAMED]),
                "column": group.column,
                "reason": str(group.reason),
                "faulty": group.faulty,
            }
            for group in report.skipped
        ],
        "warnings": [str(warning) for warning in report.warnings],
    }


def _volumes(volumes: Sequence[Volume]) -> list[Json]:
    return [
        {"category": volume.category.value, "records": volume.records, "quantity": volume.quantity}
        for volume in volumes
    ]
