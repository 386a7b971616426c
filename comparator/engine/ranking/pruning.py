"""The best offer for a usage, found without pricing in full those that must lose."""

from collections.abc import Sequence

from comparator.engine.ranking.bounds import room_for_usage, surely_loses
from comparator.engine.ranking.eligible_plans import EligiblePlans, ranking_key
from comparator.engine.rating.contracts import Contract
from comparator.engine.results import Offer


def by_rank(eligible: EligiblePlans, ranked: Sequence[Offer]) -> dict[int, Contract]:
    """The contracts that are in the ranking of another usage too, the best there first."""
    contracts = {(each.plan.id, each.term.months): each for each in eligible.contracts}
    return {offer.rank: contracts[key] for offer in ranked if (key := (offer.plan, offer.term)) in contracts}


def favourite_and_best(
    eligible: EligiblePlans, favourite: Contract, *others: Contract, for_a_part: Sequence[Offer] = ()
) -> tuple[Offer, Offer]:
    """The favourite's offer, and the best of all. The better the favourite, the fewer others are priced.

    `for_a_part` are offers for a part of this usage. More usage never costs less, so each is a floor.
    """
    (favourites,) = eligible.offers([favourite])
    best, to_beat = favourites, ranking_key(favourites)
    floors = {(each.plan, each.term): each for each in for_a_part if each.proved_best}
    beaten = () if best.stands_apart else {key for key, each in floors.items() if ranking_key(each) > to_beat}
    rivals = [each for each in others if (each.plan.id, each.term.months) not in beaten]
    if not best.stands_apart:
        rivals = [each for each in rivals if room_for_usage(best, each) >= 0]
    for pricer, contracts in eligible.with_pricers(rivals):
        for contract in contracts:
            floor = floors.get((contract.plan.id, contract.term.months))
            of_lines = [line.least_cost for line in floor.subscriptions] if floor else []
            room = room_for_usage(best, contract)
            if best.stands_apart or not surely_loses(eligible, contract, pricer, room, of_lines):
                best = min(best, eligible.offer(contract, pricer), key=ranking_key)
    return favourites, best
