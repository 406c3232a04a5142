"""Singular triples through LAPACK, for a matrix with few rows."""

import numpy as np

from rssa_py.linalg.operator import LinearMap
from rssa_py.linalg.triples import Triples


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
