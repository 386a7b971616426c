"""What a phrase on a bill looks like."""

import re
from enum import Enum, auto
from functools import lru_cache

from comparator.usage.cells import amounts
from comparator.usage.cells.date_forms import date_form, evident_date_form, shape_of

_CLOCK = re.compile(r"99?:99(?::99)?(?: ?[ap]m)?", re.IGNORECASE)
_BROKEN_DATE = re.compile(r"9999-(?:99-)?|99-(?:99-)?")
_YEARLESS = re.compile(r"99?[./-]99\.?(?: 99?:99(?::99)?)?|99? [^\W\d]{3,12}\.?(?: 99?:99(?::99)?)?")
_MONEY = re.compile(r"-?9[9 ]*[.,]9{2,4}(?: ?(?:zł|zl|pln))?", re.IGNORECASE)
_PHONE = re.compile(r"[+(]*9(?:[ ()-]*[9xX*]){6,17}")


class Token(Enum):
    DATE = auto()  # perhaps with a time
    CLOCK = auto()  # a time of day, or a length
    PHONE = auto()
    MEASURE = auto()  # a length, size or count, with its unit
    MONEY = auto()
    FIGURE = auto()
    BLANK = auto()
    WORDS = auto()


USAGE_TOKENS = (Token.CLOCK, Token.PHONE, Token.MEASURE)


def token_of(text: str) -> Token:
    return _token(shape_of(text[:100]))


def is_figure(text: str) -> bool:
    return token_of(text) not in (Token.WORDS, Token.BLANK)


def may_be_date(text: str) -> bool:
    """In the column of dates, `02.03` is one too, though elsewhere it is an amount."""
    shape = shape_of(text[:100])
    return _token(shape) is Token.DATE or bool(_YEARLESS.fullmatch(shape) and date_form(shape))


@lru_cache(maxsize=8192)
def _token(shape: str) -> Token:
    if amounts.is_blank(shape):
        return Token.BLANK
    if (
        evident_date_form(shape)
        or _BROKEN_DATE.fullmatch(shape)
        or (_YEARLESS.fullmatch(shape) and ":" in shape)
    ):
        return Token.DATE
    for pattern, token in ((_CLOCK, Token.CLOCK), (_MONEY, Token.MONEY), (_PHONE, Token.PHONE)):
        if pattern.fullmatch(shape):
            return token
    sample = shape.replace("9", "1")
    if amounts.is_length(sample) or amounts.is_size(sample) or amounts.is_counted(sample):
        return Token.MEASURE
    return Token.FIGURE if re.fullmatch(r"[*+#-]?9[9\W]*", shape) else Token.WORDS
