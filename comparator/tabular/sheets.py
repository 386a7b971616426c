"""Any file of tables, told apart by its contents and never by its name."""

from comparator.engine.messages import RefusalError, gettext_noop
from comparator.tabular.archives import is_archive
from comparator.tabular.delimited import read_delimited
from comparator.tabular.grid import Sheet
from comparator.tabular.markup import is_markup, read_markup
from comparator.tabular.text import decode, is_binary, opening
from comparator.tabular.workbooks import OLD_WORKBOOK_MARK, read_workbook

__all__ = ["Sheet", "read_sheets"]


def read_sheets(data: bytes, name: str) -> list[Sheet]:
    """The sheets that hold anything, at least one, from CSV, TSV, XLSX, XLS, ODS or HTML."""
    if is_archive(data) or data.startswith(OLD_WORKBOOK_MARK):
        sheets = read_workbook(data, name)
    elif is_binary(data):
        raise RefusalError(
            gettext_noop("%(file)s is neither text nor a spreadsheet that we can read."), file=name
        )
    elif is_markup(opening(data)):
        sheets = [read_markup(decode(data), name)]
    else:
        sheets = [read_delimited(decode(data), name)]
    sheets = [sheet for sheet in sheets if any(any(column.values) for column in sheet.columns)]
    if not sheets:
        raise RefusalError(gettext_noop("%(file)s is empty."), file=name)
    return sheets
