"""Columns found from where text stands, for tables that have neither rules nor separators."""

from typing import NamedTuple

from comparator.pricelists.documents.limits import MAX_COLUMNS
from comparator.pricelists.documents.phrases.prices import has_amount


class Piece(NamedTuple):
    left: float
    right: float
    text: str

    def overlap(self, other: "Piece") -> float:
        """Negative, by the size of the gap, for pieces that are apart."""
        return min(self.right, other.right) - max(self.left, other.left)


def aligned(rows: list[list[Piece]]) -> list[list[str]]:
    """The rows with one cell for each column, empty where nothing is printed."""
    if not rows:
        return []
    width = max(map(len, rows))
    full = [row for row in rows if len(row) == width]
    columns = [
        Piece(min(piece.left for piece in pieces), max(piece.right for piece in pieces), "")
        for pieces in zip(*full, strict=True)
    ]
    first = next((at for at, row in enumerate(rows) if any(has_amount(piece.text) for piece in row)), 0)
    for at, row in enumerate(rows):
        for piece in row:
            # No row need be full. A header's names are often centred, so they add no column in a gap.
            is_apart = all(piece.overlap(column) < 0 for column in columns) and len(columns) < MAX_COLUMNS
            if is_apart and (at >= first or piece.right < columns[0].left):
                columns = sorted([*columns, piece])
    return [_placed(row, columns) for row in rows]


def _placed(row: list[Piece], columns: list[Piece]) -> list[str]:
    cells = [""] * len(columns)
    first = 0
    for index, piece in enumerate(row):
        room = range(first, len(columns) - (len(row) - index) + 1)
        place = max(room, key=lambda column: piece.overlap(columns[column]))
        cells[place], first = piece.text, place + 1
    return cells
