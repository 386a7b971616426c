"""One whole number that orders choices: unpriced records first, then the cost over the horizon."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import compress

from comparator.engine.choice.shortcut import charges_by_period
from comparator.engine.compiling.grants import Holding
from comparator.engine.compiling.tariffs import Tariff
from comparator.engine.model import Addon
from comparator.engine.money import to_grosze
from comparator.engine.rating.meter import Meter
from comparator.engine.rating.settling import Settlement, settle

UNPRICED = 1 << 100  # outweighs any amount of money


@dataclass(frozen=True)
class Judge:
    tariff: Tariff
    term_months: int
    periods_ahead: Fraction | int  # billing periods in the horizon
    counted: tuple[bool, ...]  # by period
    channels: int
    accept_throttling: bool

    @cached_property
    def weight(self) -> int:
        """The score of one grosz in one counted period."""
        return self.periods_ahead.numerator

    @cached_property
    def counted_periods(self) -> int:
        return sum(self.counted)

    def fee(self, addon: Addon) -> int:
        return to_grosze(addon.fee_under(self.term_months))

    def count(self, addon: Addon) -> int:
        return self.channels if addon.per_channel else 1

    def fees_score(self, *addons: Addon) -> int:
        once = self.periods_ahead.denominator
        each = (
            self.count(a) * (self.fee(a) * self.weight + to_grosze(a.activation_fee) * once) for a in addons
        )
        return sum(each) * self.counted_periods

    def settle(self, meter: Meter, holding: Holding) -> Settlement:
        return settle(meter, self.tariff, holding, self.accept_throttling)

    def period_scores(self, meter: Meter, holding: Holding) -> list[int]:
        """Unweighted, since a pack is chosen for its own period alone."""
        if (charges := charges_by_period(meter, self.tariff, holding)) is not None:
            return charges
        settled = self.settle(meter, holding)
        unpriced, charges = settled.unpriced_by_period().tolist(), settled.charges_by_period().tolist()
        return [records * UNPRICED + charge for records, charge in zip(unpriced, charges, strict=True)]

    def horizon_score(self, period_scores: list[int]) -> int:
        """Unpriced records count in every period, and costs only in those of the mean."""
        unpriced = sum(period_scores) // UNPRICED
        return unpriced * UNPRICED + sum(compress(period_scores, self.counted)) % UNPRICED * self.weight

    def score(self, meter: Meter, holding: Holding) -> int:
        scores = self.period_scores(meter, holding)
        for name, bought in holding.packs.items():
            fee = self.fee(self.tariff.addons[name])
            scores = [score + fee * count for score, count in zip(scores, bought.tolist(), strict=True)]
        chosen = self.tariff.chosen_number if holding.chosen_party is not None else None
        return self.horizon_score(scores) + self.fees_score(*holding.recurring, *([chosen] if chosen else []))

    def grosze_over_horizon(self, score: int) -> Fraction:
        return Fraction(score, self.counted_periods * self.periods_ahead.denominator)
