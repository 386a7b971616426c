"""Which column of a table holds what."""

from collections.abc import Iterator, Sequence

from comparator.engine.messages import Message, gettext_noop
from comparator.engine.model import Rate
from comparator.engine.vocabulary import Basis
from comparator.tabular.cells import fold

PREFIX = "prefix"
FIRST_INCREMENT = "first_increment"
NEXT_INCREMENT = "next_increment"
CURRENCY = "currency"
IGNORED = "ignored"

_OTHER_HEADINGS = {
    "to": "country,kraj,number,numer,numery",
    "price": "rate,cost,cena,stawka,oplata,rate per minute,price per minute,rate min,price min,"
    "cena za minute,stawka za minute,oplata za minute,cena min",
    "billing": "increment,increments,billing increment,naliczanie,taktowanie",
    "setup": "set up,setup fee,set up fee,connect fee,connection fee,oplata za inicjacje",
    "label": "name,description,destination,destination name,nazwa,opis,kierunek",
    "source": "zrodlo",
    PREFIX: "prefixes,prefiks,prefiksy,code,dial code,dialcode,dialling code,kierunkowy,numer kierunkowy",
    FIRST_INCREMENT: "first interval,initial increment,interval 1",
    NEXT_INCREMENT: "next interval,subsequent increment,interval n",
    CURRENCY: "waluta",
    IGNORED: "lp,id,comment,comments,remark,remarks,uwaga,uwagi,komentarz,status,change,"
    "effective date,effective from",
}
_FIELD_BY_HEADING = {
    **{heading: field for field, headings in _OTHER_HEADINGS.items() for heading in headings.split(",")},
    **{fold(field): field for field in (*Rate.model_fields, *_OTHER_HEADINGS)},
}
_BASIS_BY_WORD = {"net": Basis.NET, "netto": Basis.NET, "gross": Basis.GROSS, "brutto": Basis.GROSS}
_CURRENCY_WORDS = ("pln", "zl")

_UNKNOWN = gettext_noop("The column “%(column)s” is not known. Rename it or remove it.")
_DOUBLED = gettext_noop("The columns “%(first)s” and “%(second)s” mean the same. Keep one.")
_NO_DESTINATION = gettext_noop("No column says where the calls go. Name one “to” or “prefix”.")
_OTHER_BASIS = gettext_noop("The column “%(column)s” is not in the basis of this list, net or gross.")


def fields_of(headings: Sequence[str], basis: Basis) -> list[str]:
    """The field of each column; empty where its heading is blank or not known."""
    fields = [_field_of(heading, basis) for heading in headings]
    if PREFIX in fields and "label" not in fields:  # beside a prefix, a country only names the row
        return ["label" if field == "to" else field for field in fields]
    return [IGNORED if field == "to" and PREFIX in fields else field for field in fields]


def is_header(fields: Sequence[str]) -> bool:
    return ("price" in fields or "other_price" in fields) and sum(map(bool, fields)) > 1


def header_faults(headings: Sequence[str], fields: Sequence[str]) -> Iterator[Message]:
    seen: dict[str, str] = {}
    for heading, field in zip(headings, fields, strict=True):
        if heading and not field:
            yield Message(_UNKNOWN, {"column": heading[:60]})
        elif field in seen and field not in ("", IGNORED):
            yield Message(_DOUBLED, {"first": seen[field], "second": heading})
        seen[field] = heading
    if not seen.keys() & {"to", PREFIX, "per"}:
        yield Message(_NO_DESTINATION)
    if "price" not in seen:
        yield Message(_OTHER_BASIS, {"column": seen["other_price"]})


def _field_of(heading: str, basis: Basis) -> str:
    words = [word for word in fold(heading).split() if word not in _CURRENCY_WORDS]
    bases = {_BASIS_BY_WORD[word] for word in words if word in _BASIS_BY_WORD}
    name = " ".join(word for word in words if word not in _BASIS_BY_WORD)
    field = _FIELD_BY_HEADING.get(name, "price" if bases and not name else "")
    if bases - {basis}:
        return "other_price" if field == "price" else ""
    return field
