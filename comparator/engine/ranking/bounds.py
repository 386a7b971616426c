"""What a contract must cost at the least, worked out only as far as it takes to show that it loses."""

from collections.abc import Sequence
from itertools import accumulate
from math import ceil

from comparator.engine.arrays import sum_by
from comparator.engine.choice.choosing import certain_costs, choose_addons
from comparator.engine.compiling.plans import CompiledPlan
from comparator.engine.ranking.eligible_plans import EligiblePlans
from comparator.engine.ranking.horizon import fees_alone
from comparator.engine.ranking.usage_costs import UsagePricer
from comparator.engine.rating.contracts import Contract
from comparator.engine.rating.rated_records import RatedRecords
from comparator.engine.records import Integers
from comparator.engine.results import Offer


def room_for_usage(to_beat: Offer, contract: Contract) -> int:
    """What usage and add-ons may cost over the horizon, in the list's basis, before the offer must lose."""
    months = to_beat.horizon.months
    bills = ceil(contract.periods_a_month * months)
    rounding = 2 * (bills + 2)  # of VAT, on each bill and on activation
    gross = to_beat.ranked_total - fees_alone(contract, months) + rounding
    return 100 * gross // (100 + contract.plan.added_vat_percent) + 1


def surely_loses(
    eligible: EligiblePlans, contract: Contract, pricer: UsagePricer, room: int, floors: Sequence[int]
) -> bool:
    """Whether usage and add-ons cost over `room`, or the offer would stand apart.

    `room` is for the horizon, in the list's basis, as are any `floors` of the lines' costs.
    """
    options, plan, menu = eligible.context.options, contract.plan, eligible.menu(contract)
    if contract.term.activation_fee is None and options.unknown_prices != "estimate":
        return True
    records, grosz = pricer.records, pricer.records.timeline.scale.denominator  # its score over the horizon
    fixed = _scores_outside(menu.groups, records, eligible, contract.lines)
    least = (
        [max(floor * grosz, score) for floor, score in zip(floors, fixed, strict=True)] if floors else fixed
    )
    if (left := room * grosz - sum(least)) < 0:
        return True

    may_get_a_price = plan.coverable_groups | menu.chosen_groups
    if (unpriced := _cost_of_never_priced(may_get_a_price, records, eligible, plan)) is None:
        return True
    left -= unpriced * grosz
    for lines, held, scorer in pricer.accounts(
        contract, menu, options.accept_throttling, heaviest_first=True
    ):
        left += sum([least[line] for line in lines])
        parts = accumulate(certain_costs(held, menu, scorer), initial=sum([fixed[line] for line in lines]))
        if any(so_far > left for so_far in parts):
            return True
        selected = choose_addons(held, menu, scorer)
        settled = scorer.settle(held, selected)
        missing = settled.missing_prices(eligible.unpriceable)
        if (settled.slowed[missing] | settled.blocked[missing]).any():
            return True
        missing = missing[held.table.covered_by(may_get_a_price)[held.rule[missing]]]
        if (unpriced := _dear_end(missing, held, eligible, plan)) is None:
            return True
        if (left := left - scorer.cost_score(settled, selected) - unpriced * grosz) < 0:
            return True
    return False


def _scores_outside(
    groups: frozenset[str], records: RatedRecords, eligible: EligiblePlans, lines: int
) -> list[int]:
    """By line, of the records in no such group: no bucket or add-on alters their charges."""
    if (key := ("outside", groups, lines)) not in records.memo:
        outside = records.under(~records.table.covered_by(groups))
        weighted = records.full[outside] * records.timeline.weight_column[records.period[outside]]
        sums = [int(weighted.sum())]
        if lines > 1:
            sums = sum_by(eligible.context.line_of_record[records.record[outside]], weighted, lines).tolist()
        records.memo[key] = [each * records.timeline.scale.numerator for each in sums]
    scores: list[int] = records.memo[key]
    return scores


def _cost_of_never_priced(
    groups: frozenset[str], records: RatedRecords, eligible: EligiblePlans, plan: CompiledPlan
) -> int | None:
    """Of the records that have no price, and are in no group that might give them one."""
    if (key := ("never priced", groups, plan.listed.kind, plan.added_vat_percent)) not in records.memo:
        missing = records.under(~(records.table.priced | records.table.covered_by(groups)))
        counts = (records.billed[missing] > 0) & ~eligible.unpriceable[records.class_of[missing]]
        records.memo[key] = _dear_end(missing[counts], records, eligible, plan)
    cost: int | None = records.memo[key]
    return cost


def _dear_end(
    missing: Integers, records: RatedRecords, eligible: EligiblePlans, plan: CompiledPlan
) -> int | None:
    """In the list's basis, and rounded down. None if such records set an offer apart."""
    if not len(missing):
        return 0
    if eligible.context.options.unknown_prices != "estimate":
        return None
    gross = eligible.dearest.over_horizon(records.timeline, records.entry[missing], plan.listed.kind)
    return None if gross is None else gross * 100 // (100 + plan.added_vat_percent)
