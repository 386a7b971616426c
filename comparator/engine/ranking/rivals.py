"""Who wins a contest, found without pricing in full the offers that cannot."""

from fractions import Fraction

from comparator.engine.compiling.tariffs import Tariff
from comparator.engine.model import Term
from comparator.engine.options import Options
from comparator.engine.ranking.contest import Contest, standing
from comparator.engine.ranking.contracts import Contract, periods_a_month
from comparator.engine.ranking.offers import make_offer
from comparator.engine.results import Offer, Ranking
from comparator.engine.vocabulary import Basis


def defend(ranking: Ranking, contest: Contest) -> tuple[Offer, Offer]:
    """The offer of the ranking's winner in another contest of the same plans, and that contest's best."""
    setting, winner = contest.setting, ranking.offers[0]
    rank = {offer.plan: offer.rank for offer in reversed(ranking.offers)}
    likely_first = sorted(contest.allowed, key=lambda tariff: rank[tariff.id])
    tariff, rater = next(contest.raters(likely_first[:1]))
    term = next(term for term in tariff.plan.terms if term.months == winner.term)
    best = holder = make_offer(tariff, term, rater.under_term(term.months), setting)
    for tariff, rater in contest.raters(likely_first):
        for term in contest.terms(tariff):
            if (tariff.id, term.months) == (holder.plan, holder.term):
                continue
            room = _room_for_usage(
                best, tariff, term, len(setting.needs.lines_under(tariff)), setting.options
            )
            if not (best.complete and rater.surely_costs_over(room, term.months)):
                best = min(
                    best, make_offer(tariff, term, rater.under_term(term.months), setting), key=standing
                )
    return holder, best


def _room_for_usage(to_beat: Offer, tariff: Tariff, term: Term, lines: int, options: Options) -> Fraction:
    """What usage and add-ons may cost over the horizon, in the list's basis, before the plan must lose."""
    fees = Contract(tariff, term, lines, options).fees_alone(options.months)
    rounding = 2 * (periods_a_month(tariff) * options.months + 2)  # of VAT, on each bill and on activation
    vat = tariff.price_list.vat_percent if tariff.price_list.basis is Basis.NET else 0
    return Fraction(100 * (to_beat.horizon.total - fees + rounding), 100 + vat)
