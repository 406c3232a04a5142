"""Operators made from another one."""

import numpy as np

from rssa_py.linalg.operator import LinearMap
from rssa_py.linalg.triples import without
from rssa_py.support.arrays import Array


class Submatrix(LinearMap):
    """The rows and columns of `matrix` that two boolean vectors mark."""

    def __init__(self, matrix: LinearMap, rows: Array, columns: Array) -> None:
        self._matrix, self._rows, self._columns = matrix, rows, columns
        self.shape, self.dtype = (int(rows.sum()), int(columns.sum())), matrix.dtype

    def matmul(self, vectors: Array) -> Array:
        return self._matrix.matmul(scattered(vectors, self._columns))[self._rows]

    def rmatmul(self, vectors: Array) -> Array:
        return self._matrix.rmatmul(scattered(vectors, self._rows))[self._columns]

    def dense(self) -> Array:
        if len(self._rows) * len(self._columns) > 4 * self.shape[0] * self.shape[1]:
            return super().dense()
        return self._matrix.dense()[np.ix_(self._rows, self._columns)]


class Scaled(LinearMap):
    """diag(rows) A diag(columns), for real `rows` and `columns`."""

    def __init__(self, matrix: LinearMap, rows: Array, columns: Array) -> None:
        self._matrix, self._rows, self._columns = matrix, rows, columns
        self.shape, self.dtype = matrix.shape, matrix.dtype

    def matmul(self, vectors: Array) -> Array:
        return (self._matrix.matmul((vectors.T * self._columns).T).T * self._rows).T

    def rmatmul(self, vectors: Array) -> Array:
        return (self._matrix.rmatmul((vectors.T * self._rows).T).T * self._columns).T

    def dense(self) -> Array:
        return self._rows[:, None] * self._matrix.dense() * self._columns


class Projected(LinearMap):
    """(I - P P^H) A (I - Q Q^H), for P and Q with orthonormal columns."""

    def __init__(self, matrix: LinearMap, P: Array, Q: Array) -> None:
        self._matrix, self._P, self._Q = matrix, P, Q
        self.shape, self.dtype = matrix.shape, matrix.dtype

    def matmul(self, vectors: Array) -> Array:
        return without(self._matrix.matmul(without(vectors, self._Q)), self._P)

    def rmatmul(self, vectors: Array) -> Array:
        return without(self._matrix.rmatmul(without(vectors, self._P)), self._Q)

    def dense(self) -> Array:
        return without(without(self._matrix.dense(), self._P).conj().T, self._Q).conj().T


class Downdated(LinearMap):
    """S - W W^T, for real W and symmetric S."""

    def __init__(self, S: LinearMap, W: LinearMap) -> None:
        self._S, self._W = S, W
        self.shape, self.dtype = S.shape, S.dtype

    def matmul(self, vectors: Array) -> Array:
        return self._S.matmul(vectors) - self._W.matmul(self._W.rmatmul(vectors))

    def rmatmul(self, vectors: Array) -> Array:
        return self.matmul(vectors)

    def border(self) -> Array:
        return np.empty(0)


def scattered(vectors: Array, places: Array) -> Array:
    """Longer vectors, with the entries of `vectors` where `places` is true and zeros elsewhere."""
    if len(vectors) == len(places):
        return vectors
    longer = np.zeros((len(places), *vectors.shape[1:]), vectors.dtype, order="F")
    longer[places] = vectors
    return longer
