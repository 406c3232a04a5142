"""Warnings, attributed to the line of the user's program that caused them."""

import inspect
import warnings

_PACKAGE = __name__.partition(".")[0]


class SSAWarning(UserWarning):
    """A result was returned, but there is a reason to doubt it."""


class ConvergenceWarning(SSAWarning):
    """An iteration reached its limit before it reached its tolerance."""


def warn(message: str, category: type[Warning] = SSAWarning) -> None:
    """Warn from the first calling frame outside this package."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__name__", "").partition(".")[0] == _PACKAGE:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, category, stacklevel=level)
