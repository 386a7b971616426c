"""Whole numbers and identifiers as a program wrote them, before a spreadsheet formatted them."""

import re
from decimal import Decimal

from comparator.usage.cells.column import Column

_FORMATTED = re.compile(
    r"(?P<grouped>\d{1,3}(?P<gap>[\s.,])\d{3}(?:(?P=gap)\d{3})*)(?:(?!(?P=gap))[.,](?P<fraction>\d+))?"
    r"|(?P<whole>\d+)[.,](?P<tenths>\d\d?)"
    r"|\d(?:[.,](?P<decimals>\d+))?[eE]\+(?P<exponent>\d\d?)"
    r"|[０-９]+"
)
_LONGEST = 40
_NEVER_ROUNDED_EXPONENT = 5  # lengths and extensions are too short to lose digits


def with_plain_figures(column: Column) -> Column:
    """For columns that never hold a fraction of their own, so that `1.001` can only be 1001."""
    formatted = column.shapes.test(lambda shape: len(shape) <= _LONGEST and _FORMATTED.fullmatch(shape))
    return column.rewritten_where(formatted, plain_figure)


def plain_figure(text: str) -> str:
    found = _FORMATTED.fullmatch(text) if len(text) <= _LONGEST else None
    if not found:
        return text
    if text.isdigit():
        return str(int(text)).zfill(len(text))
    if found["grouped"]:
        digits = re.sub(r"\D", "", found["grouped"])
        return f"{digits}.{found['fraction']}" if (found["fraction"] or "").strip("0") else digits
    if found["whole"]:
        return text if int(found["tenths"]) else found["whole"]
    # A number that lost its last digits stays as it is, so that the person is asked about it.
    is_whole = int(found["exponent"]) <= max(len(found["decimals"] or ""), _NEVER_ROUNDED_EXPONENT)
    return f"{Decimal(text.replace(',', '.')).normalize():f}" if is_whole else text
