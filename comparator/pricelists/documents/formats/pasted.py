"""Pasted text: cells parted by tabs, Markdown's bars, semicolons or runs of spaces, or no cells at all."""

import csv
import re
from html import unescape

from comparator.pricelists.documents.formats.alignment import Piece, aligned
from comparator.pricelists.documents.limits import MAX_COLUMNS, check_length
from comparator.pricelists.documents.lines import Line

_HEADING = re.compile(r"(#{1,6}) +(.*)")
_RULE = re.compile(r"[-=_:|+\s]*")
_SPACED_CELL = re.compile(r"\S+(?: {1,2}\S+)*")
_PRICE_AFTER_SEMICOLON = re.compile(r';"?\d+[,.]\d\d')


def read_pasted(text: str, name: str) -> list[Line]:
    printed = re.split(r"\r\n|\r|\n", text)
    check_length(name, sum(map(bool, map(str.strip, printed))), len(text), max(map(len, printed)))
    semicolons = "\t" not in text and bool(_PRICE_AFTER_SEMICOLON.search(text))
    lines: list[Line] = []
    spaced: dict[int, list[Piece]] = {}
    for number, line in enumerate((*map(unescape, printed), "."), start=1):
        if _RULE.fullmatch(line):
            continue
        cells = _cells(line, semicolons)[:MAX_COLUMNS]
        pieces = [Piece(found.start(), found.end(), found[0]) for found in _SPACED_CELL.finditer(line)]
        if len(cells) == 1 and 1 < len(pieces) <= MAX_COLUMNS:
            spaced[number] = pieces
            continue
        lines += map(Line.of, spaced, aligned(list(spaced.values())))
        spaced = {}
        heading = _HEADING.fullmatch(line.strip())
        lines.append(Line.of(number, [heading[2]], len(heading[1])) if heading else Line.of(number, cells))
    return lines[:-1]  # the full stop only closed the last table


def _cells(line: str, semicolons: bool) -> list[str]:
    bare = line.strip()
    if bare.startswith("|") or ("\t" not in line and re.search(r"\| *\d+[,.]\d\d|\|.*\|", bare)):
        return re.split(r"(?<!\\)\|", bare.removeprefix("|").removesuffix("|"))
    if semicolons:
        return next(csv.reader([line.replace("\0", "")], delimiter=";"))
    return [cell[1:-1] if re.fullmatch('"[^"]*"', cell) else cell for cell in line.split("\t")]
