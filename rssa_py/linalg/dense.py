"""Singular triples through LAPACK, for a wide matrix with few rows.

Both solvers continue a decomposition: their vectors are orthogonal to the known ones, even
where a singular value ties with a known one.
"""

import numpy as np

from rssa_py.linalg.operator import LinearMap
from rssa_py.linalg.triples import Triples, without
from rssa_py.support.arrays import Array

# Rounding mixes two eigenvectors of a Gram matrix by about eps * (largest eigenvalue) / gap.
# Cutting only at a gap of this relative size keeps the mixing near 1e-10.
_SAFE_GAP = 1e-6
# A right vector derived as A^H u / sigma is off by about eps * (largest sigma) / sigma.
_SMALLEST_DERIVED = 1e-5


def remaining_triples(matrix: LinearMap, known: Triples) -> Triples:
    """All triples after the known ones, from the SVD of the formed matrix."""
    formed, count = matrix.dense(), len(known)
    if count:
        # Lifted above all others, the known values come first and mix with none.
        formed = formed + (known.U * (known.sigma[0] or 1.0)) @ known.V.conj().T
    # LAPACK is faster on the tall orientation.
    V, sigma, Uh = np.linalg.svd(formed.conj().T, full_matrices=False)
    # The lift must leave no rounding errors in a zero matrix.
    sigma = np.minimum(sigma, known.sigma[0]) if count else sigma
    return Triples(sigma[count:], Uh[count:].conj().T, np.asfortranarray(V[:, count:]))


def gram_pairs(matrix: LinearMap, known: Triples) -> tuple[Array, Array]:
    """The next singular values and left vectors, as far as a Gram matrix resolves them.

    Squaring loses what is small beside the largest value, so this may return nothing. With
    known triples the matrix is formed and they are taken out first, which resolves more.
    """
    if len(known):
        rest = without(matrix.dense(), known.U)
        gram, floor = rest @ rest.conj().T, (_SMALLEST_DERIVED * known.sigma[0]) ** 2
    else:
        gram, floor = matrix.gram(), 0.0
    values, vectors = np.linalg.eigh(gram)
    values, vectors = values[::-1], vectors[:, ::-1]
    gaps = values - np.append(values[1:], 0.0)
    resolved = (gaps > _SAFE_GAP * abs(values[0])) & (values > floor)
    count = int(np.flatnonzero(resolved).max(initial=-1)) + 1
    return np.sqrt(values[:count]), np.asfortranarray(without(vectors[:, :count], known.U))
