"""The web server and the workers, as child processes."""

import os
import signal
import socket
import subprocess
import sys
import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field

from celery.platforms import set_pdeathsig
from django.conf import settings


@dataclass
class Child:
    name: str
    arguments: Sequence[str]
    sockets: Sequence[int] = ()
    started_at: float = field(init=False, default=0)
    process: subprocess.Popen[bytes] = field(init=False)

    def start(self) -> None:
        self.started_at = time.monotonic()
        self.process = subprocess.Popen(
            [sys.executable, "-m", *self.arguments],
            stdin=subprocess.DEVNULL,
            cwd=settings.PACKAGE_DIR.parent,  # so that no module in the user's folder is imported
            env=os.environ | {"COMPARATOR_DATA_DIR": str(settings.DATA_DIR), "CELERY_SKIP_CHECKS": "1"},
            pass_fds=self.sockets,
            process_group=0,  # Ctrl-C reaches the keeper alone, which stops each child in good order
            preexec_fn=_die_with_parent,
        )

    def kill(self) -> None:
        """End it with every process that it forked."""
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(self.process.pid, signal.SIGKILL)
        self.process.wait()


def _die_with_parent() -> None:
    set_pdeathsig(signal.SIGKILL)


def web_server(listener: socket.socket, processes: int) -> Child:
    descriptor = listener.fileno()
    arguments = [
        "gunicorn",
        f"--config=python:{__package__}.gunicorn_settings",
        f"--bind=fd://{descriptor}",
        f"--workers={processes}",
    ]
    return Child("web server", arguments, sockets=[descriptor])


def worker(queue: str, processes: int) -> Child:
    arguments = [
        "celery",
        "--app=comparator.celery",
        "--quiet",
        "worker",
        f"--queues={queue}",
        f"--concurrency={processes}",
        f"--hostname={queue}-{os.getpid()}@%h",
        "--without-gossip",
        "--without-mingle",
        "--without-heartbeat",
    ]
    return Child(f"worker for {queue} jobs", arguments)
