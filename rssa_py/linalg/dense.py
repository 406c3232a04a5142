"""Singular triples and eigenpairs through LAPACK, for a matrix with few rows."""

import numpy as np

from rssa_py.linalg.operator import LinearMap
from rssa_py.linalg.triples import Triples
from rssa_py.support.arrays import Array

_LEAST_PARTIAL_ORDER = 64
# Bisection squares the entries, and does not scale them first.
_SMALLEST_TRACE = 1e-120


def remaining_triples(matrix: LinearMap, known: Triples) -> Triples:
    """All triples after the known ones, from the SVD of the formed wide matrix.

    Their vectors are orthogonal to the known ones, even where a value ties with a known one.
    """
    formed, count = matrix.dense(), len(known)
    if count:
        # Lifted above all others, the known values come first and mix with none.
        formed = formed + (known.U * (known.sigma[0] or 1.0)) @ known.V.conj().T
    # LAPACK is faster on the tall orientation.
    V, sigma, Uh = np.linalg.svd(formed.conj().T, full_matrices=False)
    # The lift must leave no rounding errors in a zero matrix.
    sigma = np.minimum(sigma, known.sigma[0]) if count else sigma
    return Triples(sigma[count:], Uh[count:].conj().T, np.asfortranarray(V[:, count:]))


def leading_eigenpairs(gram: Array, count: int, gap: float) -> tuple[Array, Array]:
    """The largest eigenvalues with their vectors: at least `count`, and all if that is as fast.

    `gram` is semidefinite, and is read in its lower triangle. One more value follows, which no
    other eigenvalue exceeds. It is tight enough to show a `gap`, as a part of the largest value.
    """
    if is_partial(len(gram), count, gram.dtype) and (found := _few_eigenpairs(gram, count, gap, 0)):
        return found
    values, vectors = np.linalg.eigh(gram)
    return np.append(values[::-1], 0.0), vectors[:, ::-1]


def leading_span(gram: Array, count: int, gap: float) -> Array | None:
    """An orthonormal basis for the first `count` eigenvectors, if such a `gap` follows them."""
    # Inverse iteration takes at least three steps, each of which gains 1e-4 on the other vectors.
    found = _few_eigenpairs(gram, count, gap, 1e-4 * gap)
    return found[1] if found and found[0][-1] < found[0][-2] else None


def is_partial(order: int, count: int, dtype: np.dtype) -> bool:
    """Whether a few eigenpairs cost much less than all."""
    return dtype.kind != "c" and order >= max(_LEAST_PARTIAL_ORDER, 10 * count)


def _few_eigenpairs(gram: Array, count: int, gap: float, tol: float) -> tuple[Array, Array] | None:
    """The steps of LAPACK's dsyevx, taken singly so as to count the values in the gap too."""
    from scipy.linalg import lapack

    order, trace = len(gram), float(gram.trace())
    if not _SMALLEST_TRACE < trace < 1 / _SMALLEST_TRACE:
        return None
    reflectors, d, e, tau, _ = lapack.dsytrd(gram, lower=1, lwork=12 * order)
    first, accuracy = order - count + 1, tol * d.max()
    found, w, blocks, ends, info = lapack.dstebz(d, e, 2, 0, 0, first, order, accuracy, "B")
    if info or found != count:
        return None
    z, info = lapack.dstein(d, e, w[:count], blocks, ends)
    if info:
        return None
    z[1:] = lapack.dormqr("L", "N", reflectors[1:, :-1], tau, z[1:], count)[0]
    ranking = np.argsort(-w[:count], kind="stable")
    values = w[[*ranking, ranking[-1]]]
    below = values[-1] - 1.01 * gap * values[0]
    if lapack.dstebz(d, e, 1, below, 2 * trace, 0, 0, 4 * trace, "B")[0] == count:
        values[-1] = below
    return values, z[:, ranking]
