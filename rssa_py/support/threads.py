"""How many threads a piece of work may start."""

import contextlib
import threading
from collections.abc import Iterator

from rssa_py.support.blas import blas_threads
from rssa_py.support.limits import limit

_SHORT_WORK = 50e6
_lock = threading.Lock()
# The callers inside `one_thread`, and what gives BLAS its threads back after the last.
_serial_callers = 0
_serial_undo = contextlib.ExitStack()


def thread_count() -> int:
    """The threads that a Fourier transform may use, where 0 stands for all."""
    return 1 if _serial_callers else limit("threads")


@contextlib.contextmanager
def one_thread() -> Iterator[None]:
    """Start no threads in this block, because the caller already fills the cores.

    Blocks may overlap in any order, as the tasks of a thread pool do.
    """
    global _serial_callers
    with _lock:
        if not _serial_callers:
            _serial_undo.enter_context(blas_threads(1))
        _serial_callers += 1
    try:
        yield
    finally:
        with _lock:
            _serial_callers -= 1
            if not _serial_callers:
                _serial_undo.close()


def threads_for(nanoseconds: float) -> contextlib.AbstractContextManager[None]:
    """`one_thread`, if work of about this length is too short to gain from more.

    On busy cores, waiting for the threads of BLAS can cost many times the work itself.
    """
    return one_thread() if nanoseconds < _SHORT_WORK else contextlib.nullcontext()
