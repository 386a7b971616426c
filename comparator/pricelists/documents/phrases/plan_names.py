"""Names of plans, in headings and in the rows of their fees."""

import re
from collections.abc import Iterable

from comparator.pricelists.documents.lines import simple, unmarked
from comparator.pricelists.documents.phrases.conditions import TERM_PHRASE

_INTRODUCED = re.compile(
    r"(?:[\d.]+ |[IVX]+\. )?(?i:plany? taryfow[ye]|plan|taryfa)(?: w abonamencie)?:? (?P<names>[^()]{2,80})"
)
_QUOTED = re.compile(r"[„\"“«]([^„\"”“«»]{2,60})[”\"“»]")
_FEE_WORDS = re.compile(
    r"(?:(?:op[lł]at[ay]|miesi[eę]czn\w+|jednorazow\w+|abonament(?:|y|u|ow\w+)|aktywac\w+|instalac\w+|sta[lł]a"
    r"|cen[ay]|cennik|ofert\w|wysoko[sś][cć]|kwota|netto|brutto|vat|podat\w+|z[lł]|pln|us[lł]ug\w*|plan\w*|taryf\w+"
    r"|za|w|z|dla|bez|mies|nazwa|rodzaj|wyszczególnienie)\b\W*)+",
    re.IGNORECASE,
)
_DESCRIPTION = re.compile(r" [-–|] .*| ?\(.*|: .*")
_SENTENCE_AFTER_NAME = re.compile(r" [A-ZĄĆĘŁŃÓŚŹŻ][a-ząćęłńóśźż]+ [a-ząćęłńóśźż]+ .{20,}")
_EXCLUDING = re.compile(r"nie dotyczy|z wylaczeniem plan|z wyjatkiem plan|oprocz plan")


def plans_introduced(heading: str) -> list[str]:
    """From "Plan taryfowy „Mini”" or "Taryfa Mini oraz Maxi"."""
    found = _INTRODUCED.fullmatch(unmarked(heading))
    if not found:
        return []
    names = _QUOTED.findall(found["names"]) or re.split(
        r", | oraz | i ", _DESCRIPTION.sub("", found["names"])
    )
    is_header = re.search(
        r"\b(?:oplat|cena|abonament|umow|rodzaj|netto|brutto|taryfow)", simple(" ".join(names))
    )
    return [] if is_header or not all(name[:1].isalnum() for name in names) else names


def name_in(label: str) -> str:
    """What is left of "Opłata aktywacyjna Mini 100 - umowa na 24 miesiące" without the fee and the term."""
    if quoted := _QUOTED.search(label):
        return quoted[1].strip()
    text = TERM_PHRASE.sub("", unmarked(label)).strip(" -–|:")
    text = text[leading.end() :] if (leading := _FEE_WORDS.match(text)) else text
    text = _SENTENCE_AFTER_NAME.sub("", _DESCRIPTION.sub("", text)).strip(" -–|:,.()[]")
    words = text.split()
    while words and _FEE_WORDS.fullmatch(words[-1].strip("[]")):
        words.pop()
    return " ".join(words)


def plans_mentioned(text: str, names: Iterable[str]) -> list[str]:
    """The known plans that a text is about; all the others, if it says "nie dotyczy"."""
    words, found, known = simple(text), set(), list(names)
    for name in sorted(known, key=len, reverse=True):
        # A name of one letter, as in "Plan M", is told from a word by its capital.
        if len(name) > 2 or re.search(rf"(?<!\w){re.escape(name)}(?!\w)", text):
            words, count = re.subn(rf"(?<!\w){re.escape(simple(name))}(?![\w+])", " ", words)
            found |= {name} if count else set()
    is_excluding = bool(found and _EXCLUDING.search(words))
    return [name for name in known if (name in found) != is_excluding]
