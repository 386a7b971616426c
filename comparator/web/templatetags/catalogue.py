"""Filters for the parts of a price list."""

from django import template

from comparator.web.catalogue import names, wording

register = template.Library()

register.filter(names.local_name)
register.filter(wording.addon_terms)
register.filter(wording.allowance_terms)
register.filter(wording.fee_step)
register.filter(wording.who_may_buy)
