"""XLSX, XLS and ODS."""

import io
import re
from datetime import date, datetime, time, timedelta
from decimal import Decimal

from comparator.engine.messages import RefusalError, gettext_noop
from comparator.tabular.archives import ARCHIVE_FAULTS, damaged, is_archive, open_archive, unpack
from comparator.tabular.grid import Sheet
from comparator.tabular.limits import MAX_WORKBOOK_CELLS, too_many_cells

OLD_WORKBOOK_MARK = b"\xd0\xcf\x11\xe0"
_ENCRYPTED = "EncryptedPackage".encode("utf-16-le")
_CELL_COLUMN = re.compile(rb"""c\s[^<>]*?\br=["']([A-Za-z]+)""")
_CELL_ROW = re.compile(rb"""\br=["'][A-Za-z]*(\d{1,10})""")
_HALF_SECOND = timedelta(milliseconds=500)


def read_workbook(data: bytes, name: str) -> list[Sheet]:
    from python_calamine import CalamineWorkbook, PasswordError

    if is_archive(data):
        _check_parts(data, name)
    elif _ENCRYPTED in data:
        raise _protected(name)
    try:
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
        sheets = []
        for title in workbook.sheet_names:
            rows = workbook.get_sheet_by_name(title).to_python(skip_empty_area=False)
            sheets.append(Sheet.of(title, ([_text(cell) for cell in row] for row in rows)))
    except PasswordError as error:
        raise _protected(name) from error
    except (RefusalError, KeyboardInterrupt, SystemExit, MemoryError):
        raise
    except BaseException as error:  # a panic in the native library is no Exception
        raise damaged(name) from error
    return sheets


def _protected(name: str) -> RefusalError:
    return RefusalError(
        gettext_noop("%(file)s is protected by a password. Open it and save a copy without one."), file=name
    )


def _check_parts(data: bytes, name: str) -> None:
    """The native library trusts declared sizes, and fills the whole rectangle up to the furthest cell."""
    archive = open_archive(data, name)
    for member in archive.infolist():
        try:
            part = unpack(archive, member)
        except ARCHIVE_FAULTS as error:
            raise damaged(name) from error
        if b"<!ENTITY" in part:
            raise damaged(name)
        if b"sheetData" in part:
            height = max(map(int, set(_CELL_ROW.findall(part))), default=0)
            width = max(map(_column_number, set(_CELL_COLUMN.findall(part))), default=0)
            if height * width > MAX_WORKBOOK_CELLS:
                raise too_many_cells(name)


def _column_number(letters: bytes) -> int:
    return sum((letter - 64) * 26**power for power, letter in enumerate(reversed(letters[:8].upper())))


def _text(cell: object) -> str:
    match cell:
        case str():
            return cell
        case float():
            return _number_text(cell)
        case datetime() if cell.year < 1901:  # a length of over a day, in a cell formatted as a time
            return _text(cell - datetime(1899, 12, 31))
        case datetime():
            return (cell + _HALF_SECOND).isoformat(" ", "seconds")
        case date():
            return cell.isoformat()
        case time():
            return _text(datetime.combine(date.min, cell) - datetime.min)
        case timedelta():
            minutes, seconds = divmod(round(abs(cell.total_seconds())), 60)
            return f"{'-' if cell.days < 0 else ''}{minutes // 60:02}:{minutes % 60:02}:{seconds:02}"
    return str(cell)


def _number_text(number: float) -> str:
    text = format(Decimal(f"{number:.15g}"), "f")  # the digits that a spreadsheet shows
    # 1.234 could be taken for a thousand and more, which a number cell never means.
    return f"{text}0" if text[-4:-3] == "." and not text.lstrip("-").startswith("0") else text
