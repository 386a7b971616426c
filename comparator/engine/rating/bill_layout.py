"""Which line of which bill each record goes to. Plans that leave the same records unpriced share one."""

from bisect import bisect_left, bisect_right

import numpy as np

from comparator.engine.arrays import factorise_and_count, rows_as, sum_by
from comparator.engine.rating.rated_records import RatedRecords
from comparator.engine.record_classes import CATEGORIES
from comparator.engine.records import Integers
from comparator.engine.results import UsageLine

_NAMES = [category.value for category in CATEGORIES]


class BillLayout:
    """A line for each period, category and rate with any priced record. Some periods are shown as bills."""

    def __init__(self, records: RatedRecords, unpriced: Integers) -> None:
        timeline, table = records.timeline, records.table
        shape = (timeline.period_count, len(CATEGORIES), len(table.rules))
        keys, self._key_of, count = factorise_and_count(_keys_of_lines(records))
        self._key_count, self._zeros = len(keys), records.zeros
        count -= np.bincount(self._key_of[unpriced], minlength=len(keys))
        self._key_of[unpriced] = len(keys)  # one more, which is dropped
        period, category, rule = np.unravel_index(keys, shape)
        self._kept = ((count > 0) & table.has_rate[rule]).nonzero()[0]
        self.period, self.category = period[self._kept], category[self._kept]
        self.weight = timeline.weight_column[self.period]
        counted = dict.fromkeys(self.category[self.weight > 0].tolist())
        self.counted_categories = {_NAMES[each]: each for each in counted}
        self.rules_met = set(rule.tolist())
        self.places = _priced_places(records, unpriced)
        self._lay_out_bills(records, rule[self._kept], count[self._kept])

    def _lay_out_bills(self, records: RatedRecords, rule: Integers, count: Integers) -> None:
        """The fields of the shown lines that no allowance or cap alters."""
        bills = list(records.timeline.bills.values())
        is_bill = np.zeros(records.timeline.period_count, np.bool_)
        is_bill[bills] = True
        self._shown = is_bill[self.period].nonzero()[0]
        columns = self.period, self.category, rule, count, self.sums(records.billed)
        periods, codes, rules, counts, billed = (column[self._shown].tolist() for column in columns)
        position = {each: n for n, each in enumerate(dict.fromkeys(rules))}
        categories = list(map(CATEGORIES.__getitem__, codes))
        self._first_fields = categories, list(map(position.__getitem__, rules)), counts, billed
        self._of_bill = {n: slice(bisect_left(periods, n), bisect_right(periods, n)) for n in bills}
        self.shown_rules = list(position)  # a `UsageLine` names its rate by its place here
        shown = set(zip(categories, rules, strict=True))
        self.groups_used = frozenset((category, records.table.rules[each].group) for category, each in shown)

    def sums(self, by_record: Integers) -> Integers:
        """By line."""
        if by_record is self._zeros:
            return np.zeros(len(self._kept), np.int64)
        sums: Integers = sum_by(self._key_of, by_record, self._key_count + 1)[self._kept]
        return sums

    def lines_of_bills(self, *sums: Integers) -> dict[int, tuple[UsageLine, ...]]:
        """By period. `sums` are the fields of a `UsageLine` from `included` on."""
        lines = rows_as(UsageLine, *self._first_fields, *[column[self._shown].tolist() for column in sums])
        return {period: lines[span] for period, span in self._of_bill.items()}


def _keys_of_lines(records: RatedRecords) -> Integers:
    """Each record's period, category and rule as one number."""
    keys = records.period * len(CATEGORIES)
    keys += records.of_each(records.traffic.category)
    keys *= len(records.table.rules)
    keys += records.rule
    return keys


def _priced_places(records: RatedRecords, unpriced: Integers) -> frozenset[str]:
    priced = np.bincount(records.class_of)
    priced -= np.bincount(records.class_of[unpriced], minlength=len(priced))
    return frozenset[str]().union(*map(records.traffic.places.__getitem__, priced.nonzero()[0].tolist()))


def bill_layout(records: RatedRecords, unpriced: Integers) -> BillLayout:
    """Only the last one is kept, since it holds a column as long as the records."""
    left_out, layout = records.memo.get(BillLayout, (None, None))
    if left_out != unpriced.tobytes():
        layout = BillLayout(records, unpriced)
        records.memo[BillLayout] = unpriced.tobytes(), layout
    assert isinstance(layout, BillLayout)
    return layout
