"""Parts cells that were printed with a single space between them, as in a typewriter's font."""

import re

from comparator.usage.formats.pdf.lines import Line, Phrase, Word, merged_spans
from comparator.usage.formats.pdf.tokens import USAGE_TOKENS, Token, is_figure, token_of
from comparator.usage.tables.headers import claim_of

_ORDINAL = re.compile(r"\d{1,6}\.?|l\.?p\.?", re.IGNORECASE)
_LONGEST_FIGURE_WORDS = 6
_MOST_WORDS = 40
_WHOLE_VALUES = (Token.DATE, Token.MONEY, *USAGE_TOKENS)


def with_cells_apart(line: Line) -> Line:
    """Only in a line of figures: a sentence may mention a date or an amount too."""
    parts = [_parts(phrase) for phrase in line.phrases]
    figures = sum(is_figure(part.text) for phrase in parts for part in phrase)
    if figures >= 2 and not any(word.text.endswith(":") for phrase in line.phrases for word in phrase.words):
        line.phrases = [part for phrase in parts for part in phrase]
    elif len(first := line.phrases[0].words) > 1 and first[0].text.lower() in ("lp", "lp.", "l.p."):
        line.phrases[:1] = [Phrase.of(first[:1]), Phrase.of(first[1:])]
    return line


def part_crowded_header(line: Line, below: list[Line]) -> None:
    """Cut a phrase before each capitalised name of a column that stands over cells of its own."""
    if not any(word.text[0].isupper() for phrase in line.phrases for word in phrase.words[1:]):
        return
    rows = [
        row for row in below if len(row.phrases) > 1 and any(is_figure(cell.text) for cell in row.phrases)
    ]
    bands = merged_spans([cell.span for row in rows for cell in row.phrases])

    def band_of(word: Word) -> int:
        return max(range(len(bands)), key=lambda index: bands[index].overlap(Phrase.of([word]).span))

    phrases: list[Phrase] = []
    for phrase in line.phrases:
        groups = [[phrase.words[0]]]
        for word in phrase.words[1:]:
            named = word.text[0].isupper() and claim_of(Phrase.of(groups[-1]).text)
            if bands and named and band_of(word) != band_of(groups[-1][0]) and _opens_a_name(word):
                groups.append([word])
            else:
                groups[-1].append(word)
        phrases += map(Phrase.of, groups)
    line.phrases = phrases


def _opens_a_name(word: Word) -> bool:
    return claim_of(word.text) is not None and word.text not in ("SMS", "MMS", "VAT", "PLN", "MB", "KB", "GB")


def _parts(phrase: Phrase) -> list[Phrase]:
    """Each whole value by itself, and the words between values together."""
    words = phrase.words
    if not 1 < len(words) <= _MOST_WORDS or not re.search(r"\d", phrase.text):
        return [phrase]
    period = re.search(r"\d[./-]\d+ (?:[-–]|do) \d+[./-]\d", phrase.text)
    sentence = not re.search(r"\d[.,:-]\d", phrase.text) and not words[0].text.lstrip("+").isdigit()
    token = token_of(phrase.text)
    if period or sentence or token is Token.PHONE or (token in _WHOLE_VALUES and not _is_two_values(phrase)):
        return [phrase]
    parts: list[Phrase] = []
    start = position = 0
    while position < len(words):
        if value := _value_at(words, position):
            parts += [Phrase.of(words[start:position])] if start < position else []
            parts.append(value)
            start = position = position + len(value.words)
        else:
            position += 1
    return parts + ([Phrase.of(words[start:])] if start < len(words) else [])


def _value_at(words: tuple[Word, ...], start: int) -> Phrase | None:
    if start == 0 and _ORDINAL.fullmatch(words[0].text) and token_of(words[1].text) is Token.DATE:
        return Phrase.of(words[:1])
    for end in range(min(start + _LONGEST_FIGURE_WORDS, len(words)), start, -1):
        value = Phrase.of(words[start:end])
        if token_of(value.text) in _WHOLE_VALUES and not _is_two_values(value):
            return value
    return None


def _is_two_values(value: Phrase) -> bool:
    """Digits in groups may be a number followed by a length, or a count followed by an amount."""
    token, digits = token_of(value.text), re.sub(r"^(?:\+|00)48|\D", "", value.text)
    if len(value.words) == 1 or token is Token.DATE:
        return False
    if token is Token.PHONE:
        foreign = re.match(r"(?:\+|00)(?!48)", value.text)
        return len(digits) > 9 and not foreign
    return len(digits) > 8 or re.match(r"\d+ (?!\d{3}\b)\d|\d{4,} \d", value.text) is not None
