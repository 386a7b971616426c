"""Where the calls that a price is for go to, and where the caller is."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from comparator.engine.messages import Message, RefusalError
from comparator.engine.model import ABROAD
from comparator.engine.places import POLAND, SATELLITE, lineage
from comparator.engine.vocabulary import Customer, NumberKind, Service
from comparator.pricelists.documents import doubts
from comparator.pricelists.documents.footnotes import Footnotes
from comparator.pricelists.documents.lines import simple, unmarked
from comparator.pricelists.documents.phrases.areas import Area, Member, find_area, find_zone, zone_named
from comparator.pricelists.documents.phrases.conditions import find_customer, find_kinds, find_networks
from comparator.pricelists.documents.phrases.numbers import Legend, find_numbers
from comparator.pricelists.documents.tables.entries import UNLISTED, Entry
from comparator.pricelists.documents.zones import Listed, Zones, is_roaming, key_of

ORDINARY = (NumberKind.FIXED, NumberKind.MOBILE)

_ABROAD = re.compile(r"miedzynarodow|zagranic|za granic|international")
_DOMESTIC = re.compile(r"krajow(?:e|ych|ej|y|a)\b|w polsce|w kraju\b|do polski|wszystkich sieci")
_CLAUSES = re.compile(r" oraz (?=do |na |polacz)| i (?=do |inne |pozostale )|, (?=do |polaczenia )")


@dataclass(frozen=True)
class Target:
    to: tuple[str, ...] = ()
    kinds: tuple[NumberKind, ...] = ()
    networks: tuple[str, ...] = ()
    customer: Customer | None = None
    roaming: tuple[str, ...] = ()
    places: frozenset[str] = frozenset()  # all that `to` and `roaming` stand for
    doubts: tuple[Message, ...] = ()


@dataclass
class Destinations:
    zones: Zones
    footnotes: Footnotes
    legend: Legend
    has_uk_in_union: bool

    def of(self, entry: Entry, service: Service, *, received: bool) -> list[Target]:
        if entry.label == UNLISTED:
            return [Target(doubts=(doubts.FROM_A_SENTENCE,))]
        if is_roaming(entry.layers):
            return list(self._roaming(entry, has_destination=not received and service is not Service.DATA))
        if service is Service.DATA:
            return [Target()]
        for text in filter(None, (entry.label, entry.above, entry.price.column, entry.parent)):
            if targets := self._at_home(entry, text, service):
                return targets
        if area := find_area(entry.label).unknown if _is_abroad(entry) else ():
            raise RefusalError(doubts.UNKNOWN_PLACE, name=area[0])
        is_bare = re.fullmatch(r"(?:oplata za |wiadomosc )?[sm]ms(?:-?[ay])?", simple(entry.label))
        if is_bare and not re.search("dodatkow|wybran", simple(" ".join(entry.context))):
            return [
                Target((ABROAD,), ORDINARY) if _is_abroad(entry) else Target((POLAND,), (NumberKind.MOBILE,))
            ]
        raise RefusalError(doubts.NO_DESTINATION.template)

    def _at_home(self, entry: Entry, text: str, service: Service) -> list[Target]:
        kinds = _kinds(entry, text)
        lists = self._lists(entry, text, kinds, roaming=False)
        if any(listed.area.is_abroad for listed in lists):
            return [target for listed in lists for target in self._abroad(listed, kinds)]
        own_words = simple(text)
        targets = []
        for clause in _CLAUSES.split(own_words):
            numbers = find_numbers(clause, self.legend, messages=service is not Service.CALL)
            named = find_kinds(clause)
            if numbers:
                targets.append(Target(numbers))
                named = tuple(kind for kind in named if kind is NumberKind.EMERGENCY and "wskazn" in clause)
            targets += [Target((POLAND,), named)] if named else []
        if any(target.to != (POLAND,) for target in targets):
            return targets
        if _is_abroad(entry):
            is_general = _ABROAD.search(own_words) and text == entry.label
            return [Target((ABROAD,), kinds or ORDINARY)] if is_general else []
        return _domestic(entry, text, tuple(kind for target in targets for kind in target.kinds), service)

    def _lists(
        self, entry: Entry, text: str, kinds: tuple[NumberKind, ...], *, roaming: bool
    ) -> list[Listed]:
        """The countries that a text names itself, or else those of the zone that it refers to."""
        zone_cells = [
            cell.text for cell in entry.cells if "stref" in simple(cell.header) and cell.text in text
        ]
        name = find_zone(text) or next(filter(None, map(zone_named, zone_cells)), "")
        names = [part for part in text.split(" | ") if part not in zone_cells and find_area(part).is_abroad]
        area = find_area(", ".join(names) or text)
        defined = self.zones.named(name, kinds, roaming=roaming) if name else []
        if defined and not area.is_list:
            return defined
        if name and not area.is_abroad:
            raise RefusalError(doubts.UNKNOWN_ZONE, name=name)
        is_list = len(area.members) > 1 and area.is_list
        area = area if is_list else area._replace(unknown=())
        listed = Listed(area, entry.line, entry.path, key_of(name if is_list else "", entry.layers))
        self.zones.report_unknown(listed)
        return [listed]

    def _members(self, area: Area) -> tuple[Member, ...]:
        return (*area.members, *([Member("GB")] if area.by_union and self.has_uk_in_union else []))

    def _union_doubts(self, area: Area) -> tuple[Message, ...]:
        doubt = doubts.UNION_WITH_UK if self.has_uk_in_union else doubts.UNION_WITHOUT_UK
        return (doubt,) if area.by_union else ()

    def _abroad(self, listed: Listed, kinds: tuple[NumberKind, ...]) -> Iterator[Target]:
        """One target for the list, and one for each part of it that is marked out, like "Belgia premium"."""
        usual = (listed.key.kind,) if listed.key.kind and len(kinds) != 1 else kinds or ORDINARY
        parts: dict[tuple[tuple[NumberKind, ...], Customer | None], set[str]] = {}
        for member in self._members(listed.area):
            notes = self.footnotes.of(listed.line, member.marks)
            customer = next(filter(None, (find_customer(note.text) for note in notes)), None)
            own_kinds = () if SATELLITE in lineage(member.place) else member.kinds or usual
            parts.setdefault((own_kinds, customer), set()).add(member.place)
        for (own_kinds, customer), places in parts.items():
            suffix = (
                ""
                if (own_kinds, customer) == (usual, None)
                else " ".join((*own_kinds[:1], customer or "")).strip() or "sat"
            )
            to = self.zones.words_for(places - {POLAND}, listed, suffix)
            if to:
                yield Target(
                    to,
                    own_kinds,
                    customer=customer,
                    places=frozenset(places),
                    doubts=self._union_doubts(listed.area),
                )
        if listed.area.is_rest:
            yield Target((ABROAD,), usual, places=frozenset({ABROAD}))

    def _roaming(self, entry: Entry, *, has_destination: bool) -> Iterator[Target]:
        column, label = entry.price.column, unmarked(f"{entry.above} {entry.label}").strip()
        # Either the rows say where the caller is and the columns where the call goes, or the other way round.
        split = (
            re.search(r"(?:^| )(?:do|na numer\w*) (?!sieci (?:stac|kom))", label, re.IGNORECASE)
            if has_destination
            else None
        )
        start, end = (label[: split.start()], label[split.start() :]) if split else (label, "")
        where = next((text for text in (start, column, label, *entry.context) if _names_area(text)), None)
        if where is None:
            raise RefusalError(doubts.NO_DESTINATION.template)
        origin = self._whole(entry, where, at_home=False)
        goal = next((text for text in (end, column) if text != where and _names_goal(text)), "")
        if not has_destination or not goal:
            yield replace(origin, to=(), roaming=origin.to)
            return
        target = self._whole(entry, goal, at_home=True)
        kinds = () if SATELLITE in target.places else find_kinds(goal)[:0] or (*ORDINARY,)
        yield Target(
            target.to,
            kinds,
            roaming=origin.to,
            places=origin.places | target.places,
            doubts=origin.doubts + target.doubts,
        )

    def _whole(self, entry: Entry, text: str, *, at_home: bool) -> Target:
        """An area as one set of words. A caller is never roaming in Poland, but can call it."""
        listed = self._lists(entry, text, (), roaming=True)[0]
        area, words = listed.area, simple(text)
        places = {member.place for member in self._members(area)}
        is_poland = at_home and bool(POLAND in places or _DOMESTIC.search(words))
        is_rest = area.is_rest or (at_home and bool(_ABROAD.search(words)) and not places)
        to = self.zones.words_for(places - {POLAND}, listed)
        to = (*([POLAND] if is_poland else []), *to, *([ABROAD] if is_rest else []))
        return Target(
            to, places=frozenset(places | ({ABROAD} if is_rest else set())), doubts=self._union_doubts(area)
        )


def _names_area(text: str) -> bool:
    return bool(find_zone(text)) or find_area(text).is_abroad


def _names_goal(text: str) -> bool:
    words = simple(text)
    return _names_area(text) or bool(
        find_area(text).members or _DOMESTIC.search(words) or _ABROAD.search(words)
    )


def _is_abroad(entry: Entry) -> bool:
    for text in map(simple, entry.layers):
        abroad, domestic = (
            _ABROAD.search(text) or re.search(r"^(?:kraj|panstwo)\b", text),
            _DOMESTIC.search(text),
        )
        if abroad or domestic:
            return bool(abroad) and not re.search(r"krajow\w+ i miedzy", text)
    return False


def _kinds(entry: Entry, text: str) -> tuple[NumberKind, ...]:
    own = "" if len(find_area(text).members) > 1 else text
    for layer in (entry.price.words, entry.price.column, own, entry.label if own else "", *entry.context):
        if kinds := find_kinds(layer):
            return kinds
    return ()


def _domestic(entry: Entry, text: str, kinds: tuple[NumberKind, ...], service: Service) -> list[Target]:
    networks = find_networks(text)
    words = simple(text)
    if not kinds and (
        networks or _DOMESTIC.search(words) or POLAND in find_area(text).places or "poza siec" in words
    ):
        usual = ORDINARY if service is Service.CALL else (NumberKind.MOBILE,)
        kinds = tuple(kind for kind in _kinds(entry, text) if kind in ORDINARY) or usual
    if not kinds or NumberKind.PREMIUM in kinds:
        return []
    ordinary = tuple(dict.fromkeys(kind for kind in kinds if kind in ORDINARY))
    checks = tuple(Message(doubts.NETWORK, {"network": network}) for network in networks[:1])
    targets = [Target((POLAND,), ordinary, networks, doubts=checks)] if ordinary else []
    return targets + [Target((POLAND,), (kind,)) for kind in dict.fromkeys(kinds) if kind not in ORDINARY]
