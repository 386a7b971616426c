"""Billing rules that a document states in sentences, and the rows that each one holds for."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from comparator.engine.places import POLAND
from comparator.pricelists.documents.destinations import Target
from comparator.pricelists.documents.footnotes import Footnotes
from comparator.pricelists.documents.lines import Line, simple
from comparator.pricelists.documents.phrases.areas import find_area
from comparator.pricelists.documents.phrases.billing import Billing, find_billing
from comparator.pricelists.documents.phrases.numbers import Legend, find_numbers, leading_digits
from comparator.pricelists.documents.tables.entries import Contents, Entry
from comparator.pricelists.documents.tables.outline import Path

_CLAUSE_END = re.compile(
    r"(?<=[a-ząćęłńóśźż)]{3})\. |; |,? (?=z wyjątkiem połącze|a połączenia|natomiast|pozostałe )"
)
_SUBJECTS = ("roaming", "miedzynarodow", "specjaln", "krajow", "komork", "stacjonarn", "premium")
_FROM_TO = re.compile(r"(?<=[\dxy]) do (?=[*\d])")


@dataclass(frozen=True)
class Rule:
    billing: Billing
    line: Line
    scope: Path
    spans: tuple[tuple[str, str], ...]  # of leading digits
    places: frozenset[str]
    subjects: tuple[str, ...]

    def holds_for(self, target: Target, about: str) -> bool:
        if self.spans:
            starts = [leading_digits(word) for word in target.to]
            return any(
                low <= start[: len(low)] and start[: len(high)] <= high
                for low, high in self.spans
                for start in starts
            )
        if self.places:
            return bool(target.places) and target.places - {"GB", POLAND} <= self.places
        return not self.subjects or any(subject in about for subject in self.subjects)


class Rules:
    def __init__(self, contents: Contents, footnotes: Footnotes, legend: Legend) -> None:
        self._footnotes = footnotes
        priced = {entry.path[:depth] for entry in contents.entries for depth in range(len(entry.path) + 1)}
        self._rules: list[Rule] = []
        for passage in contents.passages:
            # A rule in a section without prices, such as the general terms, holds for the one around it.
            scope = passage.path
            while scope and scope not in priced:
                scope = scope[:-1]
            self._rules += _rules_in(passage.line, scope, legend)
        self._rules = self._rules[:MOST_RULES]

    def for_calls(self, entry: Entry, target: Target) -> tuple[Rule | None, bool]:
        """The most specific rule, and whether it was written for this row. Failing that, the only one there is."""
        timed = [rule for rule in self._rules if rule.billing.increments]
        about = _about(entry, target)
        fitting = [rule for rule in timed if rule.holds_for(target, about)]
        if rule := self._nearest(entry, fitting):
            return rule, True
        general = [rule for rule in fitting if not rule.spans and not rule.places]
        return (general[0] if len({rule.billing.increments for rule in general}) == 1 else None), False

    def message_size(self, entry: Entry) -> str:
        sized = [rule for rule in self._rules if rule.billing.size and "mms" in rule.subjects]
        rule = self._nearest(entry, sized)
        return rule.billing.size if rule else ""

    def _nearest(self, entry: Entry, rules: list[Rule]) -> Rule | None:
        notes = self._footnotes.of(entry.line)
        within = [rule for rule in rules if rule.line in notes or entry.path[: len(rule.scope)] == rule.scope]
        return max(
            within,
            key=lambda rule: (
                bool(rule.spans or rule.places),
                rule.line in notes,
                len(rule.scope),
                bool(rule.subjects),
            ),
            default=None,
        )


MOST_RULES = 500


def _about(entry: Entry, target: Target) -> str:
    """The words by which a rule could name this price."""
    kinds = {"fixed": "stacjonarn", "mobile": "komork"}
    words = [kinds.get(kind, "") for kind in target.kinds]
    if target.roaming:
        return "roaming"
    if target.places:
        return "miedzynarodow"
    if target.to == (POLAND,):
        return " ".join(["krajow", *words])
    return simple(" ".join(entry.layers))


def _rules_in(line: Line, scope: Path, legend: Legend) -> Iterator[Rule]:
    for clause in _CLAUSE_END.split(line.text):
        billing, words = find_billing(clause), simple(clause)
        if billing.size and "mms" in words and "rozpoczet" in words:
            yield Rule(billing, line, scope, (), frozenset(), ("mms",))
        elif billing.increments and re.search(
            r"nalicz|rozlicz|taryfik|billed|charged|oplata za|liczon", words
        ):
            subjects = tuple(subject for subject in _SUBJECTS if subject in words)
            places = frozenset(find_area(clause).places - {POLAND})
            yield Rule(
                billing,
                line,
                scope,
                _spans(words, legend),
                places,
                subjects[:1] if "roaming" in subjects else subjects,
            )


def _spans(words: str, legend: Legend) -> tuple[tuple[str, str], ...]:
    """Each number, and for "od A do B" all between the two."""
    parts = [
        [leading_digits(number) for number in find_numbers(part, legend)] for part in _FROM_TO.split(words)
    ]
    spans = [(start, start) for part in parts for start in part]
    for before, after in zip(parts, parts[1:], strict=False):
        if before and after:
            low = min(start for start in before if start[:2] == before[-1][:2])
            spans.append((low, max(start for start in after if start[:2] == after[0][:2])))
    return tuple(spans)
