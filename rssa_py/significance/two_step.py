"""A fit of red noise that first takes out the signal it finds."""

import dataclasses

import numpy as np

from rssa_py.significance.lagged import Lagging
from rssa_py.significance.noise import RedNoise, maximum_likelihood
from rssa_py.significance.procedure import Procedure, critical
from rssa_py.significance.surrogates import Hypothesis, Surrogates
from rssa_py.support.arrays import Array

_ALPHA = 0.1
# The window is N / 2, up to this. The work grows with its cube.
_LONGEST_WINDOW = 128


class TwoStepFit:
    """Fit, run the corrected test, subtract the significant components, and fit again.

    The surrogates and the corrected level are found once, for series of `N` points like `near`.
    """

    def __init__(self, near: RedNoise, N: int, G: int, M: int, random: np.random.Generator) -> None:
        lagging = Lagging((N,), min(max(N // 2, 2), _LONGEST_WINDOW))
        self._procedure = Procedure(lagging)
        self._surrogates = Surrogates(Hypothesis((near,)), lagging, G, random, reused=True)
        self._limit = critical(self._procedure.null_positions(self._surrogates, M, random), _ALPHA)

    def __call__(self, values: Array) -> RedNoise:
        first = self._procedure.hypothesis(values)
        trial = self._procedure.trial(values, first, self._surrogates)
        if trial is None or trial.position <= self._limit:
            return first.noise[0]
        found = trial.vectors[:, trial.scores > trial.threshold(self._limit)]
        sums = sum(np.convolve(np.correlate(values, w), w) for w in found.T)
        counts = np.convolve(np.ones(len(values) - len(found) + 1), np.ones(len(found)))
        residual = values - sums / counts
        return maximum_likelihood(residual) if residual.any() else first.noise[0]


def with_two_steps(
    procedure: Procedure, near: Hypothesis, G: int, M: int, random: np.random.Generator
) -> Procedure:
    """The same procedure, with the noise of each channel fitted in two steps."""
    pairs = zip(near.noise, procedure.lagging.lengths, strict=True)
    fits = tuple(TwoStepFit(noise, N, G, M, random) for noise, N in pairs)
    return dataclasses.replace(procedure, noise=fits)
