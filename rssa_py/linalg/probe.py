"""Whether a solver has missed a singular value."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from rssa_py.linalg.krylov import orthogonalize, random_direction
from rssa_py.linalg.operator import LinearMap
from rssa_py.support.arrays import Array

# About the probability with which a value escapes `may_exceed`.
_MISS_PROBABILITY = 1e-6
# After this many products it gives up, and a full run settles the question.
_MOST_PRODUCTS = 1000
# A bound on the relative error of a long sum of squares.
_ROUNDING = 1e-11
# Below this part of the last value wanted, a value does not slow the search for copies.
_CLOSE = 0.7


class RunnersUp(NamedTuple):
    """The unconverged Ritz pairs just below those that were wanted. Their vectors are rows."""

    sigma: Array
    residuals: Array
    vectors: Array

    @classmethod
    def after(
        cls, count: int, sigma: Array, residuals: Array, left_vectors: Callable[[slice], Array]
    ) -> "RunnersUp":
        """Those among a solver's estimates that closely follow the first `count`."""
        close = slice(count, min(int((sigma > _CLOSE * sigma[count - 1]).sum()), count * 3 // 2))
        return cls(sigma[close], residuals[close], left_vectors(close))

    def widening(self, level: float) -> tuple[float, Array]:
        """A new level for the search for a value above `level`, and the vectors that it omits.

        A wider gap shortens the search. Leaving out a pair lowers such a value by about its
        squared residual over its distance, at most.
        """
        distances = level - self.sigma
        losses = np.append(0, np.cumsum(2 * self.residuals**2 / distances))
        count = int(np.argmax(distances - 20 * losses[:-1])) if len(distances) else 0
        return level - losses[count], self.vectors[:count]


def too_little_left(matrix: LinearMap, sigma: Array, level: float) -> bool:
    """Whether the squared norm that the values `sigma` leave has no room for one above `level`."""
    return bool(matrix.squared_norm() * (1 + _ROUNDING) - sigma @ sigma < level * level)


def may_exceed(
    matrix: LinearMap, deflation: list[Array], level: float, random: np.random.Generator
) -> bool:
    """Whether a singular value above `level` may remain outside the rows of `deflation`.

    Lanczos from a random vector multiplies that vector's part along a singular direction
    by a polynomial in the singular value, and the product never exceeds 1. So once the
    polynomial is huge at `level`, a value above it would have needed an improbably small
    start. If instead the polynomial changes sign, a Ritz value has passed `level`.
    """
    if sum(map(len, deflation)) == matrix.shape[0]:
        return False
    vector, previous = random_direction(random, matrix.dtype, deflation), None
    growth, previous_growth, previous_length = 1.0, 0.0, 0.0
    enough = math.sqrt(matrix.shape[0]) / _MISS_PROBABILITY
    for products in range(_MOST_PRODUCTS):
        on_left = products % 2 == 1
        new = matrix.matmul(vector) if on_left else matrix.rmatmul(vector)
        if previous is not None:
            previous *= previous_length
            new -= previous
        length = orthogonalize(new, deflation if on_left else [])
        scaled_growth = level * growth - previous_length * previous_growth
        if scaled_growth <= 0:
            return True
        if scaled_growth >= enough * length:
            return False
        new *= 1 / length
        vector, previous, previous_length = new, vector, length
        growth, previous_growth = scaled_growth / length, growth
    return True
