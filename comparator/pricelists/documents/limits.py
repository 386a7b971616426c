"""How large a document may be."""

from comparator.engine.messages import RefusalError, gettext_noop

MAX_MEGABYTES = 20
MAX_PAGES = 100
MAX_PDF_SECONDS = 40
MAX_PDF_MEMORY_BYTES = 1024**3
MAX_LINES = 10_000
MAX_CHARACTERS = 600_000
MAX_PRICES = 5000
MAX_COLUMNS = 40
MAX_LINE_LENGTH = 20_000


def check_length(name: str, lines: int, characters: int = 0, longest_line: int = 0) -> None:
    if lines > MAX_LINES or characters > MAX_CHARACTERS or longest_line > MAX_LINE_LENGTH:
        raise RefusalError(
            gettext_noop("%(file)s holds too much text to read at once. Import it a part at a time."),
            file=name,
        )


def check_prices(name: str, prices: int) -> None:
    if prices > MAX_PRICES:
        raise RefusalError(
            gettext_noop("%(file)s has more than %(limit)s prices. Import it a part at a time."),
            file=name,
            limit=MAX_PRICES,
        )
