"""Zones: the document's lists of countries, and the names by which its rates refer to them."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import count
from typing import NamedTuple

from comparator.engine.messages import Message
from comparator.engine.model import Zone
from comparator.engine.vocabulary import NumberKind
from comparator.pricelists.documents import doubts
from comparator.pricelists.documents.collecting import Collector
from comparator.pricelists.documents.lines import Line, simple, slug
from comparator.pricelists.documents.phrases.areas import Area, find_area, find_zone, zone_named
from comparator.pricelists.documents.phrases.conditions import find_kinds
from comparator.pricelists.documents.tables.entries import Passage, source_of
from comparator.pricelists.documents.tables.outline import Path

_ZONE_FIRST = re.compile(
    r"(?:[-•] )?([^,:]{0,40}?(?i:stref\w|zone) \S+?(?: \([^()]*\))?)(?: ?[:–-] | obejmuje:? | )(.+)"
)
_ORDINARY = (NumberKind.FIXED, NumberKind.MOBILE)


class Key(NamedTuple):
    name: str
    kind: NumberKind | None = None
    roaming: bool = False


class Listed(NamedTuple):
    """A list of countries, and where it is printed."""

    area: Area
    line: Line
    path: Path
    key: Key = Key("")


@dataclass
class Zones:
    found: Collector
    defined: dict[Key, Listed] = field(default_factory=dict)
    _ids: dict[frozenset[str], str] = field(default_factory=dict)

    def read(self, passages: Iterable[Passage]) -> None:
        for passage in passages:
            context = [heading.text for heading in reversed(passage.path)]
            for name, title, area in _definitions(passage):
                self.define(Listed(area, passage.line, passage.path, key_of(name, [title, *context])))

    def define(self, listed: Listed) -> None:
        self.report_unknown(listed)
        known = self.defined.get(listed.key)
        if known:
            old, new = known.area, listed.area
            both = Area(
                old.members + new.members,
                old.unknown + new.unknown,
                old.is_rest or new.is_rest,
                old.by_union or new.by_union,
            )
            listed = known._replace(area=both)
        self.defined[listed.key] = listed

    def named(self, name: str, kinds: tuple[NumberKind, ...], *, roaming: bool) -> list[Listed]:
        """The zone for these kinds of number; two zones, if fixed and mobile numbers have their own."""
        for in_roaming in (True, False) if roaming else (False,):
            keys = [Key(name, kind, in_roaming) for kind in kinds or _ORDINARY]
            for wanted in (keys, [Key(name, None, in_roaming)]):
                if zones := [self.defined[key] for key in wanted if key in self.defined]:
                    return zones
        return []

    def report_unknown(self, listed: Listed) -> None:
        for name in listed.area.unknown:
            self.found.give_up(listed.line, Message(doubts.UNKNOWN_PLACE, {"name": name}))

    def words_for(self, places: Iterable[str], listed: Listed, suffix: str = "") -> tuple[str, ...]:
        """A few places stand for themselves. A named or a long list becomes a zone, proposed once."""
        members = frozenset(places)
        if not members or (len(members) <= 8 and (suffix or not listed.key.name)):
            return tuple(sorted(members))
        if members not in self._ids:
            name, kind, roaming = listed.key
            words = (
                "roaming" * roaming,
                "strefa",
                name,
                {"fixed": "stacjonarne", "mobile": "komórkowe"}.get(kind or "", ""),
                suffix,
            )
            title = " ".join(filter(None, words)).capitalize()
            ids = (slug(title) if number == 1 else f"{slug(title)}-{number}" for number in count(1))
            self._ids[members] = next(name for name in ids if name not in self._ids.values())
            zone = Zone(
                id=self._ids[members],
                name=title,
                places=tuple(sorted(members)),
                source=source_of(listed.line, listed.path),
            )
            left_out = [Message(doubts.NAMES_LEFT_OUT, {"names": ", ".join(listed.area.unknown)})]
            self.found.propose(listed.line, listed.path, zone, raised=left_out if listed.area.unknown else [])
        return (self._ids[members],)

    def propose_the_rest(self) -> None:
        """A list with no price in this document may be priced in the draft already."""
        for listed in self.defined.values():
            places = {member.place for member in listed.area.members if not member.kinds and not member.marks}
            if not listed.area.by_union and not any(places <= members for members in self._ids):
                self.words_for(places, listed)


def key_of(name: str, layers: Iterable[str]) -> Key:
    texts = list(layers)
    kinds = next(filter(None, map(find_kinds, texts)), ())
    kind = kinds[0] if len(kinds) == 1 and kinds[0] in _ORDINARY else None
    return Key(name, kind, is_roaming(texts))


def is_roaming(layers: Iterable[str]) -> bool:
    """The nearest text that speaks of roaming or of calls abroad decides; one that names both does not."""
    for text in map(simple, layers):
        abroad = re.search(r"(?<!roamingu )(?<!roaming )miedzynarodow|z polski\b|wykonane w polsce", text)
        if "roaming" in text or abroad:
            return "roaming" in text and not (
                abroad
                and re.search(r" i |oraz", text)
                and "polacz" in text[: abroad.start()]
                and abroad.start() < text.find("roaming")
            )
    return False


def _definitions(passage: Passage) -> list[tuple[str, str, Area]]:
    """The zone's name, the text that may say for which kind of number it is, and its countries."""
    line = passage.line
    if line.is_row:
        cells = list(zip((*passage.headers, *[""] * len(line.cells)), line.cells, strict=False))
        if any(find_zone(header) for header in passage.headers):  # a column of countries for each zone
            return [
                (name, header, find_area(text))
                for header, text in cells
                if text and (name := find_zone(header))
            ]
        zoned = [
            (header, text)
            for header, text in cells
            if find_zone(text) or ("stref" in simple(header) and zone_named(text))
        ]
        area = find_area(
            ", ".join(
                text for header, text in cells if (header, text) not in zoned and not text[:1].isdigit()
            ).strip(", ")
        )
        return [
            (zone_named(text), f"{header} {text}", area)
            for header, text in zoned
            if area.is_abroad or (area.unknown and len(line.text) < 60)
        ]
    if (inline := _ZONE_FIRST.fullmatch(line.text)) and (name := find_zone(inline[1])):
        area = find_area(inline[2])
        if area.is_abroad and (area.is_list or len(inline[2]) < 150):
            return [(name, inline[1], area)]
    heading = passage.path[-1] if passage.path else None
    if heading and heading.line != line and (name := find_zone(heading.text)):
        area = find_area(line.text)
        return (
            [(name, heading.text, area)] if area.is_list or (area.is_abroad and len(line.text) < 100) else []
        )
    return []
