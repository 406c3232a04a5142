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
# No vector may turn further, however large the other components of its group are.
_LARGEST_ANGLE = 1e-9
# A vector with this share of the trace lies within 0.36 radians of the first eigenvector, and
# each product with the Gram matrix divides that by 9 or more. So many bring it below eps.
_DOMINANT, _PRODUCTS = 0.9, 16


class Subspace(NamedTuple):
    """The left vectors of one group, and the trajectory matrices that they come from."""

    X: Array
    U: Array
    #: For each vector, a bound on its angle to the exact subspace.
    angles: Array
    #: A bound on the error in an entry of U U^T X.
    error: Array


#: From a subspace to a row of results for each series, and a bound on their errors.
Method: TypeAlias = Callable[[Subspace], tuple[Array, Array]]


def solve(series: Array, L: int, groups: Sequence[Indices], method: Method) -> tuple[Array, Array]:
    """The results by group, series and time, and for each series whether they are accurate."""
    K = series.shape[1] - L + 1
    X = np.ascontiguousarray(sliding_window_view(series, K, axis=1))
    results, accurate = [], np.ones(len(X), bool)
    with np.errstate(all="ignore"):
        values, vectors, noise = _eigenpairs(X, max(g.max(initial=0) for g in groups) + 1)
        sigma = np.sqrt(values)
        for group in groups:
            # Rounding turns a vector by at most noise / gap (Davis and Kahan). Components that
            # mix within the group do no harm, so only the gaps to the others count.
            angles = noise[:, None] / _gaps(values, group) + EPS
            error = noise / _gaps(sigma, group).min(axis=1, initial=np.inf) + EPS * sigma[:, 0]
            result, bound = method(Subspace(X, vectors[:, :, group], angles, error))
            typical = np.sqrt(values[:, group].sum(axis=1) / (L * K))
            size = np.maximum(np.abs(result).max(axis=1), typical)
            accurate &= (angles < _LARGEST_ANGLE).all(axis=1) & np.isfinite(size)
            accurate &= bound < _TOLERANCE * size
            results.append(result)
    return np.stack(results), accurate


def averaged(subspace: Subspace) -> tuple[Array, Array]:
    """The means along the antidiagonals of U U^T X."""
    X, U = subspace.X, subspace.U
    (count, L, K), matrix = X.shape, U @ (U.mT @ X)
    sums = np.zeros((count, L + K - 1))
    for row in range(L):
        sums[:, row : row + K] += matrix[:, row]
    return sums / np.convolve(np.ones(L), np.ones(K)), subspace.error


def _eigenpairs(X: Array, wanted: int) -> tuple[Array, Array, Array]:
    """The eigenvalues of X X^T, the largest first, its leading vectors, and its rounding error.

    Squaring hides the gaps below a dominant component, such as a high level. So that one is
    found by the power method, and taken out of X before the rest is squared.
    """
    gram = X @ X.mT
    high, first, largest = _dominant(gram)
    rest = X[high]
    rest -= first @ (first.mT @ rest)
    squared = rest @ rest.mT
    # Moved below zero, the direction that was taken out comes last and mixes with no other.
    gram[high] = squared - squared.max(axis=(1, 2), keepdims=True) * first @ first.mT
    values, vectors = np.linalg.eigh(gram)
    values, vectors = np.maximum(values[:, ::-1], 0), vectors[:, :, ::-1][:, :, :wanted]
    noise = EPS * values[:, 0]
    # The subtraction leaves errors of eps * sigma_1, in a matrix of norm sigma_2.
    noise[high] += EPS * np.sqrt(largest) * (np.sqrt(values[high, 0]) + EPS * np.sqrt(largest))
    others = vectors[high, :, :-1]
    vectors[high] = np.concatenate([first, others - first @ (first.mT @ others)], axis=2)
    values[high] = np.column_stack([largest, values[high, :-1]])
    return values, vectors, noise


def _dominant(gram: Array) -> tuple[Indices, Array, Array]:
    """The matrices that one eigenpair dominates, with its vector and its value."""
    diagonal = np.diagonal(gram, axis1=1, axis2=2)
    vector = _unit(gram @ _unit(gram[np.arange(len(gram)), diagonal.argmax(axis=1), :, None]))
    high = np.flatnonzero((vector.mT @ gram @ vector).ravel() > _DOMINANT * diagonal.sum(axis=1))
    gram, vector = gram[high], vector[high]
    for _ in range(_PRODUCTS):
        vector = _unit(gram @ vector)
    return high, vector, (vector.mT @ gram @ vector).ravel()


def _unit(vectors: Array) -> Array:
    return vectors / np.sqrt(vectors.mT @ vectors)


def _gaps(values: Array, group: Indices) -> Array:
    """From each value of the group to the nearest value outside it."""
    others = np.delete(values, group, axis=1)
    return np.abs(values[:, group, None] - others[:, None]).min(axis=2, initial=np.inf)
