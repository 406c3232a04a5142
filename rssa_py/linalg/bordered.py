"""Lanczos on a matrix that is symmetric, or so but for its last column."""

import math

import numpy as np

from rssa_py.linalg.krylov import DRIFT_LIMIT, orthogonalize, random_direction
from rssa_py.linalg.operator import LinearMap
from rssa_py.linalg.triples import Triples
from rssa_py.support.arrays import Array

# A basis of up to so many vectors, or numbers, is kept orthogonal at every step.
_FEW_ROWS, _CACHED = 16, 100_000
# An entry of T above so many times the coupling shows a large value, whose vector lies within
# so many more rows.
_LARGE, _TAIL = 3, 8


class BorderedLanczos:
    """One orthonormal basis Q for both sides of A = [S, c], at one product a step.

    Lanczos on S from the start c makes A near Q [T, |c| e_1] diag(Q, 1)^T. The basis cannot be
    restarted, since c would leave it. Its vectors are rows here.

    Reading a long basis costs more than a product. So each new vector is made orthogonal to
    the early rows only, which hold the large values and attract rounding errors fastest. Two
    random sums of all rows measure its drift towards the others, which is repaired when due.
    """

    def __init__(self, matrix: LinearMap, border: Array, capacity: int) -> None:
        self._matrix, self._random = matrix, np.random.default_rng(0)
        self.order = matrix.shape[0]
        self._Q = Q = np.empty((capacity, self.order))
        # The border takes column 0 of the small matrix, so that T can grow.
        self._small = np.zeros((capacity + 1, capacity + 2))
        self._small[0, 0] = size = math.sqrt(border @ border)
        self._next = border if size else random_direction(self._random, Q.dtype, [Q[:0]])
        self._sums: Array | None = None
        self._early = self._repaired = 0
        self.size = 0
        #: The length of the newest direction: 0 once the basis spans an invariant subspace.
        self.coupling = size or 1.0

    def step(self) -> None:
        """Grow the basis by one vector."""
        j, Q, T = self.size, self._Q, self._small[:, 1:]
        np.multiply(self._next, 1 / self.coupling, out=Q[j])
        self._next = new = self._matrix.rmatmul(Q[j])[: self.order]
        recent = slice(max(j - 1, 0), j + 1)
        T[j, j] = new @ Q[j]
        new -= T[j, recent] @ Q[recent]
        self.size = j + 1
        T[j + 1, j] = T[j, j + 1] = self.coupling = self._orthogonalize(new)

    def estimates(self) -> tuple[Array, Array]:
        """The Ritz values, largest first, and the residual of each."""
        small = self._small[: self.size, : self.size + 1]
        self._left, self._sigma, self._right = np.linalg.svd(small, full_matrices=False)
        last = np.maximum(np.abs(self._left[-1]), np.abs(self._right[:, -1]))
        return self._sigma, self.coupling * last

    def left_vectors(self, which: slice) -> Array:
        """Those left Ritz vectors of the last `estimates`, as rows."""
        return self._left.T[which] @ self._Q[: self.size]

    def finish(self, count: int) -> Triples:
        """The leading Ritz triples of the last `estimates`. The basis is freed."""
        U, order = self.left_vectors(slice(count)), self.order
        V = np.empty((count, self._matrix.shape[1]))
        np.matmul(self._right[:count, 1:], self._Q[: self.size], out=V[:, :order])
        V[:, order:] = self._right[:count, :1]
        del self._Q, self._next, self._sums
        return Triples(self._sigma[:count], U.T, V.T)

    def _orthogonalize(self, new: Array) -> float:
        j, rows = self.size, self._Q[: self.size]
        if j <= _FEW_ROWS or rows.size <= _CACHED:
            self._early = self._repaired = j
            return orthogonalize(new, [rows])
        if self._sums is None:
            self._sums = self._random.standard_normal((2, j)) @ rows
        else:
            self._sums += self._random.standard_normal((2, 1)) * rows[-1]
        # The recurrence has two terms, so a repair takes two vectors in a row.
        if j == self._repaired:
            return orthogonalize(new, [rows])
        length = orthogonalize(new, [rows[: self._early]])
        if np.abs(self._sums @ new).max() <= DRIFT_LIMIT * length:
            return length
        large = np.flatnonzero(np.abs(self._small[:j, 1:]).max(axis=1) > _LARGE * length)
        self._early, self._repaired = min(j, large.max(initial=0) + _TAIL), j + 1
        return orthogonalize(new, [rows])
