"""A rate in words, for someone who has never heard of a billing increment."""

from django.utils.translation import gettext as _

from comparator.engine.model import Rate
from comparator.engine.model.fields import Quantity, Unit, parse_quantity
from comparator.engine.results import AppliedRate
from comparator.web.wording.figures import amount_of, zloty

AnyRate = Rate | AppliedRate


def rate_price(rate: AnyRate) -> str:
    """Like "0.29 zł a minute"."""
    if rate.price is None:
        return _("no price in the list")
    priced = parse_quantity(rate.per)
    templates = {
        Quantity(60, Unit.SECOND): _("%(price)s a minute"),
        Quantity(1, Unit.CALL): _("%(price)s a call"),
        Quantity(1, Unit.MESSAGE): _("%(price)s a message"),
    }
    template = templates.get(priced, _("%(price)s for %(quantity)s"))
    return template % {"price": zloty(rate.price), "quantity": amount_of(*priced)}


def rate_increments(rate: AnyRate) -> str:
    """Like "billed by the second"; empty for a price per call or per message."""
    unit = parse_quantity(rate.per).unit
    first, following = rate.increments
    if unit in (Unit.CALL, Unit.MESSAGE):
        return ""
    if unit is Unit.SECOND and first == following == 1:
        return _("billed by the second")
    if unit is Unit.SECOND and first == following == 60:
        return _("billed for each started minute")
    steps = {"first": amount_of(first, unit), "next": amount_of(following, unit)}
    if first == following:
        return _("billed for each started %(next)s") % steps
    if unit is Unit.SECOND and following == 1:
        return _("the first %(first)s billed in full, then by the second") % steps
    return _("the first %(first)s billed in full, then each started %(next)s") % steps


def rate_in_full(rate: AnyRate) -> str:
    """The price, the increments and every other charge, as one list."""
    parts = [rate_price(rate), rate_increments(rate)]
    if rate.setup:
        parts.append(_("%(price)s to connect") % {"price": zloty(rate.setup)})
    if rate.minimum:
        parts.append(_("at least %(price)s") % {"price": zloty(rate.minimum)})
    if isinstance(rate, Rate):
        parts.append(_("plus the price from Poland") if rate.plus_home_price else "")
    else:
        parts.append(_("your chosen number") if rate.chosen_number else "")
        if rate.plus:
            parts.append(_("plus the price from Poland (%(rate)s)") % {"rate": rate_in_full(rate.plus)})
    return ", ".join(filter(None, parts))
