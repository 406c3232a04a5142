"""Singular triples through LAPACK, for a wide matrix with few rows.

Both solvers continue a decomposition. They first lift the known singular values above all
others, so that the new vectors are orthogonal to the known ones even across a tie.
"""

import numpy as np

from rssa_py.linalg.operator import LinearMap
from rssa_py.linalg.triples import Triples
from rssa_py.support.arrays import Array

# Rounding mixes two eigenvectors of a Gram matrix by about eps * (largest eigenvalue) / gap.
# Cutting only at a gap of this relative size keeps the mixing near 1e-10.
_SAFE_GAP = 1e-6


def remaining_triples(matrix: LinearMap, known: Triples) -> Triples:
    """All triples after the known ones, from the SVD of the formed matrix."""
    formed, count = matrix.dense(), len(known)
    if count:
        formed = formed + (known.U * _lift(known.sigma)) @ known.V.conj().T
    # LAPACK is faster on the tall orientation.
    V, sigma, Uh = np.linalg.svd(formed.conj().T, full_matrices=False)
    return Triples(sigma[count:], Uh[count:].conj().T, np.asfortranarray(V[:, count:]))


def gram_pairs(matrix: LinearMap, sigma: Array, U: Array) -> tuple[Array, Array]:
    """The next singular values and left vectors, as far as the Gram matrix resolves them.

    Squaring loses what is small beside the largest value, so this may return nothing.
    """
    gram, count = matrix.gram(), len(sigma)
    if count:
        gram = gram + (U * _lift(sigma) ** 2) @ U.conj().T
    values, vectors = np.linalg.eigh(gram)
    values, vectors = values[::-1], vectors[:, ::-1]
    gaps = values - np.append(values[1:], 0.0)
    end = int(np.flatnonzero(gaps > _SAFE_GAP * values[0]).max(initial=-1)) + 1
    return np.sqrt(values[count:end]), np.asfortranarray(vectors[:, count:end])


def _lift(sigma: Array) -> float:
    return float(sigma[0]) or 1.0
