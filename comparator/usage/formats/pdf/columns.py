"""Which header each phrase of a table stands under. Ruling lines are not needed, and not used.

The records' phrases form bands from top to bottom. A figure set to the right may stand nearer to the next
header than to its own, so bands are matched to headers all at once, in order, and by what they hold too.
"""

from collections import Counter
from collections.abc import Callable
from itertools import groupby

from comparator.usage.formats.pdf.headers import Header
from comparator.usage.formats.pdf.lines import Line, Phrase, Span, merged_spans
from comparator.usage.formats.pdf.tokens import Token, token_of
from comparator.usage.hints import Role

_FLUSH_POINTS = 1.5
_SHARED_HEADER_COST = 1.5  # an ill-placed band costs about 1
_WRONG_CONTENTS_COST = 2
_ROLES_OF = {
    Token.DATE: (Role.START, Role.END, Role.TIME),
    Token.CLOCK: (Role.START, Role.TIME, Role.END, Role.DURATION, Role.QUANTITY),
    Token.MEASURE: (Role.TIME, Role.DURATION, Role.QUANTITY, Role.SIZE, Role.SIZE_SENT, Role.COUNT),
}


class Columns:
    def __init__(self, header: Header | None, records: list[Line]) -> None:
        self._titles = list(header.spans) if header else []
        phrases = [phrase for line in records for phrase in line.phrases]
        if header:
            phrases = [part for phrase in phrases for part in self.parted(phrase)]
        self.bands = merged_spans([phrase.span for phrase in phrases])
        contents: list[Counter[Token]] = [Counter() for _ in self.bands]
        for phrase in phrases:
            contents[_nearest(self.bands, phrase.span)][token_of(phrase.text)] += 1
        self._tokens = [
            max(tokens, key=lambda token: (token is not Token.BLANK, tokens[token])) for tokens in contents
        ]
        self.count = len(header.texts) if header else len(self.bands)
        self._owners = self._matched(header) if header else list(range(self.count))
        self._territories = list(self._titles or self.bands)
        for band, owner in zip(self.bands, self._owners, strict=True):
            self._territories[owner] = self._territories[owner].union(band)

    def of(self, phrase: Phrase) -> int:
        band = _nearest(self.bands, phrase.span)
        if self.bands[band].overlap(phrase.span) > 0:
            return self._owners[band]
        return _nearest(self._territories, phrase.span)

    def fits(self, phrase: Phrase) -> bool:
        """Whether it stays within one column, as a wrapped cell does and a title does not."""
        touched = {
            owner
            for band, owner in zip(self.bands, self._owners, strict=True)
            if band.overlap(phrase.span) > 0
        }
        touched |= {column for column, span in enumerate(self._titles) if span.overlap(phrase.span) > 0}
        return len(touched) == 1

    def holds_words(self, column: int) -> bool:
        return Token.WORDS in (
            token for token, owner in zip(self._tokens, self._owners, strict=True) if owner == column
        )

    def parted(self, phrase: Phrase) -> list[Phrase]:
        """Cells with no more than a space between them, cut apart by their headers."""
        if len(phrase.words) == 1:
            return [phrase]
        covered = [span for span in self._titles if span.overlap(phrase.span) > 0]
        if len(covered) < 2:
            return [phrase]
        flush = any(
            abs(span.left - word.left) < _FLUSH_POINTS for span in covered[1:] for word in phrase.words
        )
        place = _last_started if flush else _nearest
        groups = groupby(phrase.words, lambda word: place(covered, Span(word.left, word.right)))
        return [Phrase.of(list(words)) for _, words in groups]

    def _matched(self, header: Header) -> list[int]:
        """For each band its header, never to the left of the previous band's, at the least cost."""
        expected, roles = self._expectation(), header.roles
        paths: list[tuple[float, list[int]]] = []
        for band, token in zip(self.bands, self._tokens, strict=True):
            likeliest, extended = expected(self._titles, band), []
            for column, title in enumerate(self._titles):
                own = (
                    0
                    if title.overlap(band) > 0
                    else 0.3
                    if column == likeliest
                    else 1 + abs(column - likeliest) / 2
                )
                if title.overlap(band) <= 0 and any(other.overlap(band) > 0 for other in self._titles):
                    own += 2
                own += _WRONG_CONTENTS_COST * (roles[column] not in (None, *_ROLES_OF.get(token, Role)))
                shared = _SHARED_HEADER_COST * (token is not Token.BLANK)
                ways = [
                    (cost + shared * (at == column), path)
                    for at, (cost, path) in enumerate(paths[: column + 1])
                ]
                cost, path = min(ways, default=(0, []))
                extended.append((cost + own, [*path, column]))
            paths = extended
        return min(paths)[1] if paths else []

    def _expectation(self) -> Callable[[list[Span], Span], int]:
        """Headers set to the left own all that stands between them and the next."""
        pairs = [(title, band) for title in self._titles for band in self.bands]
        left = sum(abs(title.left - band.left) < _FLUSH_POINTS for title, band in pairs)
        right = sum(abs(title.right - band.right) < _FLUSH_POINTS for title, band in pairs)
        return _last_started if left > right * 4 else _nearest


def _nearest(spans: list[Span], span: Span) -> int:
    return max(range(len(spans)), key=lambda index: spans[index].overlap(span))


def _last_started(spans: list[Span], span: Span) -> int:
    return max(sum(other.left <= span.left + _FLUSH_POINTS for other in spans) - 1, 0)
