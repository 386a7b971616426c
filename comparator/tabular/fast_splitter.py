"""Splits large CSV files with pyarrow. The result is the same as that of the plain splitter."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import numpy as np
import pyarrow
import pyarrow.compute
import pyarrow.csv

from comparator.engine.records import CategoricalColumn
from comparator.tabular.grid import Sheet
from comparator.tabular.limits import check_size
from comparator.tabular.packed_texts import PackedTexts
from comparator.tabular.plain_splitter import split_line

_MAX_ODD_ROWS = 20_000
_SAMPLE_ROWS = 1000
_PAST_THE_END = 2**31  # of any cell


def split_with_pyarrow(text: str, name: str, separator: str, width: int, line_ends: int) -> Sheet | None:
    """The sheet, or None where the text needs the plain splitter: ragged, or with line ends in cells."""
    lines = line_ends + (not text.endswith("\n"))
    check_size(name, lines, width)
    if '"' in text and f'{separator} "' in text:
        return None
    odd: dict[int, list[str]] = {}

    def set_aside(row: Any) -> str:
        odd[row.number - 1] = split_line(row.text, separator)
        return "skip" if len(odd) < _MAX_ODD_ROWS else "error"

    names = [str(position) for position in range(width)]
    try:
        table = pyarrow.csv.read_csv(
            pyarrow.BufferReader(text.encode()),
            pyarrow.csv.ReadOptions(column_names=names, use_threads=False),
            pyarrow.csv.ParseOptions(
                delimiter=separator, ignore_empty_lines=False, invalid_row_handler=set_aside
            ),
            pyarrow.csv.ConvertOptions(column_types=dict.fromkeys(names, pyarrow.string()), check_utf8=False),
        )
    except pyarrow.ArrowException:
        return None
    if table.num_rows + len(odd) != lines:
        return None
    with ThreadPoolExecutor(2) as pool:  # pyarrow lets go of the interpreter's lock
        columns = list(pool.map(_categorical, table.columns))
    del table
    pyarrow.default_memory_pool().release_unused()
    if odd:
        check_size(name, lines, max(map(len, odd.values())))
        columns = _with_odd_rows(columns, Sheet.of(name, odd.values()), list(odd))
    return Sheet(name, tuple(columns))


def _categorical(column: Any) -> CategoricalColumn:
    sample = column[len(column) // 2 :][:_SAMPLE_ROWS].to_pylist()
    if sum(":" in cell for cell in set(sample)) > _SAMPLE_ROWS // 2 and len(sample[0]) > 12:
        # Dates with times hardly repeat, so looking for repeats would only cost time.
        return CategoricalColumn(np.arange(len(column), dtype=np.int32), _each_cell(column))
    encoded = column.combine_chunks().dictionary_encode()
    codes = np.frombuffer(encoded.indices.buffers()[1], np.int32, len(encoded)).copy()
    return CategoricalColumn(codes, tuple(map(str.strip, encoded.dictionary.to_pylist())))


def _each_cell(column: Any) -> Sequence[str]:
    """Only printable ASCII is packed, since readers do not search packed texts for invisible marks."""
    if not pyarrow.compute.all(pyarrow.compute.ascii_is_printable(column)).as_py():
        return tuple(map(str.strip, column.to_pylist()))
    trimmed = pyarrow.compute.ascii_trim_whitespace(column)
    ended = pyarrow.compute.binary_replace_slice(trimmed, _PAST_THE_END, _PAST_THE_END, "\0")
    return PackedTexts(
        b"".join(chunk.buffers()[2][: _bytes_in(chunk)] for chunk in ended.chunks if len(chunk))
    )


def _bytes_in(chunk: Any) -> int:
    return int(np.frombuffer(chunk.buffers()[1], np.int32)[len(chunk)])


def _with_odd_rows(
    columns: list[CategoricalColumn], odd: Sheet, positions: list[int]
) -> list[CategoricalColumn]:
    height = len(columns[0].codes)
    before = np.array(positions) - np.arange(len(positions))
    merged = []
    for index in range(max(len(columns), len(odd.columns))):
        column = columns[index] if index < len(columns) else CategoricalColumn.repeated("", height)
        extra = odd.columns[index] if index < len(odd.columns) else CategoricalColumn.repeated("", len(odd))
        codes = np.insert(column.codes, before, extra.codes + len(column.values))
        merged.append(CategoricalColumn(codes, (*column.values, *extra.values)))
    return merged
