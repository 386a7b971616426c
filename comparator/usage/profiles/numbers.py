"""Made-up numbers that every price list takes for ordinary ones."""

import phonenumbers
from phonenumbers import PhoneNumberFormat, PhoneNumberType

from comparator.engine.destinations.places import POLAND

# phonenumbers has no example for a territory inside a country. Their mobiles are the country's own.
_TERRITORY_FIXED_LINES = {
    "US-AK": "+19072345678",
    "US-HI": "+18082345678",
    "PT-20": "+351296234567",
    "PT-30": "+351291234567",
    "ES-CN": "+34928234567",
}
# Its examples for these lie in ranges that belong to a neighbour, or are shared with one.
_OWN_FIXED_LINES = {**_TERRITORY_FIXED_LINES, "MF": "+590590771234", "NF": "+672322123"}
COUNTRIES = frozenset({*phonenumbers.SUPPORTED_REGIONS, *_TERRITORY_FIXED_LINES} - {POLAND})

_FIRST_MOBILE = 600_100_000
_FIRST_FIXED_LINE = 223_100_000
_OWN_NETWORK_BLOCK = 100_000


def polish_number(rank: int, *, mobile: bool, own_network: bool = False) -> str:
    first = _FIRST_MOBILE if mobile else _FIRST_FIXED_LINE
    return str(first + own_network * _OWN_NETWORK_BLOCK + rank)


def foreign_number(country: str, *, mobile: bool) -> str:
    if country in _OWN_FIXED_LINES and (not mobile or country.startswith("US")):
        return _OWN_FIXED_LINES[country]
    region = country[:2]
    kind = PhoneNumberType.MOBILE if mobile else PhoneNumberType.FIXED_LINE
    example = phonenumbers.example_number_for_type(region, kind) or phonenumbers.example_number(region)
    assert example is not None  # every region has fixed lines
    return phonenumbers.format_number(example, PhoneNumberFormat.E164)
