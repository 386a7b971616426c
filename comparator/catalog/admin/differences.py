"""The differences between two lists, under the names that the editing forms use."""

from typing import Any, NamedTuple

from django.core.paginator import Page, Paginator
from django.http import HttpRequest
from django.utils.text import capfirst

from comparator.catalog.admin.vocabulary import column_title, column_value
from comparator.catalog.mapping import CHILDREN, SECTIONS
from comparator.catalog.models import PriceListVersion, Zone
from comparator.engine.model import PriceList
from comparator.pricelists.diff import Change, diff

_ON_A_PAGE = 100
_STEP = " › "


class Difference(NamedTuple):
    kind_of_row: str
    field: str
    change: Change
    before: str
    after: str


def differences_page(request: HttpRequest, old: PriceList, new: PriceList) -> "Page[Any]":
    page: Page[Any] = Paginator(diff(old, new), _ON_A_PAGE).get_page(request.GET.get("page"))
    page.object_list = [_worded(change) for change in page.object_list]
    return page


def _worded(change: Change) -> Difference:
    model: Any = SECTIONS.get(change.section, PriceListVersion)
    kind_of_row = str(capfirst(model._meta.verbose_name))
    *path, column = change.field.split(_STEP)
    steps = []
    for step in path:  # a kind of row that it holds, and then which one
        if child := CHILDREN.get(model, {}).get(step):
            model = child
        steps.append(str(child._meta.verbose_name) if child else step)
    shown_as = column or ("places" if model is Zone else "")
    before, after = (column_value(model, shown_as, text) for text in (change.old, change.new))
    return Difference(kind_of_row, _STEP.join([*steps, column_title(model, column)]), change, before, after)
