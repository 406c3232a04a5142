"""Factors for SSA with projections and for SSA with weights."""

import functools
from collections.abc import Callable

import numpy as np

from rssa_py.decomposition.factors import Factors, MatrixSource
from rssa_py.linalg.composed import Projected, Scaled
from rssa_py.linalg.operator import LinearMap
from rssa_py.linalg.triples import Triples, without
from rssa_py.support.arrays import Array, Indices, unit_columns
from rssa_py.support.lazy import Lazy

# As in Rssa, a weight whose root is below this part of the largest root counts as zero when
# vectors are scaled back: dividing by it would only magnify rounding errors.
_NEGLIGIBLE_ROOT = 1e-6


class ProjectedFactors(Factors, Lazy):
    """The projections of the rows on `Q`, then of the remaining columns on `P`, then the rest.

    `P` and `Q` have orthonormal columns, each of which gives one special component.
    `decompose` splits the rest.
    """

    orthogonal_left = orthogonal_right = False

    def __init__(
        self, source: MatrixSource, P: Array, Q: Array, decompose: Callable[[MatrixSource], Factors]
    ) -> None:
        self._source, self._P, self._Q = source, P, Q
        self._count = P.shape[1] + Q.shape[1]
        build = functools.partial(_transformed, Projected, source.build, P, Q)
        self._rest = decompose(source._replace(build=build))
        self.limit = self._count + self._rest.limit

    @functools.cached_property
    def _special(self) -> Triples:
        matrix, P, Q = self._source.build(), self._P, self._Q
        U, row_sigma = unit_columns(matrix.matmul(Q))
        V, column_sigma = unit_columns(without(matrix.rmatmul(P), Q))
        sigma = np.concatenate([row_sigma, column_sigma]) * self._source.scale
        return Triples(sigma, np.hstack([U, P]), np.hstack([Q, V]))

    def sigma(self, indices: Indices) -> Array:
        return self._merged(indices, self._special.sigma, self._rest.sigma)

    def left(self, indices: Indices) -> Array:
        return self._merged(indices, self._special.U, self._rest.left)

    def right(self, indices: Indices) -> Array:
        return self._merged(indices, self._special.V, self._rest.right)

    def computed(self) -> Triples:
        return self._rest.computed()

    def adopt(self, triples: Triples) -> None:
        self._rest.adopt(triples)

    def _merged(self, indices: Indices, special: Array, rest: Callable[[Indices], Array]) -> Array:
        ordinary = indices >= self._count
        merged = np.empty((*special.shape[:-1], len(indices)), special.dtype, order="F")
        merged[..., ~ordinary] = special[..., indices[~ordinary]]
        merged[..., ordinary] = rest(indices[ordinary] - self._count)
        return merged


class WeightedFactors(Factors):
    """`decompose` splits the matrix scaled by the roots of the weights, and this scales back.

    With `unit` the vectors get length 1 again, and sigma takes up the difference.
    """

    orthogonal_left = orthogonal_right = False

    def __init__(
        self,
        source: MatrixSource,
        metric: tuple[Array, Array],
        decompose: Callable[[MatrixSource], Factors],
        *,
        unit: bool,
    ) -> None:
        self._unit, floor = unit, _NEGLIGIBLE_ROOT if unit else 0.0
        roots = [np.sqrt(weights) for weights in metric]
        build = functools.partial(_transformed, Scaled, source.build, *roots)
        self._scaled = decompose(source._replace(build=build))
        self.limit = self._scaled.limit
        self._undo_left, self._undo_right = (
            np.divide(1, root, out=np.zeros_like(root), where=root > floor * root.max())
            for root in roots
        )

    def sigma(self, indices: Indices) -> Array:
        if not self._unit:
            return self._scaled.sigma(indices)
        return self._scaled.sigma(indices) * self._left(indices)[1] * self._right(indices)[1]

    def left(self, indices: Indices) -> Array:
        return self._left(indices)[0]

    def right(self, indices: Indices) -> Array:
        return self._right(indices)[0]

    def computed(self) -> Triples:
        return self._scaled.computed()

    def adopt(self, triples: Triples) -> None:
        self._scaled.adopt(triples)

    def _left(self, indices: Indices) -> tuple[Array, Array]:
        return self._sized(self._scaled.left(indices) * self._undo_left[:, None])

    def _right(self, indices: Indices) -> tuple[Array, Array]:
        return self._sized(self._scaled.right(indices) * self._undo_right[:, None])

    def _sized(self, vectors: Array) -> tuple[Array, Array]:
        return unit_columns(vectors) if self._unit else (vectors, np.ones(vectors.shape[1]))


def _transformed(
    wrap: Callable[[LinearMap, Array, Array], LinearMap],
    build: Callable[[], LinearMap],
    left: Array,
    right: Array,
) -> LinearMap:
    return wrap(build(), left, right)
