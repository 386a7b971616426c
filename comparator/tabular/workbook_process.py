"""A program that turns the workbook on its input into JSON rows, within the memory given as its argument.

The native library ends its whole process when a damaged file asks for too much memory, so it runs apart.
This file imports nothing of the project, which keeps its start short.
"""

import io
import json
import resource
import sys
from contextlib import suppress
from datetime import date, datetime, time, timedelta
from decimal import Decimal

PROTECTED, DAMAGED, TOO_LARGE = 3, 4, 5  # exit statuses
_BATCH_ROWS = 5000
_HALF_SECOND = timedelta(milliseconds=500)


def main(memory_bytes: int) -> int:
    """Each line of output is a sheet's title, or a batch of its rows."""
    from python_calamine import CalamineWorkbook, PasswordError

    for kind, limit in ((resource.RLIMIT_AS, memory_bytes), (resource.RLIMIT_CORE, 0)):
        with suppress(ValueError, OSError):  # the system has a lower limit, or none of this kind
            resource.setrlimit(kind, (limit, limit))
    try:
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
        for title in workbook.sheet_names:
            print(json.dumps(title))
            rows = workbook.get_sheet_by_name(title).to_python(skip_empty_area=False)
            for start in range(0, len(rows), _BATCH_ROWS):
                print(json.dumps([list(map(_text, row)) for row in rows[start : start + _BATCH_ROWS]]))
    except PasswordError:
        return PROTECTED
    except MemoryError:
        return TOO_LARGE
    except BaseException:  # a panic in the native library is no Exception
        return DAMAGED
    return 0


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


if __name__ == "__main__":
    sys.exit(main(int(sys.argv[1])))
