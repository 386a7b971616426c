"""Words on a page, gathered into lines and phrases. Lengths are in points, from the top left corner."""

from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

_SAME_LINE = 0.3  # of the letters' height
_STRADDLING = 0.8  # likewise
_UNMARKED_SPACE = 0.36  # likewise: the widest gap that is a space, where no space was printed


class Word(NamedTuple):
    text: str
    left: float
    right: float
    middle: float  # vertically
    height: float
    bold: bool = False
    space: float = 0  # the width of the space that was printed after it, if one was


class Span(NamedTuple):
    left: float
    right: float

    @property
    def centre(self) -> float:
        return (self.left + self.right) / 2

    def overlap(self, other: "Span") -> float:
        """Negative by the gap between them."""
        return min(self.right, other.right) - max(self.left, other.left)

    def union(self, other: "Span") -> "Span":
        return Span(min(self.left, other.left), max(self.right, other.right))


class Phrase(NamedTuple):
    """Words with single spaces between them: as a rule, one line of one cell."""

    words: tuple[Word, ...]
    text: str
    span: Span

    @classmethod
    def of(cls, words: "list[Word] | tuple[Word, ...]") -> "Phrase":
        return cls(tuple(words), " ".join(word.text for word in words), Span(words[0].left, words[-1].right))


@dataclass(eq=False, slots=True)
class Line:
    phrases: list[Phrase]
    middle: float
    height: float
    bold: bool

    @classmethod
    def of(cls, phrases: list[Phrase]) -> "Line":
        firsts = [phrase.words[0] for phrase in phrases]
        tallest = max(firsts, key=lambda word: word.height)
        return cls(phrases, tallest.middle, tallest.height, all(word.bold for word in firsts))

    @property
    def text(self) -> str:
        return " ".join(phrase.text for phrase in self.phrases)

    def straddles(self, other: "Line") -> bool:
        """Too near for one to follow the other: they are cells of one row, of different heights."""
        return abs(self.middle - other.middle) < _STRADDLING * self.height


def lines_of(words: list[Word]) -> list[Line]:
    rows: list[list[Word]] = []
    for word in sorted(words, key=lambda word: word.middle):
        if rows and word.middle - rows[-1][0].middle <= _SAME_LINE * min(word.height, rows[-1][0].height):
            rows[-1].append(word)
        else:
            rows.append([word])
    return [Line.of(_phrases(sorted(row, key=lambda word: word.left))) for row in rows]


def merged_spans(spans: list[Span]) -> list[Span]:
    """From left to right, with those that overlap made one."""
    merged: list[Span] = []
    for span in sorted(spans):
        if merged and span.left < merged[-1].right:
            merged[-1] = merged[-1].union(span)
        else:
            merged.append(span)
    return merged


def joined(upper: str, lower: str) -> str:
    """The two lines of a wrapped cell."""
    broken = len(upper) > 1 and upper.endswith(("-", "/")) and upper[-2] != " "
    return f"{upper}{lower}" if broken or not upper else f"{upper} {lower}"


def _phrases(words: list[Word]) -> list[Phrase]:
    groups = [[words[0]]]
    for before, word in pairwise(words):
        gap = word.left - before.right
        if word.text == before.text and abs(word.left - before.left) < 1:
            continue  # printed twice, to look bold
        if -1 < gap <= max(before.space * 1.15, _UNMARKED_SPACE * word.height) or _one_pitch(before, word):
            groups[-1].append(word)
        else:
            groups.append([word])
    return [Phrase.of(group) for group in groups]


def _one_pitch(before: Word, word: Word) -> bool:
    """In a typewriter's font a space is as wide as any letter."""
    gap = word.left - before.right
    return all(abs((each.right - each.left) / len(each.text) - gap) < 0.04 * gap for each in (before, word))
