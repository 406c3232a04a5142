"""Whether a solver has missed a singular value."""

import math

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
