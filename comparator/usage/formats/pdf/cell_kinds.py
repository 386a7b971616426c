"""What a phrase on a bill looks like."""

import re
from enum import IntEnum, auto

from comparator.engine.short_memory import remembered_briefly
from comparator.usage.cells import amounts
from comparator.usage.cells.date_forms import date_form, evident_date_form

_TO_NINES = bytes.maketrans(b"012345678", b"9" * 9)
_CLOCK = re.compile(r"99?:99(?::99)?(?: ?[ap]m)?", re.IGNORECASE)
_BROKEN_DATE = re.compile(r"9999-(?:99-)?|99-(?:99-)?")
_YEARLESS = re.compile(r"99?[./-]99\.?(?: 99?:99(?::99)?)?|99? [^\W\d]{3,12}\.?(?: 99?:99(?::99)?)?")
_MONEY = re.compile(r"-?9[9 ]*[.,]9{2,4}(?: ?(?:zł|zl|pln))?", re.IGNORECASE)
_PHONE = re.compile(r"[+(]*9(?:[ ()-]*[9xX*]){6,17}")


class CellKind(IntEnum):
    DATE = auto()  # perhaps with a time
    CLOCK = auto()  # a time of day, or a length
    PHONE = auto()
    MEASURE = auto()  # a length, size or count, with its unit
    MONEY = auto()
    FIGURE = auto()
    BLANK = auto()
    WORDS = auto()


USAGE_KINDS = (CellKind.CLOCK, CellKind.PHONE, CellKind.MEASURE)
TEXT_KINDS = (CellKind.WORDS, CellKind.BLANK)


@remembered_briefly(4096)
def kind_of(text: str) -> CellKind:
    return _kind_of_shape(shape_of(text))


def may_be_date(text: str) -> bool:
    """In the column of dates, `02.03` is one too, though elsewhere it is an amount."""
    shape = shape_of(text)
    return _kind_of_shape(shape) is CellKind.DATE or bool(_YEARLESS.fullmatch(shape) and date_form(shape))


def shape_of(text: str) -> str:
    """With 9 for every digit, so that what is found out about one text holds for many."""
    return text[:200].encode().translate(_TO_NINES).decode()


@remembered_briefly(8192)
def _kind_of_shape(shape: str) -> CellKind:
    if amounts.is_blank(shape):
        return CellKind.BLANK
    if (
        evident_date_form(shape)
        or _BROKEN_DATE.fullmatch(shape)
        or (_YEARLESS.fullmatch(shape) and ":" in shape)
    ):
        return CellKind.DATE
    for pattern, kind in ((_CLOCK, CellKind.CLOCK), (_MONEY, CellKind.MONEY), (_PHONE, CellKind.PHONE)):
        if pattern.fullmatch(shape):
            return kind
    sample = shape.replace("9", "1")
    if amounts.is_length(sample) or amounts.is_size(sample) or amounts.is_counted(sample):
        return CellKind.MEASURE
    return CellKind.FIGURE if re.fullmatch(r"[*+#-]?9[9\W]*", shape) else CellKind.WORDS
