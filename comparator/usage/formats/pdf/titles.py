"""Which of the lines between a bill's tables title what follows.

A summary or an invoice names services and roaming too, but beside amounts, and says nothing of what follows.
"""

from collections.abc import Iterator

from comparator.usage.formats.pdf.headers import is_heading
from comparator.usage.formats.pdf.lines import Line
from comparator.usage.formats.pdf.tokens import Token, token_of
from comparator.usage.tables.row_kinds import is_total

_LINE_PITCH = 1.8  # of the letters' height: the furthest that two lines of one cell stand apart


def titles_among(lines: list[Line]) -> Iterator[str]:
    wrapped = _wrapped_cells(lines)
    in_summary = False
    for line in lines:
        summed = _has_amounts(line)
        if line in wrapped:
            continue
        if is_total(line.text) or (is_heading(line) and len(line.phrases) > 2):
            in_summary = not summed
        elif not summed:
            in_summary = False
            yield line.text
        elif line is lines[-1] and not in_summary:  # a title with its section's total beside it
            yield line.phrases[0].text
        else:
            in_summary = True


def _has_amounts(line: Line) -> bool:
    tokens = [token_of(phrase.text) for phrase in line.phrases]
    return len(tokens) > 1 and any(token in (Token.MONEY, Token.MEASURE, Token.CLOCK) for token in tokens)


def _wrapped_cells(lines: list[Line]) -> set[Line]:
    """The other lines of rows with amounts, like "Internet w" above "roamingu"."""
    rows: list[list[Line]] = []
    for line in lines:
        if rows and _runs_on(rows[-1][-1], line):
            rows[-1].append(line)
        else:
            rows.append([line])
    return {line for row in rows if any(map(_has_amounts, row)) for line in row if not _has_amounts(line)}


def _runs_on(upper: Line, lower: Line) -> bool:
    near = 0 < lower.middle - upper.middle <= _LINE_PITCH * upper.height
    return upper.straddles(lower) or (near and lower.text[0].islower() and lower.bold == upper.bold)
