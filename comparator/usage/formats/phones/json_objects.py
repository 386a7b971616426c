"""The objects of a JSON array, or of a file with one object on each line, read one at a time."""

import json
import re
from collections.abc import Iterable, Iterator
from typing import Any

from comparator.tabular.archives import damaged

_MOST_FAULTS = 10_000
_BETWEEN = re.compile(r"[\s,\[\]\ufeff]*")
_NEXT_OBJECT = re.compile(r"(?<=[,\n\[])\s{0,40}\{")
_ATTACHMENT = re.compile(r'("binary_data"\s*:\s*")[^"]+')
_LONGEST_OBJECT_CHARACTERS = 1 << 18


class JsonObjects:
    """Yields None for each damaged stretch, and goes on after it."""

    def __init__(self, name: str, chunks: Iterable[str]) -> None:
        self._name = name
        self._chunks = iter(chunks)
        self._text = ""
        self._position = 0
        self._exhausted = False
        self.cut_off = False

    def __iter__(self) -> Iterator[dict[str, Any] | None]:
        decoder = json.JSONDecoder(parse_int=str, parse_float=str, strict=False)
        self._fill()
        in_array, sound, faults = self._text.lstrip().startswith("["), True, 0
        while self._advance():
            try:
                found, self._position = decoder.raw_decode(self._text, self._position)
            except (ValueError, RecursionError):
                found = None
            if isinstance(found, dict):
                yield found
            else:
                faults += 1
                if faults > _MOST_FAULTS:
                    raise damaged(self._name)
                if sound:
                    yield None
                following = _NEXT_OBJECT.search(self._text, self._position + 1)
                self._position = following.end() - 1 if following else len(self._text)
            sound = isinstance(found, dict)
        self.cut_off = not sound or (in_array and not self._text.rstrip().endswith("]"))

    def _advance(self) -> bool:
        """Go to the next value, if there is one."""
        while True:
            self._fill()
            between = _BETWEEN.match(self._text, self._position)
            if not between or between.end() == self._position:
                return self._position < len(self._text)
            self._position = between.end()

    def _fill(self) -> None:
        while not self._exhausted and len(self._text) - self._position < _LONGEST_OBJECT_CHARACTERS:
            chunk = next(self._chunks, None)
            if chunk is None:
                self._exhausted = True
            else:
                kept = max(self._position - 1, 0)
                self._text = _ATTACHMENT.sub(r"\1", self._text[kept:] + chunk)
                self._position -= kept
