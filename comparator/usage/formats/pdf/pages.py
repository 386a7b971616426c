"""The words of each page of a PDF, through PDFium."""

import ctypes
import math
import threading
import unicodedata
from collections import Counter
from collections.abc import Iterator
from contextlib import closing, contextmanager
from typing import Any

import pypdfium2
import pypdfium2.raw as pdfium

from comparator.engine.messages import RefusalError, gettext_noop
from comparator.tabular.archives import damaged
from comparator.usage.formats.pdf.lines import Word
from comparator.usage.limits import MAX_PDF_PAGES
from comparator.usage.outcome import PasswordNeededError

_ONE_AT_A_TIME = threading.Lock()  # PDFium is not thread-safe
_MOST_LETTERS_ON_A_PAGE = 500_000
_LINE_END_HYPHENS = (0x02, 0xAD, 0xFFFE)
_HEIGHT_IN_EMS = 1.15
_LETTER_GAP = 0.15  # of the letters' height; a wider one starts another word
Box = tuple[float, float, float, float]  # left, top, right, bottom


class Pages:
    def __init__(self, name: str, document: Any) -> None:
        self._name = name
        self._document = document

    def __len__(self) -> int:
        return len(self._document)

    def words(self, index: int) -> list[Word] | None:
        """None if the page is damaged, or if it is a picture with no text."""
        try:
            with closing(self._document[index]) as page, closing(page.get_textpage()) as text:
                if text.count_chars() > _MOST_LETTERS_ON_A_PAGE:
                    template = gettext_noop("Page %(page)s of %(file)s holds more text than we can read.")
                    raise RefusalError(template, page=index + 1, file=self._name)
                words = _words(text.raw, text.count_chars())
                return None if len(words) < 12 and _shows_a_large_picture(page) else words
        except pypdfium2.PdfiumError:
            return None


@contextmanager
def open_pages(name: str, data: bytes, password: str) -> Iterator[Pages]:
    with _ONE_AT_A_TIME, closing(_document(name, data, password)) as document:
        if len(document) > MAX_PDF_PAGES:
            template = gettext_noop(
                "%(file)s has more than 1,000 pages, which is the limit. Use a shorter period."
            )
            raise RefusalError(template, file=name)
        yield Pages(name, document)


def _document(name: str, data: bytes, password: str) -> Any:
    """A file that needs no password is opened whatever was given for the others."""
    for attempt in dict.fromkeys(("", password, password.strip())):
        try:
            return pypdfium2.PdfDocument(data, password=attempt.encode(errors="replace").decode() or None)
        except pypdfium2.PdfiumError as error:
            if error.err_code != pdfium.FPDF_ERR_PASSWORD:
                raise damaged(name) from error
    raise PasswordNeededError(name, wrong=bool(password))


def _shows_a_large_picture(page: Any) -> bool:
    width, height = page.get_size()
    bounds = (image.get_bounds() for image in page.get_objects([pdfium.FPDF_PAGEOBJ_IMAGE]))
    return any((right - left) * (top - bottom) * 4 > width * height for left, bottom, right, top in bounds)


def _words(text: Any, count: int) -> list[Word]:
    """Only those that run the way most of them do, which leaves out stamps and notes in the margin."""
    letters = [pdfium.FPDFText_GetUnicode(text, index) for index in range(count)]
    printed = [index for index, code in enumerate(letters) if code > 32]
    turns = Counter(_quarter_turns(text, index) for index in printed[:: len(printed) // 100 + 1])
    turn = max(turns, key=turns.__getitem__, default=None)
    if turn is None:
        return []
    words = []
    for first, spelt, (left, top, right, bottom), space in _runs(text, letters, turn):
        if (
            _quarter_turns(text, first) == turn
            and bottom > top
            and math.isfinite(left + top + right + bottom)
        ):
            spelt = spelt if spelt.isascii() else unicodedata.normalize("NFKC", spelt)
            height = _height(text, first, bottom - top)
            words.append(Word(spelt, left, right, (top + bottom) / 2, height, _is_bold(text, first), space))
    return words


def _runs(text: Any, letters: list[int], turn: int) -> Iterator[tuple[int, str, Box, float]]:
    """Each unbroken run of letters: where it starts, its text, its box, and the width of a space after it."""
    rectangle = pdfium.FS_RECTF()
    spelt = ""
    first, left, top, right, bottom = 0, 0.0, 0.0, 0.0, 0.0
    for index, code in enumerate(letters):
        if code <= 32 and pdfium.FPDFText_IsGenerated(text, index):
            continue  # PDFium guesses at spaces, and takes kerning for one
        letter = (
            "-"
            if code in _LINE_END_HYPHENS
            else chr(code)
            if code < 0xD800 or 0xFB00 <= code < 0xFB07
            else "?"
        )
        pdfium.FPDFText_GetLooseCharBox(text, index, rectangle)
        box = _upright(rectangle, turn)
        if letter.isspace() or (code < 32 and letter != "-"):
            if spelt:
                yield first, spelt, (left, top, right, bottom), min(box[2] - box[0], bottom - top)
            spelt = ""
            continue
        slack = _LETTER_GAP * (bottom - top)
        if spelt and right - 3 * slack <= box[0] <= right + slack and abs(box[3] - bottom) < 2 * slack:
            spelt, right = spelt + letter, max(right, box[2])
            continue
        if spelt:
            yield first, spelt, (left, top, right, bottom), 0
        first, spelt, (left, top, right, bottom) = index, letter, box
    if spelt:
        yield first, spelt, (left, top, right, bottom), 0


def _upright(box: Any, turn: int) -> Box:
    """As seen when the page is turned for reading. PDF counts upwards, and we count downwards."""
    if turn == 0:
        return box.left, -box.top, box.right, -box.bottom
    if turn == 1:
        return -box.top, -box.right, -box.bottom, -box.left
    if turn == 2:
        return -box.right, box.bottom, -box.left, box.top
    return box.bottom, box.left, box.top, box.right


def _quarter_turns(text: Any, index: int) -> int | None:
    """Clockwise; None for slanting text. The matrix is asked because italics skew the letter's angle."""
    matrix = pdfium.FS_MATRIX()
    pdfium.FPDFText_GetMatrix(text, index, matrix)
    turns = math.atan2(-matrix.b, matrix.a) / (math.pi / 2)
    return round(turns) % 4 if math.isfinite(turns) and abs(turns - round(turns)) < 0.03 else None


def _height(text: Any, index: int, boxed: float) -> float:
    """By the font's size, since fonts of one size have boxes of different heights."""
    matrix = pdfium.FS_MATRIX()
    pdfium.FPDFText_GetMatrix(text, index, matrix)
    height: float = pdfium.FPDFText_GetFontSize(text, index) * math.hypot(matrix.c, matrix.d) * _HEIGHT_IN_EMS
    return height if 0.5 < height / boxed < 2 else boxed


def _is_bold(text: Any, index: int) -> bool:
    font = ctypes.create_string_buffer(128)
    pdfium.FPDFText_GetFontInfo(text, index, font, len(font), None)
    return b"bold" in font.value.lower()
