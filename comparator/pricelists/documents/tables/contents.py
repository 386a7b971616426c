"""A document's lines, sorted into prices and the passages around them."""

import re
from dataclasses import replace
from decimal import Decimal

from comparator.pricelists.documents import doubts
from comparator.pricelists.documents.lines import MARK, Line, simple
from comparator.pricelists.documents.phrases.areas import find_area
from comparator.pricelists.documents.phrases.billing import find_billing
from comparator.pricelists.documents.phrases.hours import find_days, find_span
from comparator.pricelists.documents.phrases.prices import Figure, find_figures, has_amount, is_with_vat
from comparator.pricelists.documents.tables.cell_rows import Table
from comparator.pricelists.documents.tables.columns import under_plain_header
from comparator.pricelists.documents.tables.entries import UNLISTED, Cell, Contents, Entry, Passage, unread
from comparator.pricelists.documents.tables.outline import MINOR, Path, outline
from comparator.pricelists.documents.tables.unwrapping import BAND_FIRST, unwrap

_ENUMERATOR = re.compile(r"(?:[-*•] )?(?:\d{1,3}[.)] |[a-z][.)] )?")
_UNLISTED = re.compile(r"polacze\w+ .{0,60}(?:innych niz|nie ?(?:wymienion|ujet|okreslon))\w* .{0,30}cennik")
_LONGEST_LABEL = 160


def read_contents(lines: list[Line]) -> Contents:
    contents, table = Contents(), Table()
    for line, path, is_heading in outline(unwrap(lines)):
        if is_heading and path[-1].rank < MINOR:
            table = Table()
        if line.is_row and not is_heading and table.takes_as_header(line):
            continue
        if is_heading:
            entries = []
        elif line.is_row:
            entries = table.entries(line, path)
        else:
            entries = _plain_entries(line, path, contents.entries[-1] if contents.entries else None)
            table.has_rows = table.has_rows or bool(table.headers)
        columns = [entry.price.column for entry in entries if entry.cells == entries[0].cells]
        if len(set(columns)) < len(columns) and len({entry.price.amount for entry in entries}) > 1:
            contents.unread.append(unread(line, doubts.COLUMNS_UNCLEAR))
        elif entries:
            contents.entries += {(entry.cells, entry.price): entry for entry in entries}.values()
        else:
            contents.passages.append(Passage(line, path, table.headers if line.is_row else ()))
            if any(map(has_amount, line.cells)):
                contents.unread.append(unread(line, doubts.NOT_A_ROW))
    return contents


def _plain_entries(line: Line, path: Path, previous: Entry | None) -> list[Entry]:
    headings = [heading.text for heading in reversed(path)]
    text = _ENUMERATOR.sub("", line.text, count=1)
    if any(re.match(r"l\.? ?p\b|poz\b", simple(heading)) for heading in headings[:4]):
        text = re.sub(r"^\d{1,2} ", "", text)
    before, figures, after = find_figures(text)
    before, figures = _with_placeholders(*_without_false_thousand(before, figures))
    previous = previous if previous and previous.path == path else None
    is_sub_item = BAND_FIRST.match(before) or (
        not before[:1].isupper() and (find_span(before[:25]) or find_days(before[:20]))
    )
    above = (previous.above or previous.label) if previous and is_sub_item else ""
    if not figures:
        if not (previous and above and find_billing(text).increments):
            return []
        price = previous.price._replace(doubt=doubts.PRICE_FROM_ABOVE)
        return [replace(previous, line=line, price=price, cells=(Cell("", text),), above=above)]
    if _UNLISTED.search(simple(text)):
        before = UNLISTED
    elif _is_prose(line.text, before, after):
        return []
    is_list = find_area(after).is_list
    label = f"{before} {after}" if is_list else before + "".join(f"[{mark}]" for mark in MARK.findall(text))
    return [
        Entry(
            line,
            path,
            price._replace(words="" if is_list else after),
            (Cell("", label.strip(" :-–.…")),),
            above,
        )
        for price in under_plain_header(figures, headings)
        if price
    ]


def _is_prose(text: str, before: str, after: str) -> bool:
    is_note = text[0] == "[" or re.match(r"- (?:\[|\d+\))", text)
    is_long = any(
        len(part) > limit and not find_area(part).is_list
        for part, limit in ((before, _LONGEST_LABEL), (after, 70))
    )
    is_sentence = re.search(r"\b(?:jest|sa|sie|oznacza|moze)\b", simple(before)) or re.search(
        r"[a-ząęy]{5}\. [A-Z]", before
    )
    return bool(is_note or is_long or is_sentence or not before)


def _with_placeholders(before: str, figures: tuple[Figure, ...]) -> tuple[str, tuple[Figure, ...]]:
    """One dash before the price is punctuation; two, or one with more prices after it, hold columns."""
    label = before.rstrip(" -–")
    dashes = len(before[len(label) :].split())
    is_punctuation = dashes == 1 and len([figure for figure in figures if figure.tax != "gross"]) <= 1
    return label, figures if is_punctuation or not figures else (Figure(None),) * dashes + figures


def _without_false_thousand(before: str, figures: tuple[Figure, ...]) -> tuple[str, tuple[Figure, ...]]:
    """In "Plan 50 199,00 244,77" the 50 ends the name; only VAT, or a single digit, speaks for a thousand."""
    if not figures or (first := figures[0].value) is None or first < 1000 or before.endswith(("|", ":")):
        return before, figures
    thousands, rest = divmod(first, Decimal(1000))
    others = [figure.value for figure in figures[1:3] if figure.value]
    if any(is_with_vat(first, other) or is_with_vat(other, first) for other in others):
        return before, figures
    if any(is_with_vat(rest, other) for other in others) or thousands >= 10:
        return f"{before} {thousands}", (figures[0]._replace(value=rest), *figures[1:])
    return before, figures
