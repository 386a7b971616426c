"""What the titles between a bill's tables say about the rows below them."""

import re
from dataclasses import dataclass, replace

import numpy as np

from comparator.engine.destinations.places import POLAND
from comparator.engine.records import Integers
from comparator.tabular.cells import fold
from comparator.usage.cells.column import Column
from comparator.usage.cells.moments import parse_dates
from comparator.usage.cells.parties import line_name
from comparator.usage.cells.words import country_in, meaning, names_several_services, unknown_words
from comparator.usage.hints import Role

Title = tuple[int, str]  # its position in the sheet, and its text

_OWN_NUMBER = re.compile(
    r"(?:^(?:numer|nr|number)|\b(?:(?:numer|nr) (?:telefonu|tel|abonenta)|"
    r"(?:dla|z) (?:numeru|nr)(?: telefonu)?|msisdn|linia|abonent|phone number|for number|line))"
    r" ((?:48 ?)?\d{2,3} ?\d{3} ?\d{2,3}(?: ?\d\d)?)\b"
)
_NET_PRICES = re.compile(
    r"\b(cen|kwot|oplat|wartosc|price|amount|charge)\w*\b\D*\b(netto|net|bez vat|excl\w* vat)\b\D*$"
)
_HELPLINE = re.compile(r"infolini|obslug|kontakt|reklamac|helpline|customer")
_DOCUMENT = re.compile(
    r"\b(wykaz|bill?ing|rachunek|faktura|zestawienie|historia|itemi[sz]ed|bill|statement)\b"
)
_DATE = re.compile(r"\b(?:\d{4}-\d\d-\d\d|\d\d?[-./]\d\d[-./]\d{4}|(?:\d\d? )?[^\W\d]{3,12} \d{4})\b")
_MOST_TITLES = 50_000


@dataclass(frozen=True)
class _Section:
    service: str = ""
    direction: str = ""
    place: str = ""  # POLAND if a title says so; empty if none says anything
    heading_place: str = ""  # from a title that names no service, and so spans those that follow
    line: str = ""


def sections_of(titles: list[Title], positions: Integers) -> dict[Role, Column]:
    """For the rows at these positions: what their titles give, such as the service, the place or the line."""
    states, starts = [_Section()], []
    document_titles: set[str] = set()
    for position, text in titles[:_MOST_TITLES]:
        words = fold(text)
        if words not in document_titles:  # repeated on every page, it must not end a section
            states.append(_after(states[-1], text))
            starts.append(position)
        said = meaning(text)
        if (
            _DOCUMENT.search(words)
            and said.place is None
            and said.incoming is None
            and not re.search(r"\d", words)
        ):
            document_titles.add(words)
    index = np.searchsorted(starts, positions)
    values = {
        Role.SERVICE: [state.service for state in states],
        Role.DIRECTION: [state.direction for state in states],
        Role.ROAMING: [state.place for state in states],
        Role.LINE: [state.line for state in states],
    }
    if any(
        _NET_PRICES.search(words := fold(text[:300])) and "brutto" not in words for _, text in titles[:100]
    ):
        values[Role.CHARGED_NET] = ["net"] * len(states)
    return {role: Column.of(texts)[index] for role, texts in values.items() if any(texts)}


def latest_day_in(titles: list[Title]) -> int | None:
    found = [date for _, text in titles[:100] for date in _DATE.findall(text[:300])]
    dates = Column.of(date if date[0].isdigit() else f"28 {date}" for date in found)
    latest = int(parse_dates(dates).days["dmy"].max(initial=0))
    return latest or None


def _after(section: _Section, title: str) -> _Section:
    words = fold(title[:300])
    if (own := _OWN_NUMBER.search(words)) and not _HELPLINE.search(words):
        line = line_name(own[1])
        section = section if section.line in ("", line) else _Section()
        section = replace(section, line=line)
    said = meaning(title)
    strange = len(unknown_words(title[:300]))
    if strange > 3 or len(words.split()) > 14:  # small print, which may well mention roaming
        return section
    place = POLAND if said.place == "" else said.place
    if said.service is not None:
        several = names_several_services(title)
        return replace(
            section,
            service="" if several else said.service.value,
            direction="in" if said.incoming else "",
            place=place or section.heading_place,
            heading_place="" if place == POLAND else section.heading_place,
        )
    if place is None and section.place not in ("", POLAND) and (country := country_in(title)):
        return replace(section, place=country, heading_place=section.heading_place and country)
    if place is not None:
        return replace(
            section, service="", direction="in" if said.incoming else "", place=place, heading_place=place
        )
    if said.incoming is not None and not strange:
        return replace(section, direction="in" if said.incoming else "")
    return section
