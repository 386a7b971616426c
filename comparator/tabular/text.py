"""Bytes to text, for files that do not say how they are encoded."""

import codecs
import re
import unicodedata

# UTF-32 comes first: its little-endian mark starts with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_POLISH_CODE_PAGES = ("cp1250", "iso-8859-2", "cp852", "mac-latin2")
_EXPECTED_LETTERS = frozenset("ąćęłńóśźżĄĆĘŁŃÓŚŹŻäöüßé\xa0–„”")
_ASCII = bytes(range(128))
_SAMPLE_BYTES = 4096
_CONTROLS = re.compile(r"[\x00-\x08\x0b\x0e-\x1f]")


def decode(data: bytes) -> str:
    """The text, with a replacement character for each damaged byte."""
    text = data.decode(encoding_of(data), errors="replace")
    return text if text.isascii() else unicodedata.normalize("NFC", text.replace("\ufeff", ""))


def encoding_of(data: bytes) -> str:
    if wide := _marked_or_wide(data):
        return wide
    if data.isascii() or _is_mostly_utf8(data):
        return "utf-8"
    # The code pages differ in a few letters only, which general detectors get wrong on short files.
    high = data.translate(None, _ASCII)[:_SAMPLE_BYTES]
    return max(
        _POLISH_CODE_PAGES,
        key=lambda page: sum(letter in _EXPECTED_LETTERS for letter in high.decode(page, "replace")),
    )


def opening(data: bytes) -> str:
    """The start of the text, for telling formats apart."""
    return decode(data[:_SAMPLE_BYTES]).lstrip()


def is_binary(data: bytes) -> bool:
    text = opening(data)
    controls = len(_CONTROLS.findall(text.rstrip("\0\x1a")))
    return controls > 1 + len(text) // 25


def _marked_or_wide(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    sample = data[:_SAMPLE_BYTES]
    even, odd = sample[0::2].count(0), sample[1::2].count(0)
    if max(even, odd) > len(sample) / 4 and min(even, odd) < len(sample) / 20:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _is_mostly_utf8(data: bytes) -> bool:
    """A cut or a damaged byte must not turn a whole UTF-8 file into another encoding."""
    text = data.decode("utf-8", errors="replace")
    damaged = text.count("\ufffd") - data.count("\ufffd".encode())
    return not damaged or len(text) - len(text.encode("ascii", errors="ignore")) > 2 * damaged
