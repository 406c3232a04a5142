"""Warnings, attributed to the line of the user's program that caused them."""

import contextlib
import inspect
import warnings
from collections.abc import Iterator
from contextvars import ContextVar

_PACKAGE = __name__.partition(".")[0]
_held: ContextVar[list[str] | None] = ContextVar("held", default=None)


class SSAWarning(UserWarning):
    """A result was returned, but there is a reason to doubt it."""


class ConvergenceWarning(SSAWarning):
    """An iteration reached its limit before it reached its tolerance."""


def warn(message: str, category: type[Warning] = SSAWarning) -> None:
    """Warn from the first calling frame outside this package."""
    if (messages := _held.get()) is not None:
        messages.append(message)
        return
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__name__", "").partition(".")[0] == _PACKAGE:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, category, stacklevel=level)


@contextlib.contextmanager
def held_warnings() -> Iterator[list[str]]:
    """Collect what this thread passes to `warn`, instead of showing it.

    `warnings.catch_warnings` swaps the state of the whole process, which tasks that overlap in
    threads would leave in disorder.
    """
    messages: list[str] = []
    token = _held.set(messages)
    try:
        yield messages
    finally:
        _held.reset(token)
