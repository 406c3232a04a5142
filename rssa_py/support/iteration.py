"""The stopping rule that the iterative methods share."""

import math
from collections.abc import Callable, Iterator

import numpy as np

from rssa_py.support.alerts import ConvergenceWarning, warn
from rssa_py.support.arguments import flag, real_number, shown, whole_number
from rssa_py.support.arrays import Array
from rssa_py.support.progress import progress

# What maxiter=0 stands for.
_MOST_ITERATIONS = 10_000


class Iteration:
    """Counts steps until one changes the result by less than `tol`, and warns at `maxiter`."""

    def __init__(
        self,
        method: str,
        tol: object,
        maxiter: object,
        norm: Callable[[Array], float] | None,
        trace: object,
    ) -> None:
        if norm is not None and not callable(norm):
            raise TypeError(f"norm must be a function of one vector, not {shown(norm)}.")
        self._method, self._norm = method, norm or _largest
        self._trace, self._change = flag(trace, "trace"), math.inf
        self.tol = real_number(tol, "tol", 0, finite=False)
        self.limit = whole_number(maxiter, "maxiter", 0) or _MOST_ITERATIONS
        self.count = 0

    @property
    def converged(self) -> bool:
        return self._change < self.tol

    def record(self, *differences: Array) -> None:
        """Count a step that made these changes."""
        self.count += 1
        sizes = [self._norm(difference) for difference in differences]
        if any(map(np.ndim, sizes)):
            raise TypeError("norm must return one number, as numpy.linalg.norm does.")
        self._change = float(max(sizes))
        if self._trace:
            print(f"{self._method} iteration {self.count}: change {self._change:.6g}")

    def __iter__(self) -> Iterator[int]:
        """Yield for each step that is due. The caller must `record` it."""
        for step in progress(range(self.limit), self._method):
            yield step
            if self.converged:
                return
        warn(
            f"{self._method} did not converge in {self.count} iteration(s): the last change "
            f"was {self._change:.3g}, and tol is {self.tol:g}. Raise maxiter or tol.",
            ConvergenceWarning,
        )


def _largest(values: Array) -> float:
    return float(np.abs(values).max(initial=0))
