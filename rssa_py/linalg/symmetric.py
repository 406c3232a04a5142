"""A short way to singular triples that stand well above the rest of a symmetric matrix."""

import math

import numpy as np

from rssa_py.linalg.krylov import orthogonalize, random_direction
from rssa_py.linalg.lanczos import Stopping
from rssa_py.linalg.operator import LinearMap
from rssa_py.linalg.probe import may_exceed, too_little_left
from rssa_py.linalg.triples import Triples
from rssa_py.support.arrays import EPS

# With more triples than this, the last one hardly ever stands apart.
_MOST_TRIPLES = 24
# The steps beyond one for each triple: those before the attempt can be given up, and the most.
_GRACE, _SPARE = 6, 30
# Past this ratio of the next value to the last one wanted, the general solver is no slower.
_CLOSEST = 0.5


def separated_triples(
    matrix: LinearMap, count: int, stopping: Stopping, gap: float
) -> Triples | None:
    """The leading triples, if all other values are lower by `gap` times the largest, or None.

    For A = [S, c], Lanczos on S from the start c gives one basis Q for both sides, at one
    product a step: A is near Q [T, |c| e_1] diag(Q, 1)^T. Such a start can miss a value, and
    the basis cannot be restarted. So this is only an attempt, which ends with a search for
    anything that it missed.
    """
    order, capacity = matrix.shape[0], count + _SPARE
    if count > _MOST_TRIPLES or order <= capacity or (border := matrix.border()) is None:
        return None
    Q, small = np.empty((capacity + 1, order)), np.zeros((capacity + 1, capacity + 2))
    # The border takes column 0 of the small matrix, so that T can grow.
    T = small[:, 1:]
    small[0, 0] = size = math.sqrt(border @ border)
    Q[0] = border / size if size else random_direction(np.random.default_rng(0), Q.dtype, [Q[:0]])
    due = count + 2
    for j in range(1, min(capacity, stopping.maxiter) + 1):
        new = matrix.rmatmul(Q[j - 1])[:order]
        recent = slice(max(j - 2, 0), j)
        T[j - 1, j - 1] = new @ Q[j - 1]
        new -= T[j - 1, recent] @ Q[recent]
        T[j, j - 1] = T[j - 1, j] = length = orthogonalize(new, [Q[:j]])
        if not length and j <= count:
            return None
        if j >= due or not length:
            left, sigma, right = np.linalg.svd(small[:j, : j + 1], full_matrices=False)
            residuals = length * np.maximum(np.abs(left[-1, :count]), np.abs(right[:count, -1]))
            allowed = stopping.tol * sigma[:count] + 2 * EPS * sigma[0]
            if (residuals <= allowed).all():
                break
            if j >= count + _GRACE and sigma[count] > _CLOSEST * sigma[count - 1]:
                return None
            due = j + _steps_ahead((residuals / allowed).max(), sigma[count - 1] / length)
        np.multiply(new, 1 / length, out=Q[j])
    else:
        return None
    sigma, level = sigma[:count], sigma[count - 1] - gap * sigma[0]
    if level <= 0:
        return None
    U, V = left.T[:count] @ Q[:j], np.empty((count, matrix.shape[1]))
    np.matmul(right[:count, 1:], Q[:j], out=V[:, :order])
    V[:, order:] = right[:count, :1]
    del Q
    if too_little_left(matrix, sigma, level) or not may_exceed(
        matrix, [U], level, np.random.default_rng(1)
    ):
        return Triples(sigma, U.T, V.T)
    return None


def _steps_ahead(excess: float, rate: float) -> int:
    """When to test next, if a step divides the residual by about `rate`."""
    return min(math.ceil(0.9 * math.log(excess) / math.log(max(rate, 2.0))), _GRACE)
