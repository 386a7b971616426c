"""A table whose rows have cells: its header, its merged cells, and a price's place in it."""

import re
from decimal import Decimal

from comparator.pricelists.documents import doubts
from comparator.pricelists.documents.lines import Line, simple
from comparator.pricelists.documents.phrases.areas import find_area, find_zone
from comparator.pricelists.documents.phrases.billing import find_billing
from comparator.pricelists.documents.phrases.conditions import find_kinds, find_terms
from comparator.pricelists.documents.phrases.hours import find_definition
from comparator.pricelists.documents.phrases.numbers import find_numbers
from comparator.pricelists.documents.phrases.prices import Figure, find_figures, taxes_named
from comparator.pricelists.documents.tables.columns import Printed, grouped
from comparator.pricelists.documents.tables.entries import Cell, Entry, Price
from comparator.pricelists.documents.tables.outline import Path

_PRICE_HEADER = re.compile(r"\bcen[ay]|oplat|stawk|netto|brutto|koszt|\bzl\b|\bpln\b|abonament|aktywac|price")
_COUNT_HEADER = re.compile(r"^(?:numer|liczba|ilosc|stref|prefi|kierunk|zakres|minut|pakiet)|w abonamencie")
_BILLING_HEADER = re.compile(r"nalicz|taryfikacja|rozlicz|jednostka")
_ORDINAL_HEADER = re.compile(r"l\.? ?p\.?|poz\.?|nr\.?")
_REFERENCE = re.compile(r"\bwg\b|wedlug|zgodn|ustalan|\bjak za|%|okreslon[ay] w")
_NO_PRICE = re.compile(r"[-x]|n/?d\.?|brak|niedostepn\w+|nie dotyczy")


class Table:
    def __init__(self) -> None:
        self.headers: tuple[str, ...] = ()
        self.has_rows = False
        self._filled: tuple[str, ...] = ()  # the last row, its leading blanks filled from above
        self._prices: list[Price] = []
        self._billing = ""
        self._parent = ("", "")  # its number and its text

    def takes_as_header(self, line: Line) -> bool:
        if line.cells[:2] == ("1", "2") and all(map(str.isdigit, filter(None, line.cells))):
            return True  # the columns' numbers
        if not self._is_header(line.cells):
            return False
        is_second_tier = self.headers and not self.has_rows and len(self.headers) == len(line.cells)
        self.headers = _stacked(self.headers, line.cells) if is_second_tier else line.cells
        self.has_rows, self._filled, self._prices, self._billing = False, (), [], ""
        return True

    def entries(self, line: Line, path: Path) -> list[Entry]:
        self.has_rows = True
        headers = self.headers + ("",) * (len(line.cells) - len(self.headers))
        cells = [Cell(*pair) for pair in zip(headers, line.cells, strict=False)]
        # A long table is often printed in two or three strips side by side.
        width = next(
            (n for n in range(2, 7) if any(headers) and headers[:n] * (len(headers) // n) == headers), 0
        )
        strips = [cells[at : at + width] for at in range(0, len(cells), width)] if width else [cells]
        return [entry for strip in strips for entry in self._strip_entries(line, path, strip)]

    def _is_header(self, cells: tuple[str, ...]) -> bool:
        rest = " | ".join(cells[1:])
        if any(find_figures(cell).figures and not find_figures(cell).before for cell in cells):
            return False
        if max(map(len, cells)) > 150 or re.match(r"\d", cells[0]) or _REFERENCE.search(simple(rest)):
            return False
        is_rule = any(len(cell) > 60 and find_billing(cell).increments for cell in cells)
        is_zone = find_zone(cells[0]) and find_area(rest).members
        if is_rule or is_zone or find_area(cells[0]).is_list or find_definition(" | ".join(cells)):
            return False
        if any(_figures(Cell("", cell), alone=True) for cell in cells[1:] if re.search(r"\d,\d\d", cell)):
            return False
        is_named = _PRICE_HEADER.search(simple(rest)) or len(find_terms(rest)) > 1
        if self.has_rows:
            return bool(is_named) and not find_numbers(cells[0], {}) and not re.search(r"\| \d+$", rest)
        is_tier = (
            is_named or find_kinds(rest) or not cells[0] or cells[0] == self.headers[0]
            if self.headers
            else True
        )
        return bool(is_tier)

    def _strip_entries(self, line: Line, path: Path, cells: list[Cell]) -> list[Entry]:
        figures = _figures_by_column(cells)
        ordinal = cells[0].text if _is_ordinal(cells[0]) else ""
        labels = [
            cell for at, cell in enumerate(cells) if cell.text and at not in figures and not _is_ordinal(cell)
        ]
        labels = list({cell.text: cell for cell in reversed(labels)}.values())[::-1]
        above = self._from_above(cells, labels)
        prices = self._prices_of(cells, figures, labels)
        if ordinal and (ordinal != self._parent[0] or not prices):
            self._parent = ("", "") if prices else (ordinal, " | ".join(cell.text for cell in labels))
        return [Entry(line, path, price, tuple(labels), above, self._parent[1]) for price in prices]

    def _from_above(self, cells: list[Cell], labels: list[Cell]) -> str:
        texts = [cell.text for cell in cells]
        first = texts.index(labels[0].text) if labels else 0
        taken = {at: text for at, text in enumerate(self._filled[:first]) if not texts[at]}
        self._filled = tuple(taken.get(at, text) for at, text in enumerate(texts))
        above = [text for at, text in taken.items() if text and not _is_ordinal(Cell(cells[at].header, text))]
        if stated := [cell.text for cell in labels if find_billing(cell.text).is_stated]:
            self._billing = stated[-1]
        elif any(_BILLING_HEADER.search(simple(header)) for header in self.headers):
            above.append(self._billing)
        return " | ".join(dict.fromkeys(filter(None, above)))

    def _prices_of(
        self, cells: list[Cell], figures: dict[int, list[Printed]], labels: list[Cell]
    ) -> list[Price]:
        taxed = [header for header in self.headers if taxes_named(header)]
        if len(taxed) == len(figures) and len(set(taxed)) == len(taxed):
            # Merged cells shift a row against its header, but the order of its prices stays.
            figures = {
                at: [item._replace(column=header) for item in items]
                for (at, items), header in zip(figures.items(), taxed, strict=True)
            }
        prices = [price for price in grouped([item for items in figures.values() for item in items]) if price]
        if not figures and self._shares_price_above(cells, labels):
            return [price._replace(doubt=doubts.PRICE_FROM_ABOVE) for price in self._prices]
        self._prices = prices
        return [*prices, *_spread_rightwards(cells, figures, prices)]

    def _shares_price_above(self, cells: list[Cell], labels: list[Cell]) -> bool:
        text = " | ".join(cell.text for cell in labels)
        is_blank = not cells[-1].text and not _REFERENCE.search(simple(text)) and not text.endswith(":")
        is_sub_item = not all(cell.text for cell in cells[:2])
        return is_blank and is_sub_item and bool(find_numbers(text, {}) or find_billing(text).increments)


def _stacked(upper: tuple[str, ...], lower: tuple[str, ...]) -> tuple[str, ...]:
    spread = list(upper)
    for at in range(2, len(upper)):
        if not upper[at] and lower[at] and lower[at - 1]:
            spread[at] = spread[at - 1]
    return tuple(" ".join(dict.fromkeys(pair)).strip() for pair in zip(spread, lower, strict=True))


def _is_ordinal(cell: Cell) -> bool:
    header = simple(cell.header)
    if "stref" in header:
        return False
    is_counted = _ORDINAL_HEADER.fullmatch(header) and re.fullmatch(r"\d{1,3}[a-z]?\.?|[\d.]{3,5}", cell.text)
    return bool(
        is_counted
        or re.fullmatch(r"\d{1,3}[.)]|[a-z][.)]|\d{1,2}" if not header else r"\w{1,2}[.)]", cell.text)
    )


def _figures_by_column(cells: list[Cell]) -> dict[int, list[Printed]]:
    for alone in (False, True):
        found = {at: _figures(cell, alone=alone) for at, cell in enumerate(cells) if at and cell.text}
        if any(item.figure.value is not None for items in found.values() for item in items) or alone:
            break
    return {at: items for at, items in found.items() if items}


def _figures(cell: Cell, *, alone: bool) -> list[Printed]:
    """A cell with words before its amount is a label, unless it is `alone` in holding one."""
    header, text = simple(cell.header), simple(cell.text)
    before, figures, after = find_figures(cell.text)
    if _NO_PRICE.fullmatch(text):
        figures = (Figure(None),)
    elif re.fullmatch(r"\d{1,5}(?:[,.]\d)?", text) and _PRICE_HEADER.search(header):
        figures = () if _COUNT_HEADER.search(header) else (Figure(Decimal(text.replace(",", "."))),)
    elif before and (not alone or len(before) > 45 or re.search(r"\b(?:od|do)$", simple(before))):
        return []
    if re.search(r"[\[(]gr\b|w groszach", header) and "zl" not in text and "gr" not in text:
        figures = tuple(f._replace(value=f.value and f.value.scaleb(-2)) for f in figures)
    words = f"{before} {after}".strip() if find_figures(cell.text).figures else ""
    return [Printed(figure, cell.header, words) for figure in figures]


def _spread_rightwards(
    cells: list[Cell], figures: dict[int, list[Printed]], prices: list[Price]
) -> list[Price]:
    """In a grid from one area to another, a blank cell is merged with the price on its left."""
    spread = []
    by_column = {price.column: price for price in prices}
    last = None
    for at, cell in enumerate(cells):
        if cell.text:
            last = by_column.get(cell.header) if at in figures else None
        elif last and find_area(cell.header).is_abroad:
            spread.append(last._replace(column=cell.header, doubt=doubts.PRICE_FROM_LEFT))
    return spread
