"""A PDF on standard input; on standard output, in JSON, its lines or one word for why there are none."""

import io
import json
import resource
import sys
from contextlib import suppress

import pdfplumber
from pdfminer.pdfdocument import PDFEncryptionError

from comparator.pricelists.documents.formats.pdf.flow import Row, rows_of
from comparator.pricelists.documents.formats.pdf.pages import read_page
from comparator.pricelists.documents.limits import MAX_PDF_MEMORY_BYTES


def _answer(data: bytes, most_pages: int) -> list[Row] | str:
    try:
        with pdfplumber.open(io.BytesIO(data)) as pdf:
            if len(pdf.pages) > most_pages:
                return "long"
            pages = [read_page(page) for page in pdf.pages]
    except Exception as error:  # the parser fails in any way on a damaged file, and wraps what it catches
        causes = (error, *error.args)
        if any(isinstance(cause, PDFEncryptionError) for cause in causes):
            return "locked"
        return "heavy" if any(isinstance(cause, MemoryError) for cause in causes) else "damaged"
    return rows_of(pages) or ("scanned" if pages else "damaged")


if __name__ == "__main__":
    with suppress(ValueError, OSError):  # not every system has this limit
        resource.setrlimit(resource.RLIMIT_DATA, (MAX_PDF_MEMORY_BYTES, MAX_PDF_MEMORY_BYTES))
    json.dump(_answer(sys.stdin.buffer.read(), int(sys.argv[1])), sys.stdout)
