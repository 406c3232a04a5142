"""The stopping rule that the iterative methods share."""

import contextlib
import math
from collections.abc import Callable, Iterator
from contextvars import ContextVar

import numpy as np

from rssa_py.support.alerts import ConvergenceWarning, warn
from rssa_py.support.arguments import flag, real_number, shown, whole_number
from rssa_py.support.arrays import Array
from rssa_py.support.progress import progress

# What maxiter=0 stands for.
_MOST_ITERATIONS = 10_000
# Changes below this part of the data that have not shrunk for so many steps are rounding errors.
_ROUNDING, _PATIENCE = 1e-12, 10
# A tol up to the largest default was not chosen to be coarse, but is if it passes this part of
# the data. A change below `_SETTLED` of the data is small at any tol.
_DEFAULT_TOL, _COARSE, _SETTLED = 1e-5, 1e-3, 1e-6
_few_steps_suffice = ContextVar("few_steps_suffice", default=False)


@contextlib.contextmanager
def few_steps_suffice() -> Iterator[None]:
    """In this block, and this thread alone, reaching `maxiter` is no cause for a warning."""
    token = _few_steps_suffice.set(True)
    try:
        yield
    finally:
        _few_steps_suffice.reset(token)


class Iteration:
    """Counts steps until one changes the result by less than `tol`, and warns at `maxiter`.

    As in Rssa, `tol` is in the units of the `data`. So large data can settle to rounding
    without reaching it, which also ends the steps, and small data can reach it too soon.
    """

    def __init__(
        self,
        method: str,
        tol: object,
        maxiter: object,
        norm: Callable[[Array], float] | None,
        trace: object,
        data: Array,
    ) -> None:
        if norm is not None and not callable(norm):
            raise TypeError(f"norm must be a function of one vector, not {shown(norm)}.")
        self._method, self._norm = method, norm or _largest
        self._trace, self._change = flag(trace, "trace"), math.inf
        self.tol = real_number(tol, "tol", 0, finite=False)
        self.limit = whole_number(maxiter, "maxiter", 0) or _MOST_ITERATIONS
        self.count = 0
        self._size = float(np.nanmax(np.abs(data)))
        self._step = self._least = math.inf
        self._idle = 0

    @property
    def converged(self) -> bool:
        stalled = self._idle >= _PATIENCE and self._step <= _ROUNDING * self._size
        return self._change < self.tol or (stalled and self.tol > 0)

    def record(self, *differences: Array) -> None:
        """Count a step that made these changes."""
        self.count += 1
        sizes = [self._norm(difference) for difference in differences]
        if any(map(np.ndim, sizes)):
            raise TypeError("norm must return one number, as numpy.linalg.norm does.")
        self._change = float(max(sizes))
        self._step = max(map(_largest, differences))
        self._idle = 0 if self._step < self._least else self._idle + 1
        self._least = min(self._least, self._step)
        if self._trace:
            print(f"{self._method} iteration {self.count}: change {self._change:.6g}")

    def __iter__(self) -> Iterator[int]:
        """Yield for each step that is due. The caller must `record` it."""
        for step in progress(range(self.limit), self._method):
            yield step
            if self.converged:
                self._warn_if_early()
                return
        if _few_steps_suffice.get():
            return
        warn(
            f"{self._method} did not converge in {self.count} iteration(s): the last change "
            f"was {self._change:.3g}, and tol is {self.tol:g}. Raise maxiter or tol.",
            ConvergenceWarning,
        )

    def _warn_if_early(self) -> None:
        if _COARSE * self._size < self.tol <= _DEFAULT_TOL and self._step > _SETTLED * self._size:
            warn(
                f"{self._method} stopped after {self.count} iteration(s), before it had settled: "
                f"tol={self.tol:g} is in the units of the data, which reaches only "
                f"{self._size:.3g}. Lower tol, or rescale the data.",
                ConvergenceWarning,
            )


def _largest(values: Array) -> float:
    return float(np.abs(values).max(initial=0))
