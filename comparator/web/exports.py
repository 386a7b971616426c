"""The rows of each download. Amounts are `Decimal` złoty, and an unknown one is an empty cell."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from django.utils.translation import gettext as _

from comparator.comparisons.itemised import Itemised
from comparator.comparisons.models import Run
from comparator.engine.money import to_zloty, without_vat
from comparator.engine.ranking.bill_check import BillCheck
from comparator.engine.records import Record
from comparator.engine.results import Offer, Ranking, RecordCharge, Statement
from comparator.tabular.export import Cell
from comparator.usage.outcome import Report
from comparator.web.wording import bills, costs, orders, records
from comparator.web.wording.labels import label

Rows = Iterator[Sequence[Cell]]


def ranking_rows(ranking: Ranking) -> Rows:
    dates = {used.operator: used.dated or _("no date") for used in ranking.lists}
    yield (
        *(_("Rank"), _("Operator"), _("Plan"), _("Contract, months"), _("Add-ons")),
        *(_("A month"), _("A month, net"), _("One-off fees"), _("Total"), _("Months compared")),
        *(_("Cost is a lower bound"), _("What it cannot carry"), _("Date of the price list")),
    )
    for offer in ranking.offers:
        horizon, addons = offer.horizon, orders.addon_names(offer)
        amounts = (horizon.monthly, without_vat(horizon.monthly, offer.vat_percent), horizon.one_off)
        yield (
            *(offer.rank, offer.operator_name, offer.plan_name, offer.term, ", ".join(addons)),
            *map(to_zloty, (*amounts, horizon.total)),
            horizon.months,
            _("no") if offer.complete and not ranking.unpriceable else _("yes"),
            "; ".join(costs.cannot_carry(offer)),
            dates[offer.operator],
        )


def itemised_rows(run: Run, offer: Offer) -> Rows:
    """Fees, records and VAT, so that the amounts of a period add up to its bill."""
    amount = _("Amount, %(basis)s") % {"basis": label(offer.basis)}
    yield (_("Period"), *_record_headers(), amount, *_rule_headers())
    yield from _fee_rows(_("One-off fees"), offer.one_off, offer)
    for bill in offer.bills:
        yield from _fee_rows(bill.period.start, bill.statement, offer)
        for record, charge in Itemised(run, offer, period=bill.period):
            yield (bill.period.start, *_record_cells(record), _amount(charge.charge), *_rule_cells(charge))


def bill_check_rows(check: BillCheck) -> Rows:
    amounts = (_("Charged"), _("By the price list"), _("Difference"))
    yield (_("File"), _("Row"), *_record_headers(), *amounts, *_rule_headers())
    for row in check.rows:
        yield (
            *(row.record.file, row.record.row, *_record_cells(row.record)),
            *map(to_zloty, (row.record.charged, row.expected, row.difference)),
            *_rule_cells(row.priced),
        )


def skipped_rows(report: Report) -> Rows:
    yield (_("File"), _("Row"), _("Column"), _("Reason"))
    for group in report.skipped:
        reason = group.reason.render(_)
        yield from ((group.file, row, group.column, reason) for row in group.rows)


def _fee_rows(period: Cell, statement: Statement, offer: Offer) -> Rows:
    for line in (*map(bills.fee_line, statement.fees), *bills.vat_lines(statement, offer)):
        yield (period, None, line.name, *[None] * 5, to_zloty(line.amount), line.rule, None, line.source)


def _amount(grosze: int | None) -> Decimal | None:
    return None if grosze is None else to_zloty(grosze)


def _record_headers() -> tuple[str, ...]:
    return _("When"), _("What"), _("Number"), _("Your line"), _("Seconds"), _("Kilobytes"), _("Messages")


def _record_cells(record: Record) -> tuple[Cell, ...]:
    messages = record.messages if record.service in ("sms", "mms") else None
    sizes = (record.seconds if record.service == "call" else None, record.kilobytes or None, messages)
    return record.start, records.record_kind(record), record.number, record.line, *sizes


def _rule_headers() -> tuple[str, ...]:
    return _("Rate"), _("Remarks"), _("Place in the price list")


def _rule_cells(charge: RecordCharge) -> tuple[Cell, ...]:
    source = charge.rate.source if charge.rate else None
    return records.charge_rule(charge), records.charge_remarks(charge), source
