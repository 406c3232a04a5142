"""Work in the foreground shows its progress. Work in a Dask task is silent, on one thread."""

import contextlib
from collections.abc import Iterable, Iterator
from contextvars import ContextVar
from typing import TypeVar

from rssa_py.support.progress import progress
from rssa_py.support.threads import one_thread

T = TypeVar("T")

_in_task = ContextVar("in_task", default=False)


@contextlib.contextmanager
def as_task() -> Iterator[None]:
    """Dask fills the cores and shows the progress, so the block does neither."""
    token = _in_task.set(True)
    try:
        with one_thread():
            yield
    finally:
        _in_task.reset(token)


def paced(blocks: Iterable[T]) -> Iterator[T]:
    """Yield `blocks` of series, with a bar unless this is a task."""
    return iter(blocks) if _in_task.get() else progress(blocks, "batch")
