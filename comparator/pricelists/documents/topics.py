"""Whether a price is a rate for usage, a set-up fee, a plan's fee or some other fee."""

import re
from enum import Enum, auto

from comparator.pricelists.documents.lines import simple
from comparator.pricelists.documents.phrases.areas import find_area, find_zone
from comparator.pricelists.documents.phrases.billing import find_billing
from comparator.pricelists.documents.phrases.conditions import find_kinds
from comparator.pricelists.documents.phrases.numbers import find_numbers
from comparator.pricelists.documents.tables.entries import Entry


class Topic(Enum):
    RATE = auto()
    SETUP = auto()
    SUBSCRIPTION = auto()
    ACTIVATION = auto()
    MONTHLY_FEE = auto()
    OTHER_FEE = auto()


_SETUP = re.compile(r"inicjac|zestawienie polacz|oplata (?:poczatkowa|wstepna)|za rozpoczecie")
_SUBSCRIPTION = re.compile(
    r"abonament(?:y|ow[aey]j?)?\b|monthly fee|plany taryfowe|^plan(?: taryfowy)?$|^taryfa$"
)
_ACTIVATION = re.compile(r"aktywac|instalac|przylacz|uruchomieni|activation")
_MONTHLY = re.compile(
    r"miesieczn|/ ?mies|/ ?m-c|za miesiac|co miesiac|odnawialn|abonament|za (?:\w+ )?okres rozlicz"
)
_ONE_OFF = re.compile(r"jednorazow[aey]")
_OPTIONAL = re.compile(
    r"dodatkow|pozostal\w+ (?:uslug|oplat)|inne (?:uslug|oplat)|ponown|modyfikac|dezaktyw|zmian"
)
_SERVICE = re.compile(
    r"(?:oplata (?:\w+ )?za )?(?:uslug\w )?(?:pakiet|limit|blok|przekierow|zmian|prezentac|zastrzez|zawiesz|wykaz"
    r"|faktur|rezygnac|nadpis|przeniesi|dodatkow|polaczenia (?:oczekuj|konferen)|poczta glosowa|darmowe polaczenia)"
)
_USAGE = re.compile(
    r"(?:oplata za |cena |koszt )?(?:(?:1 )?minut[aey] |wyslanie |odebranie |wiadomos\w+ )?"
    r"(?:polacze|rozmow|[sm]ms|transmisj|wiadomos)|oplata za minute|do (?:sieci|numer)"
)
_CALLS = re.compile(
    r"polacze|rozmow|\b[sm]ms|minute|roaming|kierun|\bkraj|\bstref|transmisj|numery (?:specj|alarm|prem)"
)


def topic_of(entry: Entry) -> Topic:
    label, column = simple(entry.above + " " + entry.label).strip(), simple(entry.price.column)
    own = f"{simple(entry.price.words)} | {column} | {label}"
    if _SETUP.search(f"{own} {simple(entry.parent)}"):
        return Topic.SETUP
    is_fee_column = _SUBSCRIPTION.search(column) or _ACTIVATION.search(column) or _MONTHLY.search(column)
    if not is_fee_column and _is_usage(entry, label):
        return Topic.RATE
    context = [simple(text) for text in entry.context if text]
    is_optional = any(_OPTIONAL.search(text) for text in (label, *context)) or "pakiet minut" in label
    for text in (column, label, simple(entry.price.words), *context):
        activation, subscription = _ACTIVATION.search(text), _SUBSCRIPTION.search(text)
        if activation and not (subscription and text not in (column, label)):
            return Topic.OTHER_FEE if is_optional else Topic.ACTIVATION
        if (
            subscription
            and not is_optional
            and not (_SERVICE.match(label) and text != column and "pakiet" not in label)
        ):
            return Topic.SUBSCRIPTION
    nearest = next((text for text in (own, *context) if _MONTHLY.search(text) or _ONE_OFF.search(text)), "")
    return Topic.MONTHLY_FEE if _MONTHLY.search(nearest) and not _ONE_OFF.search(nearest) else Topic.OTHER_FEE


def _is_usage(entry: Entry, label: str) -> bool:
    column = entry.price.column
    unit = find_billing(f"{entry.price.words} | {column}")
    if unit.per_minute or unit.size or unit.increments or re.search(r"\b[SM]MS", column):
        return True
    if _SERVICE.match(label) or re.search(
        r"miesieczn|abonament|aktywac|oplata jednorazowa za|pakiet minut", label
    ):
        return False
    if _USAGE.match(label) or find_billing(label).per_minute or find_billing(label).increments:
        return True
    for text in map(simple, entry.context):
        if (
            _MONTHLY.search(text)
            or _ACTIVATION.search(text)
            or re.search("jednorazow[ae]|pakiety|uslugi dodat", text)
        ):
            return False
        if _CALLS.search(text):
            return True
    names_target = find_numbers(label, {}) or find_zone(label) or find_area(entry.label).members
    return bool(names_target or find_kinds(column) or (find_kinds(label) and len(label) < 40))
