"""Small pieces of SSA on bare arrays, for work that repeats them many times."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from rssa_py.support.arrays import Array

# Below this part of the first singular value, the Gram matrix holds only rounding errors.
_ROUNDING = 1e-6


def left_vectors(rows: Array) -> tuple[Array, Array]:
    """The singular values and the vectors U of a matrix with a lagged vector in each row."""
    dense = np.ascontiguousarray(rows)
    squares, vectors = np.linalg.eigh(dense.T @ dense)
    return np.sqrt(np.maximum(squares[::-1], 0)), vectors[:, ::-1]


def numerical_rank(sigma: Array) -> int:
    return int((sigma > _ROUNDING * sigma[0]).sum())


def signal_rank(sigma: Array, shape: tuple[int, ...]) -> int:
    """How many values pass the threshold of Gavish and Donoho (2014) for unknown noise."""
    beta = min(shape) / max(shape)
    factor = 0.56 * beta**3 - 0.95 * beta**2 + 1.82 * beta + 1.43
    return min(int((sigma > factor * np.median(sigma)).sum()), numerical_rank(sigma))


def signal(y: Array, L: int, most: int) -> Array:
    """The reconstruction of the components above the noise, and of `most` at most."""
    rows = sliding_window_view(y, L)
    sigma, U = left_vectors(rows)
    total = np.zeros(len(y))
    for vector in U.T[: min(signal_rank(sigma, rows.shape), most)]:
        total += np.convolve(vector, np.correlate(y, vector))
    return total / np.convolve(np.ones(L), np.ones(len(rows)))


def levels(y: Array, L: int) -> Array:
    """SSA along the first axis with the constant as its only vector: the mean of window means."""
    sums = _running(y)
    sums = _running((sums[L:] - sums[:-L]) / L)
    t = np.arange(len(y))
    first, last = np.maximum(t - L + 1, 0), np.minimum(t, len(y) - L) + 1
    return ((sums[last] - sums[first]).T / (last - first)).T


def line(y: Array) -> tuple[float, float]:
    """The value at the first point and the slope of the least-squares line."""
    t = np.arange(len(y)) - (len(y) - 1) / 2
    slope = float(t @ y / (t @ t))
    return float(y.mean() + slope * t[0]), slope


def detrended(y: Array) -> Array:
    start, slope = line(y)
    return y - start - slope * np.arange(len(y))


def by_merit(errors: Array, power: float, prior: Array | float = 1.0) -> Array:
    """Weights that add up to 1, in proportion to ``prior / errors**power``."""
    floored = errors + 1e-100
    weights = prior * (floored.min() / floored) ** power
    return weights / weights.sum()


def _running(y: Array) -> Array:
    return np.cumsum(np.concatenate([np.zeros_like(y[:1]), y]), axis=0)
