"""The SSA of a stack of equally long series, with a bound on the rounding error of each.

Arrays have a series on each place of their first axis. The bounds are of first order. A series
whose bound is too large is left to the ordinary functions.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from rssa_py.support.arrays import EPS, Array, Indices

# The error allowed, as a part of the size of a group's series.
_TOLERANCE = 1e-8
# As in linalg/dense.py, a group is cut from its neighbours only at a gap of 1e-6 of the scale.
_LARGEST_ANGLE = EPS / 1e-6


class Subspace(NamedTuple):
    """The left vectors of one group, and the trajectory matrices that they come from."""

    X: Array
    U: Array
    #: Bounds on the angle to the exact subspace, and on the error in an entry of U U^T X.
    angle: Array
    error: Array


#: From a subspace to a row of results for each series, and a bound on their errors.
Method: TypeAlias = Callable[[Subspace], tuple[Array, Array]]


class _Spectrum(NamedTuple):
    """Eigenpairs of X X^T, the largest first, and the size of the rounding errors in it."""

    values: Array
    vectors: Array
    noise: Array


def solve(series: Array, L: int, groups: Sequence[Indices], method: Method) -> tuple[Array, Array]:
    """The results by group, series and time, and for each series whether they are accurate."""
    X = np.ascontiguousarray(sliding_window_view(series, series.shape[1] - L + 1, axis=1))
    with np.errstate(all="ignore"):
        spectrum = _spectrum(X)
        results, accurate = _results(X, spectrum, groups, method)
        # A high level hides the gaps below it, which show once its component is taken out.
        again = ~accurate & (spectrum.values[:, 0] > 10 * spectrum.values[:, 1])
        if again.any():
            finer = _deflated(X[again], spectrum.values[again, 0], spectrum.vectors[again, :, :1])
            results[:, again], accurate[again] = _results(X[again], finer, groups, method)
    return results, accurate


def averaged(subspace: Subspace) -> tuple[Array, Array]:
    """The means along the antidiagonals of U U^T X."""
    X, U = subspace.X, subspace.U
    (count, L, K), matrix = X.shape, U @ (U.mT @ X)
    sums = np.zeros((count, L + K - 1))
    for row in range(L):
        sums[:, row : row + K] += matrix[:, row]
    return sums / np.convolve(np.ones(L), np.ones(K)), subspace.error


def _spectrum(X: Array) -> _Spectrum:
    values, vectors = np.linalg.eigh(X @ X.mT)
    return _Spectrum(np.maximum(values[:, ::-1], 0), vectors[:, :, ::-1], EPS * values[:, -1])


def _deflated(X: Array, value: Array, vector: Array) -> _Spectrum:
    """The spectrum of matrices whose first eigenpair is known, and stands well apart."""
    rest = _spectrum(X - vector @ (vector.mT @ X))
    others = rest.vectors[:, :, :-1]
    others = others - vector @ (vector.mT @ others)
    # The subtraction leaves errors of eps * sigma_1, in a matrix of norm sigma_2.
    noise = rest.noise + 2 * EPS * np.sqrt(value) * np.sqrt(rest.values[:, 0])
    values = np.column_stack([value, rest.values[:, :-1]])
    return _Spectrum(values, np.concatenate([vector, others], axis=2), noise + EPS**2 * value)


def _results(
    X: Array, spectrum: _Spectrum, groups: Sequence[Indices], method: Method
) -> tuple[Array, Array]:
    values, (count, L, K) = spectrum.values, X.shape
    results, accurate = [], np.ones(count, bool)
    gaps, sigma_gaps = -np.diff(values), -np.diff(np.sqrt(values))
    for group in groups:
        # Rounding turns a subspace by at most noise / gap (Davis and Kahan). Components that
        # mix within the group do no harm, so only the gaps at its borders count.
        borders = np.diff(np.isin(np.arange(L), group))
        angle = spectrum.noise / gaps[:, borders].min(axis=1, initial=np.inf) + EPS
        error = spectrum.noise / sigma_gaps[:, borders].min(axis=1, initial=np.inf)
        error += EPS * np.sqrt(values[:, 0])
        result, bound = method(Subspace(X, spectrum.vectors[:, :, group], angle, error))
        typical = np.sqrt(values[:, group].sum(axis=1) / (L * K))
        size = np.maximum(np.abs(result).max(axis=1), typical)
        accurate &= (angle < _LARGEST_ANGLE) & (bound < _TOLERANCE * size) & np.isfinite(size)
        results.append(result)
    return np.stack(results), accurate
