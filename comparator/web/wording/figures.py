"""Money and quantities. A figure never breaks across lines, and an unknown one is never shown as zero."""

from decimal import ROUND_HALF_UP, Decimal

from django.utils.formats import number_format
from django.utils.translation import gettext as _
from django.utils.translation import ngettext, pgettext

from comparator.engine.model.fields import Unit, parse_quantity
from comparator.engine.vocabulary import Category

NO_BREAK = "\N{NO-BREAK SPACE}"

_DATA = (Category.DATA, Category.ROAMING_DATA)
_MESSAGES = (Category.SMS, Category.MMS, Category.ROAMING_MESSAGES)


def number(value: Decimal | int, places: int = 0) -> str:
    rounded = Decimal(value).quantize(Decimal(1).scaleb(-places), ROUND_HALF_UP)
    text = number_format(abs(rounded), places, use_l10n=True, force_grouping=True).replace(" ", NO_BREAK)
    return f"\N{MINUS SIGN}{text}" if rounded < 0 else text


def short_number(value: Decimal, places: int = 2) -> str:
    """With no trailing zeros."""
    return number(value, _places_used(round(value, places)))


def in_zloty(grosze: int) -> Decimal:
    return Decimal(grosze).scaleb(-2)


def money(grosze: int | None) -> str:
    return zloty(None if grosze is None else in_zloty(grosze))


def zloty(amount: Decimal | None) -> str:
    """An amount in złoty, with more than two decimals only where the price has them."""
    if amount is None:
        return pgettext("price", "unknown")
    return f"{number(amount, max(2, _places_used(amount)))}{NO_BREAK}zł"


def duration(seconds: int) -> str:
    minutes, rest = divmod(seconds, 60)
    parts = [f"{number(minutes)}{NO_BREAK}min"] if minutes else []
    if rest or not minutes:
        parts.append(f"{rest}{NO_BREAK}s")
    return NO_BREAK.join(parts)


def size(kilobytes: int) -> str:
    for unit, name in ((1024**2, "GB"), (1024, "MB")):
        if kilobytes >= unit:
            return f"{short_number(Decimal(kilobytes) / unit)}{NO_BREAK}{name}"
    return f"{number(kilobytes)}{NO_BREAK}kB"


def amount_of(count: int, unit: Unit) -> str:
    if unit is Unit.SECOND:
        return duration(count)
    if unit is Unit.KILOBYTE:
        return size(count)
    if unit is Unit.CALL:
        return ngettext("%(count)s call", "%(count)s calls", count) % {"count": number(count)}
    return ngettext("%(count)s message", "%(count)s messages", count) % {"count": number(count)}


def quantity(text: str | None) -> str:
    """A price list's quantity, such as `100 min` or `2 GB`; none at all is unlimited."""
    return amount_of(*parse_quantity(text)) if text else _("unlimited")


def unit_of(category: Category) -> Unit | None:
    """None where a category holds both calls and messages, whose quantities cannot be added."""
    if category in (Category.PREMIUM, Category.RECEIVED):
        return None
    if category in _DATA:
        return Unit.KILOBYTE
    return Unit.MESSAGE if category in _MESSAGES else Unit.SECOND


def records(count: int) -> str:
    return ngettext("%(count)s record", "%(count)s records", count) % {"count": number(count)}


def months(count: int) -> str:
    return ngettext("%(count)s month", "%(count)s months", count) % {"count": count}


def term(length_months: int) -> str:
    return months(length_months) if length_months else _("No fixed term")


def _places_used(value: Decimal) -> int:
    return max(0, -int(value.normalize().as_tuple().exponent))
