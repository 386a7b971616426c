"""Kombu's filesystem transport, made safe for many writers and readers at once.

The stock one lets a worker take a message that is still being written, which stops the worker.
"""

import json
import time
import uuid
from pathlib import Path
from queue import Empty
from typing import Any

from kombu.transport import filesystem

from comparator import data_folder


class Channel(filesystem.Channel):
    @property
    def data_folder_in(self) -> Path:
        return data_folder.made(Path(self.transport_options["folder"]))

    data_folder_out = control_folder = data_folder_in

    def _put(self, queue: str, payload: Any, **kwargs: Any) -> None:  # type: ignore[override]
        draft = self.data_folder_out / f"{time.time_ns()}_{uuid.uuid4()}.{queue}.draft"
        draft.write_text(json.dumps(payload))
        draft.rename(draft.with_suffix(".msg"))

    def _get(self, queue: str, timeout: Any = None) -> Any:
        for path in sorted(self.data_folder_in.glob(f"*.{queue}.msg")):
            try:
                text = path.read_bytes()
                path.unlink()  # succeeds for one worker only
                return json.loads(text)
            except (FileNotFoundError, ValueError):  # taken, or cut short by a power failure
                continue
        raise Empty


class Transport(filesystem.Transport):
    Channel = Channel

    def drain_events(self, connection: Any, timeout: float | None = None, **kwargs: Any) -> Any:
        """A worker sees that it should stop only between two waits, which Celery makes two seconds long."""
        drain: Any = super().drain_events
        return drain(connection, timeout and min(timeout, 0.2))
