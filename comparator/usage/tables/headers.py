"""The headers that name each role, in Polish and English."""

import re
from functools import lru_cache
from typing import NamedTuple

from comparator.tabular.cells import fold
from comparator.usage.hints import Role

PLAIN_HEADERS = {
    "start": Role.START,
    "service": Role.SERVICE,
    "number": Role.NUMBER,
    "seconds": Role.DURATION,
    "kilobytes": Role.SIZE,
    "count": Role.COUNT,
    "direction": Role.DIRECTION,
    "roaming": Role.ROAMING,
    "network": Role.NETWORK,
    "line": Role.LINE,
    "charged": Role.CHARGED,
}

_CALLER = (
    r"from|od|z numeru|skad|src|source( number)?|zrodlo|caller( id| number)?|calling( number| party)?|a number|"
    r"(numer |abonent )?(dzwoniac~|zrodlow~|wywolujac~|inicjujac~|nadawc~)|(numer|abonent|strona) a"
)
_MONEY = r"(oplat~|koszt~|kwota|wartosc|naleznosc|cena|charge~|cost~|amount|price|razem|suma|total)"
_SIZE = r"(dane|danych|data|bytes|bajt~|[kmg]b|transfer)"
_MESSAGE_TEXT = re.compile(r"tresc( \w+)?|tekst( \w+)?|wiadomosc|body|text|message( text| body)?|content")
_PRIVATE = re.compile(
    r"\b(name|contact|kontakt\w*|imie|nazwisko|nazwa(?! (uslug|kraj|sieci|operator|stref))|osoba|notatk\w+|"
    r"uwagi|komentarz|comments?|notes?|subject|temat|clid|adres|e ?mail|pesel|imei|imsi|ip)\b"
)

# The first pattern that fits decides. Of two columns with one role, the earlier pattern has the better claim.
# `~` is any ending. A role of None marks a header that is known and of no use.
_PATTERNS: tuple[tuple[Role | None, str], ...] = (
    (None, r"l ?p|id|poz|no|vat|(kwota|stawka|wartosc|podatek) vat|waluta|currency|taryfa|plan( .*)?"),
    (None, r".*\b(stawka|rate|jednostkow~|jedn|za min~|per min~|unit price|saldo|balance|stan konta)\b.*"),
    (
        None,
        r".*\b(faktury|klienta|konta|umowy|wystawienia|platnosci|invoice|account|pozostal~|przed rabatem)\b.*",
    ),
    (None, r".*\b(ring~|dzwonieni~|oczekiwani~|wait~|impuls~|okres|period)\b.*"),
    (Role.CHARGED, r".*\b(brutto|gross|z vat|incl~ vat|with vat)\b.*"),
    (Role.CHARGED_NET, r".*\b(netto|net|bez vat|excl?~ vat|without vat)\b.*"),
    (
        Role.END,
        r"(.* )?(koniec|konca|zakonczeni~|end|ended|endtime|stop|finish~)( .*)?|(data|godzina|czas) do",
    ),
    (
        Role.QUANTITY,
        r".*\b(czas~|dlugosc|duration|time)\b.*\b(ilosc|liczba|dane|danych|wolumen|objetosc|rozmiar|volume|size|[km]b|szt)\b.*",
    ),
    (Role.QUANTITY, r"(ilosc|liczba|wolumen|objetosc|volume|quantity)\b.*\b(czas~|duration)\b.*"),
    (
        Role.SIZE_SENT,
        rf"(.* )?{_SIZE} (.* )?(wyslan~|sent|out|up)( .*)?|(wyslan~|sent|upload~|uplink)( {_SIZE})*",
    ),
    (
        Role.SIZE,
        rf"(.* )?{_SIZE} (.* )?(odebran~|pobran~|received|in|down)( {_SIZE})?|(odebran[eo]|received)( {_SIZE})+|(pobran~|download~|downlink)( {_SIZE})*",
    ),
    (Role.SIZE, r"(.* )?(danych|rozmiar|objetosc|wielkosc|size|transfer|data (volume|used|usage))( .*)?"),
    (
        Role.SIZE,
        r"(dane|internet|wolumen|volume)( .*)?|((data|zuzycie) )?(w |in )?([kmg]b|b|bytes|bajty|(kilo|mega|giga)b~)",
    ),
    (Role.DURATION, r"(.* )?(trwania|dlugosc|duration|length|talk~|billsec|bill?ingow~|czas rozmowy)( .*)?"),
    (
        Role.DURATION,
        r"(czas~|time|liczba|ilosc|billed|call)\b.*\b(s|se[ck]~|min~)( .*)?|se[ck]|se[ck][uo]nd~|secs|min|minut~|mins",
    ),
    (Role.DURATION, r"czas (naliczon~|rozliczen~|rozliczon~|taryfik~|rzeczywist~)( .*)?|billed( time)?"),
    (Role.START, r"(data|date|dzien|day|datetime|timestamp|calldate|kiedy|when|termin)( .*)?|.* date"),
    (Role.START, r"(.* )?(start~|poczatek|rozpoczeci~|begin~)( .*)?"),
    (Role.TIME, r"(godzina|godz|hour|time of day)( .*)?"),
    (Role.TIME, r"(czas|time)( .*)?|.* time"),
    (
        Role.COUNT,
        r"(liczba|ilosc|number of|no of) (sms~|mms~|wiadomosci|messages|sztuk|szt|czesci|parts)( .*)?|count|messages|parts|sztuk~|szt|sms",
    ),
    (Role.UNIT, r"jednostka( miary)?|j ?m|unit"),
    (Role.QUANTITY, r"(ilosc|liczba|quantity|qty|zuzycie|wykorzystan~|usage|units|jednostki)( .*)?"),
    (
        Role.CHARGED,
        rf"{_MONEY} (razem|lacz~|calkowit~|po rabacie)( .*)?|(total|laczn~) {_MONEY}( .*)?|do zaplaty",
    ),
    (Role.CHARGED, r"(.* )?(oplat~|koszt~|kwota|wartosc|naleznosc|charge~|cost~|amount)( .*)?"),
    (Role.CHARGED, rf"{_MONEY}( .*)?|pln|zl"),
    (Role.ROAMING, r"(.* )?(roam~|pobytu|visited)( .*)?"),
    (None, r"(kraj|country) (docelow~|called)|destination country|(typ|rodzaj) numeru|number type"),
    (Role.COUNTRY, r"kraj( .*)?|country( .*)?|panstwo|lokalizacja|location|miejsce( .*)?"),
    (Role.NETWORK, r"(.* )?(siec|sieci|operator~|network|carrier)( .*)?"),
    (
        Role.LINE,
        r"linia|line|(moj|twoj|wlasny|own|my|your) (numer|number)|numer (wlasny|abonenta|uzytkownika)|abonent|uzytkownik|msisdn|sim|karta sim|subscriber( number)?|user|ext|extension|(numer )?wewnetrzny",
    ),
    (Role.LINE, _CALLER),
    (
        Role.NUMBER,
        r"(.* )?(wybran~|wybieran~|rozmowc~|odbiorc~|adresat~|wywolywan~|called|diall?ed|callee|recipient)( .*)?",
    ),
    (
        Role.NUMBER,
        r"numer docelow~|(numer|abonent|strona) b|b number|dokad|do|to( number)?|na numer|z kim|dst|cel|destination( number)?|other party|numer (obcy|polaczenia|drugiej strony)",
    ),
    (Role.NUMBER, r"(numer|number|telefon|tel|phone|telephone|address)( .*)?|.* (number|numer)"),
    (Role.DIRECTION, r"(.* )?(kierunek|direction)( .*)?|in out|(wych|przych)~ (wych|przych)~"),
    (
        Role.STATUS,
        r"(status|stan|wynik|rezultat|result|disposition|outcome|answered|odebran[eo])( .*)?|.* status",
    ),
    (Role.SERVICE, r"(.* )?(uslug~|service|rodzaj|typ|type|kind|kategoria|category|zdarzeni~|event)( .*)?"),
    (Role.SERVICE, r"opis( .*)?|description|szczegoly|details|polaczenie"),
)
_COMPILED = [(role, re.compile(pattern.replace("~", "[a-z]*"))) for role, pattern in _PATTERNS]
_LONGEST = 80


class Claim(NamedTuple):
    role: Role | None
    rank: int  # the lower, the surer


@lru_cache(maxsize=4096)
def claim_of(header: str) -> Claim | None:
    if len(header) > _LONGEST:
        return None
    words = _words(header)
    return next(
        (Claim(role, rank) for rank, (role, form) in enumerate(_COMPILED) if form.fullmatch(words)), None
    )


def names_a_role(header: str) -> bool:
    claim = claim_of(header)
    return claim is not None and claim.role is not None


def names_the_caller(header: str) -> bool:
    """Such a column is the person's own line on calls made, and the other party on calls received."""
    return re.fullmatch(_CALLER.replace("~", "[a-z]*"), _words(header)) is not None


def names_message_text(header: str) -> bool:
    return _MESSAGE_TEXT.fullmatch(_words(header)) is not None


def is_private(header: str) -> bool:
    return names_message_text(header) or _PRIVATE.search(_words(header)) is not None


def _words(header: str) -> str:
    return re.sub(r"\bnr\b", "numer", fold(re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", header)))
