"""How far one answer is from another, and how far it may be. Answers come flat, by columns."""

import math
from collections.abc import Callable
from statistics import NormalDist
from typing import NamedTuple

import numpy as np

from rssa_py.support.arrays import Array

TOLERANCE = 1e-8
REPLICATES = 500
# The deviation of the ratio of two bootstraps' average widths on co2, measured over 40 seeds.
_WIDTH_ERROR = 0.027


class Agreement(NamedTuple):
    measure: Callable[[Array, Array], float]
    limit: float = TOLERANCE
    form: str = "{:.0e}"

    def difference(self, ours: Array, theirs: Array) -> float:
        """Infinite where a number is missing."""
        if ours.shape != theirs.shape or not np.isfinite([ours, theirs]).all():
            return math.inf
        return float(self.measure(ours, theirs))


def in_runs_of(length: int) -> Agreement:
    """The largest error in any run of numbers, relative to the largest value in that run."""

    def measure(ours: Array, theirs: Array) -> float:
        errors, sizes = (np.abs(a).reshape(-1, length).max(axis=1) for a in (ours - theirs, theirs))
        return (errors / sizes).max()

    return Agreement(measure)


def _relative(ours: Array, theirs: Array) -> float:
    return np.abs(ours - theirs).max() / np.abs(theirs).max()


def _standard_errors(ours: Array, theirs: Array) -> float:
    """The largest difference between two bootstraps, each a mean and 95% bounds at every step.

    The errors of a mean and of a quantile are those of normal replicates, whose deviation
    follows from the width of the interval. One bound is too noisy to tell a 90% interval from
    a 95% one, so the average width is compared too.
    """
    ours, theirs, normal = ours.reshape(3, -1), theirs.reshape(3, -1), NormalDist()
    widths, z = theirs[2] - theirs[1], normal.inv_cdf(0.975)
    bound = math.sqrt(0.025 * 0.975) / normal.pdf(z)
    errors = np.outer([1, bound, bound], widths / (2 * z)) * math.sqrt(2 / REPLICATES)
    stretch = np.mean((ours[2] - ours[1]) / widths) - 1
    return max(np.abs((ours - theirs) / errors).max(), abs(stretch) / _WIDTH_ERROR)


CLOSE = Agreement(_relative)
EACH_VALUE = in_runs_of(1)
FIRST_FORTY = Agreement(lambda ours, theirs: EACH_VALUE.measure(ours[:40], theirs[:40]))
MONTE_CARLO = Agreement(_standard_errors, 4, "{:.1f} s.e.")
