"""A plan's add-ons, sorted into parts that can be decided without regard to each other."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import product

from comparator.engine.compiling.tariffs import Tariff
from comparator.engine.messages import RefusalError, gettext_noop
from comparator.engine.model import Addon, AddonKind


@dataclass(frozen=True, eq=False)
class Selection:
    """Recurring add-ons that may be held together, and the packs that may then be bought."""

    recurring: tuple[Addon, ...]
    shelves: tuple[tuple[Addon, ...], ...]  # packs on one shelf differ only in size and price
    uses: tuple[frozenset[str], ...] = ()  # what each add-on covers, unless something requires it


@dataclass(frozen=True, eq=False)
class Part:
    groups: frozenset[str]
    addons: frozenset[str]
    selections: tuple[Selection, ...]


@dataclass(frozen=True, eq=False)
class Menu:
    parts: tuple[Part, ...]
    chosen_number: Addon | None
    holds_chosen_number: bool = False


@lru_cache(maxsize=4096)
def full_menu(tariff: Tariff) -> Menu:
    sold = tariff.of_kind(AddonKind.RECURRING, AddonKind.ONE_OFF, AddonKind.TOP_UP)
    parts = (
        Part(groups, _ids(addons), tuple(_selections(addons, tariff)))
        for groups, addons in _linked(tariff, sold)
    )
    return Menu(tuple(parts), tariff.chosen_number)


@lru_cache(maxsize=4096)
def fixed_menu(tariff: Tariff, held: tuple[str, ...] = ()) -> Menu:
    """No choice: the named add-ons, and the defaults that they do not replace."""
    for name in set(held) - set(tariff.addons):
        raise RefusalError(
            gettext_noop("The plan “%(plan)s” has no add-on “%(addon)s”."), plan=tariff.id, addon=name
        )
    families = {_family(tariff.addons[name]) for name in held}
    defaults = [name for name in tariff.plan.default_addons if _family(tariff.addons[name]) not in families]
    addons = [
        addon for addon in tariff.addons.values() if addon.id in (*held, *defaults) and addon.allowances
    ]
    chosen = tariff.chosen_number if tariff.chosen_number and tariff.chosen_number.id in held else None
    parts = []
    for groups, linked in _linked(tariff, addons):
        recurring, packs = [a for a in linked if not a.is_pack], [a for a in linked if a.is_pack]
        parts.append(Part(groups, _ids(linked), (Selection(tuple(recurring), _shelves(packs)),)))
    return Menu(tuple(parts), chosen, chosen is not None)


def default_for(addon: Addon, tariff: Tariff) -> Addon | None:
    """What the plan requires where this add-on, or another of its family, is not held."""
    defaults = (tariff.addons[name] for name in tariff.plan.default_addons)
    return next((default for default in defaults if _family(default) == _family(addon)), None)


def _ids(addons: list[Addon]) -> frozenset[str]:
    return frozenset(addon.id for addon in addons)


def _family(addon: Addon) -> str:
    return addon.family or addon.id


def _linked(tariff: Tariff, addons: list[Addon]) -> Iterator[tuple[frozenset[str], list[Addon]]]:
    """Groups of rates and add-ons, joined wherever an allowance, cap, family or condition spans them."""
    links = [{("group", group) for group in grant.covers} for grant in (*tariff.own_grants, *tariff.caps)]
    if tariff.chosen_number:
        links += [
            {("group", group)} for price in tariff.chosen_number.chosen_prices for group in price.covers
        ]
    for addon in addons:
        names = {("addon", name) for name in (addon.id, _family(addon), *addon.excludes, *addon.requires)}
        links.append(
            names | {("group", group) for allowance in addon.allowances for group in allowance.covers}
        )
    joined: list[set[tuple[str, str]]] = []
    for link in links:
        joined = [each for each in joined if not each & link] + [link.union(*(e for e in joined if e & link))]
    for members in joined:
        groups = frozenset(name for sort, name in members if sort == "group")
        yield groups, [addon for addon in addons if ("addon", addon.id) in members]


def _selections(addons: list[Addon], tariff: Tariff) -> Iterator[Selection]:
    families: dict[str, list[Addon | None]] = {}
    required = {_family(tariff.addons[name]) for name in tariff.plan.default_addons}
    needed = required | {name for addon in tariff.addons.values() for name in addon.requires}
    for addon in addons:
        if not addon.is_pack:
            families.setdefault(_family(addon), [] if _family(addon) in required else [None]).append(addon)
    for picks in product(*families.values()):
        held = tuple(addon for addon in addons if any(addon is pick for pick in picks))
        if all(addon.allowed_with(held) for addon in held):
            packs = [addon for addon in addons if addon.is_pack and addon.allowed_with(held)]
            optional = (addon for addon in held if needed.isdisjoint((addon.id, _family(addon))))
            uses = (frozenset(g for each in addon.allowances for g in each.covers) for addon in optional)
            yield Selection(held, _shelves(packs), tuple(uses))


def _shelves(packs: list[Addon]) -> tuple[tuple[Addon, ...], ...]:
    shelves: dict[object, list[Addon]] = {}
    for pack in packs:
        (allowance,) = pack.allowances
        shelves.setdefault((pack.kind, frozenset(allowance.covers), allowance.priority), []).append(pack)
    return tuple(map(tuple, shelves.values()))
