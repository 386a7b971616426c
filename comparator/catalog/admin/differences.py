"""The differences between two lists, under the names that the editing forms use."""

from typing import Any, NamedTuple

from django.core.exceptions import FieldDoesNotExist
from django.core.paginator import Page, Paginator
from django.http import HttpRequest
from django.utils.text import capfirst

from comparator.catalog.mapping import CHILDREN, SECTIONS
from comparator.catalog.models import PriceListVersion
from comparator.engine.model import PriceList
from comparator.pricelists.diff import Change, diff

_ON_A_PAGE = 100
_STEP = " › "


class Difference(NamedTuple):
    kind_of_row: str
    field: str
    change: Change


def differences_page(request: HttpRequest, old: PriceList, new: PriceList) -> "Page[Any]":
    page: Page[Any] = Paginator(diff(old, new), _ON_A_PAGE).get_page(request.GET.get("page"))
    page.object_list = [_worded(change) for change in page.object_list]
    return page


def _worded(change: Change) -> Difference:
    model: Any = SECTIONS.get(change.section, PriceListVersion)
    kind_of_row, steps = str(capfirst(model._meta.verbose_name)), []
    for step in change.field.split(_STEP) if change.field else ():
        if child := CHILDREN.get(model, {}).get(step):
            model = child
            steps.append(child._meta.verbose_name)
        else:
            steps.append(_title(model, step))
    return Difference(kind_of_row, _STEP.join(map(str, steps)), change)


def _title(model: Any, step: str) -> Any:
    try:
        return model._meta.get_field(step).verbose_name
    except FieldDoesNotExist:  # the name of a term or an allowance
        return step
