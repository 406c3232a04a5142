"""How many threads a piece of work may start."""

import contextlib
import threading
from collections.abc import Callable
from typing import Any

from rssa_py.support.blas import blas_threads
from rssa_py.support.limits import limit

_SHORT_WORK = 50e6
#: Below this many numbers in a transform, waking more threads costs more than it saves.
THREADED_TRANSFORM = 2**19


class _Shared:
    """A setting of the whole process, which holds while any block that asks for it runs.

    Blocks may overlap in any order, as the tasks of a thread pool do.
    """

    def __init__(self, setting: Callable[[], contextlib.AbstractContextManager[Any]]) -> None:
        self._setting, self._lock, self._undo = setting, threading.Lock(), contextlib.ExitStack()
        self.blocks = 0

    def __enter__(self) -> None:
        with self._lock:
            if not self.blocks:
                self._undo.enter_context(self._setting())
            self.blocks += 1

    def __exit__(self, *error: object) -> None:
        with self._lock:
            self.blocks -= 1
            if not self.blocks:
                self._undo.close()


_one_blas_thread = _Shared(lambda: blas_threads(1))
_one_thread = _Shared(lambda: _one_blas_thread)


def thread_count() -> int:
    """The threads that a Fourier transform may use, where 0 stands for all."""
    return 1 if _one_thread.blocks else limit("threads")


def one_thread() -> contextlib.AbstractContextManager[None]:
    """Start no threads in this block, because the caller already fills the cores."""
    return _one_thread


def blas_beside_transforms(length: int) -> contextlib.AbstractContextManager[None]:
    """For a block that is mostly transforms of this length: if they take the cores, BLAS does not.

    The threads of OpenBLAS spin after each call, which can halve the speed of the next transform.
    """
    return _one_blas_thread if length >= THREADED_TRANSFORM else contextlib.nullcontext()


def threads_for(nanoseconds: float) -> contextlib.AbstractContextManager[None]:
    """`one_thread`, if work of about this length is too short to gain from more.

    On busy cores, waiting for the threads of BLAS can cost many times the work itself.
    """
    return one_thread() if nanoseconds < _SHORT_WORK else contextlib.nullcontext()
