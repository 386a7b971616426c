"""The one line by which each record is found: that of its date or, in a day dated only once, of its time."""

from itertools import pairwise
from statistics import median

from comparator.usage.formats.pdf.headers import Header, has_labels, is_record
from comparator.usage.formats.pdf.lines import Line, Span
from comparator.usage.formats.pdf.tokens import Token, may_be_date, token_of
from comparator.usage.hints import Role
from comparator.usage.tables.row_kinds import is_total


def anchors_in(header: Header | None, lines: list[Line]) -> list[Line]:
    lines = [line for line in lines if not has_labels(line) and not is_total(line.text)]
    titles = dict(zip(header.roles[::-1], header.spans[::-1], strict=True)) if header else {}
    dates = date_span(lines) or titles.get(Role.START)
    dated = _dated(lines, dates)
    timed = {
        line
        for line in lines
        if len(line.phrases) > 2
        and not _text_under(line, dates).endswith("-")
        and token_of(_text_under(line, titles.get(Role.TIME))) is Token.CLOCK
        and not any(line.straddles(other) for other in dated)
    }
    return [line for line in lines if line in dated or line in timed]


def date_span(lines: list[Line]) -> Span | None:
    """Where the records' dates stand."""
    spans = [_first_date(line) for line in lines if is_record(line)]
    return Span(median(span.left for span in spans), median(span.right for span in spans)) if spans else None


def beside(anchors: list[Line], lines: list[Line]) -> list[Line]:
    """The lines that surely belong to records: a cell of two lines may straddle the line of the date."""
    rows = [lines[:1]]
    for upper, lower in pairwise(lines):
        if upper.straddles(lower):
            rows[-1].append(lower)
        else:
            rows.append([lower])
    anchored = set(anchors)
    rows = [row for row in rows if anchored.intersection(row) and sum(len(line.phrases) for line in row) > 1]
    return [line for row in rows for line in row] or anchors


def _dated(lines: list[Line], column: Span | None) -> set[Line]:
    dated, above = set(), ""
    for line in lines:
        if text := _text_under(line, column):
            if may_be_date(text) and not (
                above.endswith("-") and len(text) <= 7
            ):  # or it ends a wrapped date
                dated.add(line)
            above = text
    return dated


def _text_under(line: Line, column: Span | None) -> str:
    texts = [phrase.text for phrase in line.phrases if column and column.overlap(phrase.span) > 0]
    return next(filter(may_be_date, texts), texts[0] if texts else "")


def _first_date(line: Line) -> Span:
    return next(phrase.span for phrase in line.phrases if token_of(phrase.text) is Token.DATE)
