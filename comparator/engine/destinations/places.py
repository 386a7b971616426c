"""Where a number or a traveller can be: countries, territories inside them, and satellite networks."""

import phonenumbers

POLAND = "PL"
SATELLITE = "SAT"  # any satellite, ship or aircraft network
WORLDWIDE = "INT"  # numbers that belong to no country, such as +800

# A territory takes its parent's price unless a list names it.
PARENTS = {
    "US-AK": "US",  # Alaska
    "US-HI": "US",  # Hawaii
    "PT-20": "PT",  # Azores
    "PT-30": "PT",  # Madeira
    "ES-CN": "ES",  # Canary Islands
    "AX": "FI",
    "SJ": "NO",
    "CC": "AU",
    "CX": "AU",
    "EH": "MA",
    "TA": "SH",
    "SAT-INMARSAT": SATELLITE,
    "SAT-IRIDIUM": SATELLITE,
    "SAT-THURAYA": SATELLITE,
}

# Places that phonenumbers does not tell apart, by the digits after "+".
PREFIXES = {
    "1907": "US-AK",
    "1808": "US-HI",
    **dict.fromkeys(("351292", "351295", "351296"), "PT-20"),
    "351291": "PT-30",
    **dict.fromkeys(("34822", "34828", "34922", "34928"), "ES-CN"),
    "379": "VA",
    "6721": "AQ",
    **dict.fromkeys(("870", "871", "872", "873", "874"), "SAT-INMARSAT"),
    **dict.fromkeys(("8816", "8817"), "SAT-IRIDIUM"),
    "88216": "SAT-THURAYA",
    **dict.fromkeys(("881", "882", "883"), SATELLITE),
}

PLACES = frozenset({*phonenumbers.SUPPORTED_REGIONS, *PARENTS, *PREFIXES.values(), WORLDWIDE})


def lineage(place: str) -> tuple[str, ...]:
    """The place, then the country that it lies in, if any."""
    return (place, PARENTS[place]) if place in PARENTS else (place,)
