"""Throwaway PostgreSQL and Redis servers on loopback.

`python -m tests.support.services COMMAND...` runs a command, such as pytest, against both.
"""

import os
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
from contextlib import closing, contextmanager
from pathlib import Path

from tests.support.needs import program
from tests.support.waiting import wait_for


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def is_listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


class Redis:
    """It saves nothing, so it starts again empty."""

    def __init__(self):
        self.port = free_port()
        self.url = f"redis://127.0.0.1:{self.port}/0"
        self.start()

    def start(self):
        command = [program("redis-server"), "--bind", "127.0.0.1", "--port", str(self.port), "--save", ""]
        self._process = subprocess.Popen(command, stdout=subprocess.DEVNULL, cwd=tempfile.gettempdir())
        wait_for(lambda: is_listening(self.port), "Redis to start")

    def close(self):
        self._process.kill()
        self._process.wait()


@contextmanager
def postgresql():
    """Yields its URL."""
    owner = "postgres" if os.geteuid() == 0 else None  # it refuses to run as root
    with tempfile.TemporaryDirectory(prefix="comparator-postgresql-") as folder:
        if owner:
            shutil.chown(folder, owner)

        def run(name, *arguments):
            command = [program(name), "--pgdata", str(Path(folder, "data")), *arguments]
            subprocess.run(command, check=True, user=owner, cwd=folder, stdout=subprocess.DEVNULL)

        port = free_port()
        run("initdb", "--username=comparator", "--auth=trust", "--encoding=UTF8", "--no-locale", "--no-sync")
        options = f"-h 127.0.0.1 -p {port} -k {folder} -c fsync=off"
        run("pg_ctl", "--wait", "--log", str(Path(folder, "log")), "--options", options, "start")
        try:
            yield f"postgres://comparator@127.0.0.1:{port}/postgres"
        finally:
            run("pg_ctl", "--wait", "--mode=immediate", "stop")


def main():
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # so that the servers are stopped too
    with postgresql() as database_url, closing(Redis()) as redis:
        services = {"DATABASE_URL": database_url, "CELERY_BROKER_URL": redis.url}
        return subprocess.run(sys.argv[1:], env=os.environ | services).returncode


if __name__ == "__main__":
    sys.exit(main())
