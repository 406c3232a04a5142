"""Setting the threads of BLAS, through threadpoolctl."""

import contextlib
import functools
import os
from typing import Any


def blas_threads(count: int) -> contextlib.ExitStack:
    """Limit BLAS at once. Leaving the result undoes that."""
    undo = contextlib.ExitStack()
    for library in _blas_libraries():
        if (before := library.get_num_threads()) != count:
            _set_threads(library, count or os.cpu_count())
            undo.callback(_set_threads, library, before)
    return undo


def _set_threads(library: Any, count: int | None) -> None:
    library.set_num_threads(count)
    # From 3.8 on, threadpoolctl ignores every other thread until this one lets go.
    if hasattr(library, "clear_controlling_thread"):
        library.clear_controlling_thread()


@functools.cache
def _blas_libraries() -> list[Any]:
    # SciPy brings a BLAS of its own, which can be limited only once it is loaded.
    import scipy.linalg  # noqa: F401
    from threadpoolctl import ThreadpoolController

    return ThreadpoolController().select(user_api="blas").lib_controllers
