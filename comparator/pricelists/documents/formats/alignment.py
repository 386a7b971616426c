"""Columns found from where text stands, for tables that have neither rules nor separators."""

from typing import NamedTuple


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
    for row in sorted(rows, key=len, reverse=True):
        columns = _with_missing(columns, row)
    return [_placed(row, columns) for row in rows]


def _with_missing(columns: list[Piece], row: list[Piece]) -> list[Piece]:
    """No row need be full: the second tier of a header has nothing over the rows' names."""
    outside = [piece for piece in row if piece.right < columns[0].left]
    return [*outside[:1], *columns]


def _placed(row: list[Piece], columns: list[Piece]) -> list[str]:
    cells = [""] * len(columns)
    first = 0
    for index, piece in enumerate(row):
        room = range(first, len(columns) - (len(row) - index) + 1)
        place = max(room, key=lambda column: piece.overlap(columns[column]))
        cells[place], first = piece.text, place + 1
    return cells
