"""Pages on which two tables stand side by side, as in a newspaper."""

from comparator.usage.formats.pdf.headers import is_heading, is_record
from comparator.usage.formats.pdf.lines import Line
from comparator.usage.formats.pdf.tokens import Token, token_of


def panes_of(lines: list[Line]) -> list[list[Line]]:
    """The page's parts in reading order. Each is then read as a page of its own."""
    cuts = [(line, cut) for line in lines if (cut := _second_half(line))]
    if not cuts or (
        len(cuts) * 4 < sum(map(is_record, lines)) and not any(is_heading(line) for line, _ in cuts)
    ):
        return [lines]
    leftmost = min(line.phrases[cut].span.left for line, cut in cuts)
    gutter = leftmost - min(leftmost - line.phrases[cut - 1].span.right for line, cut in cuts) / 2
    # A header across both halves starts them afresh, and the titles above it are no part of what went before.
    starts = [0] + [_top(lines, lines.index(line)) for line, _ in cuts if is_heading(line)]
    panes = []
    for start, stop in zip(starts, [*starts[1:], len(lines)], strict=True):
        left, right = (_half(lines[start:stop], gutter, right) for right in (False, True))
        panes += [left, *panes_of(right)] if right and left else [left or right]
    return [pane for pane in panes if pane]


def _second_half(line: Line) -> int:
    """Where a second record or header starts in the line, or 0. A call's end is no second record."""
    phrases = line.phrases
    if len(phrases) < 6:
        return 0
    if is_heading(line):
        texts = [phrase.text for phrase in phrases]
        return next((cut for cut in range(3, len(texts) - 2) if texts[cut : cut + 3] == texts[:3]), 0)
    dates = [index for index, phrase in enumerate(phrases) if token_of(phrase.text) is Token.DATE]
    for date in dates[1:]:
        cut = date - dates[0]
        if cut >= 3 and _names_a_party(line, 0, cut) and _names_a_party(line, cut, len(phrases)):
            return cut if len(phrases) - cut >= max(3, cut - 2) else 0
    return 0


def _names_a_party(line: Line, start: int, stop: int) -> bool:
    return any(token_of(phrase.text) in (Token.PHONE, Token.MEASURE) for phrase in line.phrases[start:stop])


def _top(lines: list[Line], position: int) -> int:
    while position and not is_record(lines[position - 1]):
        position -= 1
    return position


def _half(lines: list[Line], gutter: float, right: bool) -> list[Line]:
    halves = ([phrase for phrase in line.phrases if (phrase.span.left >= gutter) == right] for line in lines)
    return [Line.of(phrases) for phrases in halves if phrases]
