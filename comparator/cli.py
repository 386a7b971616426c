"""The entry point of `manage.py` and of the installed `tariff-comparator` command."""

import ctypes
import gc
import io
import os
import sys

# Imports and price lists make many objects that live on, which Python's default of 700 scans again and again.
OBJECTS_BETWEEN_COLLECTIONS = 100_000
_TRIM_THRESHOLD, _MMAP_THRESHOLD = -1, -3  # as <malloc.h> numbers them


def main() -> None:
    _speak_utf8()
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
    if compares := sys.argv[1:2] == ["compare"]:
        _tidy_memory_seldom()
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # NumPy would start an idle thread for each core
    settings = "compare_settings" if compares else "settings"
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", f"comparator.{settings}")

    from django.core.exceptions import ImproperlyConfigured
    from django.core.management import execute_from_command_line

    try:
        execute_from_command_line(sys.argv)
    except ImproperlyConfigured as error:
        sys.exit(f"Wrong settings: {error}")
    except KeyboardInterrupt:
        sys.exit(130)
    finally:
        gc.freeze()  # spares a last scan of everything at exit


def _tidy_memory_seldom() -> None:
    """For a short process. Each column that went back to the system would cost page faults for the next."""
    gc.set_threshold(10 * OBJECTS_BETWEEN_COLLECTIONS)
    if sys.platform == "linux" and (mallopt := getattr(ctypes.CDLL(None), "mallopt", None)):
        mallopt(_TRIM_THRESHOLD, 1024**3)
        mallopt(_MMAP_THRESHOLD, 32 * 1024**2)  # the most that glibc takes


def _speak_utf8() -> None:
    """Under an ASCII locale, Polish letters would break arguments, file names and output."""
    if sys.getfilesystemencoding() == "ascii" and os.environ.get("PYTHONUTF8") != "1":
        os.execve(sys.executable, sys.orig_argv, os.environ | {"PYTHONUTF8": "1"})
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", errors="replace")
