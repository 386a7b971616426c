"""A backup as text, a piece at a time, so that its attachments are never all in memory."""

import codecs
from collections.abc import Iterator
from typing import IO

from comparator.tabular.text import encoding_of

_CHUNK_BYTES = 1 << 18


def text_chunks(stream: IO[bytes]) -> Iterator[str]:
    data = stream.read(_CHUNK_BYTES)
    # The first piece decides. If it is plain ASCII, that means UTF-8, which is what the apps write.
    decoder = codecs.getincrementaldecoder(encoding_of(data))(errors="replace")
    while data:
        yield decoder.decode(data)
        data = stream.read(_CHUNK_BYTES)
