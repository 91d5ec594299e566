"""Importing numpy and sympy is most of what a command costs."""

import atexit
import contextlib
import gc
import os
import sys
from collections.abc import Iterator
from pathlib import Path

_THREADS = "OPENBLAS_NUM_THREADS"


def _is_command() -> bool:
    """As `reducerkit`, or as `python -m reducerkit`."""
    return Path(sys.argv[0] if sys.argv else "").stem == __package__ or sys.orig_argv[1:3] == [
        "-m",
        __package__,
    ]


def _thaw() -> None:
    """Solids that were drawn can outlive a frozen heap, and manifold3d then reports them as leaks."""
    if "matplotlib" in sys.modules:
        gc.unfreeze()


@contextlib.contextmanager
def quick_imports() -> Iterator[None]:
    """In a process that is all ours. Another program's collector and threads are not ours to change."""
    if not _is_command():
        yield
        return
    given = _THREADS in os.environ
    os.environ.setdefault(_THREADS, "1")  # its idle threads spin, and our arrays are small
    gc.disable()  # it would walk through all of sympy, again and again
    try:
        yield
    finally:
        gc.freeze()
        atexit.register(_thaw)
        gc.enable()
        if not given:  # kernels inherit the environment
            del os.environ[_THREADS]
