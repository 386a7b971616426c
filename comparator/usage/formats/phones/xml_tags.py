"""The tags of a flat XML file.

An XML parser will not do: backups write emoji as invalid character references, hold whole videos in one
attribute, and should lose only one record to a damaged byte. No entity that a file declares is resolved.
"""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

_START = re.compile(r"<(?=[A-Za-z!?/])")
_TAG = re.compile(r"""(/?[\w:.!-]+)((?:\s++[\w:.-]++\s*+=\s*+(?:"[^"]*+"|'[^']*+'))*+)\s*+(/?>)?""")
_ATTRIBUTE = re.compile(r"""([\w:.-]+)\s*=\s*(?:"([^"]*)"|'([^']*)')""")
_REFERENCE = re.compile(r"&(?:#([0-9]{1,7})|#x([0-9a-fA-F]{1,6})|(lt|gt|amp|quot|apos));")
_NAMED = {"lt": "<", "gt": ">", "amp": "&", "quot": '"', "apos": "'"}
_KEPT_CHARACTERS = 1 << 16  # at each end of a huge tag; an attachment's middle is only counted


class Tag(NamedTuple):
    name: str  # with a leading slash if it closes an element
    attributes: dict[str, str]
    whole: bool  # False if it is damaged or cut off
    closed: bool  # it ends in `/>`
    dropped_characters: int
    trailing: str  # the text after it


def tags_in(chunks: Iterable[str]) -> Iterator[Tag]:
    in_comment = False
    for piece, dropped in _pieces(chunks):
        if in_comment or piece.startswith("!--"):
            in_comment = "-->" not in piece
        elif found := _TAG.match(piece):
            attributes = {
                name: _text(double or single) for name, double, single in _ATTRIBUTE.findall(found[2])
            }
            yield Tag(found[1], attributes, bool(found[3]), found[3] == "/>", dropped, piece[found.end() :])


def _pieces(chunks: Iterable[str]) -> Iterator[tuple[str, int]]:
    """The text from each `<` to the next, and how much was left out of its middle."""
    pending, dropped = "", 0
    for chunk in chunks:
        *complete, pending = _START.split(pending + chunk)
        for piece in complete:
            yield piece, dropped
            dropped = 0
        if (excess := len(pending) - 2 * _KEPT_CHARACTERS) > 0:
            pending, dropped = pending[:_KEPT_CHARACTERS] + pending[-_KEPT_CHARACTERS:], dropped + excess
    yield pending, dropped


def _text(value: str) -> str:
    value = value.replace("\r\n", "\n")
    if "&" not in value:
        return value
    halves = _REFERENCE.sub(_character, value)
    return halves.encode("utf-16", "surrogatepass").decode("utf-16", "replace")


def _character(reference: re.Match[str]) -> str:
    if reference[3]:
        return _NAMED[reference[3]]
    return chr(min(int(reference[1]) if reference[1] else int(reference[2], 16), 0x10FFFF))
