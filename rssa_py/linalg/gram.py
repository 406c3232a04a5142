"""Singular values and left vectors from the Gram matrix A A^H, as far as it resolves them.

Squaring loses what is small beside the largest value, so these solvers may return nothing.
"""

import numpy as np

from rssa_py.linalg.eigenpairs import is_partial, leading_eigenpairs, leading_span
from rssa_py.linalg.lanczos import Stopping, next_triples
from rssa_py.linalg.operator import LinearMap
from rssa_py.linalg.symmetric import separated_triples
from rssa_py.linalg.triples import Triples, without
from rssa_py.support.arrays import Array
from rssa_py.support.threads import one_thread

# Rounding mixes two eigenvectors of a Gram matrix by about eps * (largest eigenvalue) / gap.
# Cutting only at a gap of this relative size keeps the mixing near 1e-10.
SAFE_GAP = 1e-6
# A right vector derived as A^H u / sigma is off by about eps * (largest sigma) / sigma.
_SMALLEST_DERIVED = 1e-5
# Past this order, Lanczos may be faster.
_LARGEST_SPAN_ORDER = 200


def gram_pairs(matrix: LinearMap, known: Triples, count: int) -> tuple[Array, Array]:
    """The pairs after the known ones, from the formed Gram matrix: all, or about `count`.

    With known triples the matrix itself is formed and they are taken out, which resolves more.
    """
    if not len(known):
        return _resolved(*leading_eigenpairs(matrix.gram(), count, SAFE_GAP))
    rest = without(matrix.dense(), known.U)
    pairs = leading_eigenpairs(rest @ rest.conj().T, len(rest), SAFE_GAP)
    sigma, vectors = _resolved(*pairs, floor=(_SMALLEST_DERIVED * known.sigma[0]) ** 2)
    return sigma, np.asfortranarray(without(vectors, known.U))


def implicit_gram_pairs(matrix: LinearMap, count: int, stopping: Stopping) -> tuple[Array, Array]:
    """The leading pairs, from products with the Gram matrix, which is never formed."""
    gram = matrix.gram_map()
    if found := separated_triples(gram, count, stopping, SAFE_GAP):
        return np.sqrt(found.sigma), found.U
    found = next_triples(gram, Triples.none(gram.shape), count + 1, stopping)
    return _resolved(found.sigma, found.U[:, :count])


def gram_span(matrix: LinearMap, count: int) -> Array | None:
    """An orthonormal basis for the leading left vectors, if the matrix is small and allows it."""
    rows, cols = matrix.shape
    if rows > min(2 * cols, _LARGEST_SPAN_ORDER) or not is_partial(rows, count, matrix.dtype):
        return None
    with one_thread():
        return leading_span(matrix.gram(), count, SAFE_GAP)


def _resolved(values: Array, vectors: Array, floor: float = 0.0) -> tuple[Array, Array]:
    """Cut at the last safe gap. `values` has one more entry than `vectors`, to bound the rest."""
    count, gap = len(values) - 1, SAFE_GAP * abs(values[0])
    while count and not values[count - 1] > max(values[count] + gap, floor):
        count -= 1
    return np.sqrt(values[:count]), np.asfortranarray(vectors[:, :count])
