"""Running heads and footers. Left in, a repeated title would end the section that runs across the page."""

import re
from collections.abc import Iterable, Iterator

from comparator.tabular.cells import fold
from comparator.usage.cells.words import meaning, unknown_words
from comparator.usage.formats.pdf.headers import has_labels, is_heading
from comparator.usage.formats.pdf.lines import Line
from comparator.usage.formats.pdf.tokens import is_figure

_PAGE_NUMBER = re.compile(
    r"\b(?:strona|str\.?|page):? ?\d+(?: ?(?:/|z|of) ?\d+)?|(?<![\d/])\d{1,4}(?: ?/ ?| z )\d{1,4}$|^\d{1,4}$",
    re.IGNORECASE,
)
_ATTACHED = 2.2  # of the letters' height: a line this near to a table is a part of it
Mark = tuple[str, int]


def without_furniture(pages: Iterable[list[Line]]) -> Iterator[tuple[list[Line], int]]:
    """Each page's lines, and how many were dropped. A running head is kept where it first appears."""
    remaining = iter(pages)
    before: set[Mark] = set()
    page = next(remaining, None)
    while page is not None:
        following = next(remaining, None)
        start, stop = _body(page)
        around = before | set(map(_mark, following or ()))
        head = [line for line in page[:start] if _mark(line) not in before or _titles_a_section(line)]
        foot = [line for line in page[stop:] if _mark(line) not in around]
        kept = [*head, *page[start:stop], *foot]
        before = set(map(_mark, page))
        yield kept, len(page) - len(kept)
        page = following


def _mark(line: Line) -> Mark:
    return _PAGE_NUMBER.sub("", line.text), round(line.middle)


def _body(lines: list[Line]) -> tuple[int, int]:
    """From the first row of a table to the last, with the lines that cling to them."""
    tabular = [position for position, line in enumerate(lines) if _is_tabular(line)]
    if not tabular:
        return min(1, len(lines)), max(len(lines) - 1, min(1, len(lines)))
    start, stop = tabular[0], tabular[-1] + 1
    while start and _attached(lines[start - 1], lines[start]):
        start -= 1
    while stop < len(lines) and _attached(lines[stop - 1], lines[stop]):
        stop += 1
    return start, stop


def _is_tabular(line: Line) -> bool:
    figures = sum(is_figure(phrase.text) for phrase in line.phrases)
    return (figures >= 2 and not has_labels(line)) or (len(line.phrases) > 2 and is_heading(line))


def _attached(upper: Line, lower: Line) -> bool:
    return lower.middle - upper.middle <= _ATTACHED * min(upper.height, lower.height)


def _titles_a_section(line: Line) -> bool:
    """Several pages in a row may each start a section of the same name, one for each phone."""
    said = meaning(line.text)
    of_the_document = "wykaz" in fold(line.text) and said.place is None
    return said != meaning("") and not of_the_document and len(unknown_words(line.text)) <= 1
