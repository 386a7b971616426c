"""The ranking: one row for each plan, with its other terms folded under it."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

import django_tables2 as tables
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from comparator.comparisons.results import Result, offer_key
from comparator.engine.results import Offer
from comparator.web.wording import answer, costs, figures, orders, reasons

PLANS_ON_A_PAGE = 25


@dataclass
class Row:
    """Its words are worked out only for the rows that a page shows."""

    position: int
    offer: Offer
    result: Result
    address_of: Callable[[Offer], str]
    other_terms: list["Row"] = field(default_factory=list)

    def key(self) -> str:
        return offer_key(self.offer)

    def name(self) -> str:
        return reasons.offer_name(self.offer)

    def sorting_name(self) -> str:
        return self.offer.plan_name.casefold()

    def url(self) -> str:
        return self.address_of(self.offer)

    def wins(self) -> bool:
        return self.offer.rank == 1 and self.offer.complete

    def reason(self) -> str:
        if self.wins() or not self.offer.complete:
            return ""
        return reasons.main_reason(self.result.differences_of(self.offer))

    def remarks(self) -> list[str]:
        offer, remarks = self.offer, []
        if addons := orders.quoted_addons(offer):
            remarks.append(gettext("With %(addons)s.") % {"addons": addons})
        if len({bill.statement.total for bill in offer.counted_bills}) > 1:
            remarks.append(gettext("Your bills: %(range)s.") % {"range": costs.month_range(offer)})
        if (saved := answer.saved(offer, self.result.ranking.baseline) or 0) > 0:
            remarks.append(gettext("Saves %(price)s in all.") % {"price": figures.money(saved)})
        return remarks + costs.small_print(offer)


def rows_by_plan(offers: Iterable[Offer], result: Result, address_of: Callable[[Offer], str]) -> list[Row]:
    """`offers` are in rank order, so each plan is met first under its best term."""
    rows: dict[str, Row] = {}
    for offer in offers:
        row = Row(len(rows) + 1, offer, result, address_of)
        if (best := rows.setdefault(offer.plan, row)) is not row:
            best.other_terms.append(row)
    return list(rows.values())


def _column(heading: object, accessor: str, template: str, classes: str) -> tables.TemplateColumn:
    return tables.TemplateColumn(
        template_name=f"results/cells/{template}.html",
        verbose_name=heading,
        accessor=accessor,
        order_by=(accessor, "position"),
        attrs={"cell": {"class": classes}},
    )


class RankingTable(tables.Table):  # type: ignore[misc]
    plan = _column(_("Plan"), "sorting_name", "plan", "plan")
    term = _column(_("Contract"), "offer__term", "term", "term")
    monthly = _column(_("A month"), "offer__horizon__monthly", "cost", "monthly figure")
    one_off = _column(_("One-off fees"), "offer__horizon__one_off", "one_off", "one_off figure")
    total = _column(_("Total"), "offer__horizon__total", "cost", "total figure")

    class Meta:
        template_name = "results/table.html"
        per_page = PLANS_ON_A_PAGE
