"""Singular triples through LAPACK, for a matrix with few rows."""

import numpy as np

from rssa_py.linalg.operator import LinearMap
from rssa_py.linalg.triples import Triples
from rssa_py.support.arrays import EPS


def remaining_triples(matrix: LinearMap, known: Triples) -> Triples:
    """All triples after the known ones, from the SVD of the formed wide matrix.

    Their vectors are orthogonal to the known ones, even where a value ties with a known one.
    """
    formed, count = matrix.dense(), len(known)
    if count:
        lift = known.sigma[0] or 1.0
        # Lifted above all others, the known values come first and mix with none.
        formed = formed + (known.U * lift) @ known.V.conj().T
    # LAPACK is faster on the tall orientation.
    V, sigma, Uh = np.linalg.svd(formed.conj().T, full_matrices=False)
    if count:
        # The rounding errors of the lift must not raise a value above a known one.
        last = known.sigma[-1]
        np.minimum(sigma, last, out=sigma, where=sigma <= last + 256 * EPS * lift)
    return Triples(sigma[count:], Uh[count:].conj().T, np.asfortranarray(V[:, count:]))
