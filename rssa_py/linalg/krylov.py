"""Thick-restart Lanczos bidiagonalisation (Golub and Kahan 1965; Baglama and Reichel 2005)."""

import math
from collections.abc import Sequence

import numpy as np

from rssa_py.linalg.operator import LinearMap
from rssa_py.linalg.triples import Triples
from rssa_py.support.arrays import EPS, Array

# The loss of orthogonality within a basis at which it is repaired.
DRIFT_LIMIT = 1e-12
# A cosine with a basis vector that may stay, in a block of more than so many numbers.
_HARMLESS, _LARGE_BLOCK = 1e-13, 100_000
# So many columns of a basis stay in the cache.
_STRIP = 2048


class Bidiagonalization:
    """Orthonormal bases U and V with A^H U = V B and B small, orthogonal to `locked`.

    A is wide. It is never squared, so singular values are accurate to rounding in the
    largest. U is reorthogonalised at every step, and V only when a running bound on its
    drift asks for it. Basis vectors are rows here, which keeps them contiguous.
    """

    def __init__(
        self, matrix: LinearMap, locked: Triples, capacity: int, random: np.random.Generator
    ) -> None:
        self._matrix, self._locked, self._random = matrix, locked, random
        self._room = matrix.shape[0] - len(locked)
        self._allocate(capacity)
        self.size = 0
        self._coupled_from = 0
        self._largest = float(locked.sigma.max(initial=0.0))
        self._drift = 0.0
        self._U[0] = random_direction(random, matrix.dtype, [locked.U.T])

    def step(self) -> None:
        """Grow both bases by one vector, at the cost of two products."""
        j, U, V, B = self.size, self._U, self._V, self._B
        v = self._matrix.rmatmul(U[j])
        coupling = B[self._coupled_from : j, j]
        if j:
            v -= np.dot(coupling, V[self._coupled_from : j])
        alpha = _length(v)
        self._largest = max(self._largest, alpha)
        error = EPS * self._largest + _length(coupling) * self._drift
        if len(self._locked) or error >= DRIFT_LIMIT * alpha:
            alpha = self._append(V, j, v, self._locked.V.T)
            self._drift = EPS
        else:
            np.multiply(v, 1 / alpha, out=V[j])
            self._drift = error / alpha
        B[j, j] = alpha
        if j + 1 < self._room:
            u = self._matrix.matmul(V[j])
            u -= alpha * U[j]
            B[j, j + 1] = self._append(U, j + 1, u, self._locked.U.T)
            self._largest = max(self._largest, B[j, j + 1])
        self._coupled_from, self.size = j, j + 1

    def estimates(self) -> tuple[Array, Array]:
        """The Ritz values, largest first, and the residual of each."""
        j = self.size
        self._P, self._sigma, self._Qt = np.linalg.svd(self._B[:j, :j])
        self._residuals = self._B[j - 1, j] * self._P[-1]
        return self._sigma, np.abs(self._residuals)

    def restart(self, keep: int, capacity: int) -> None:
        """Shrink the bases to the leading Ritz vectors of the last `estimates`."""
        j, U, V = self.size, self._U, self._V
        if min(capacity, self._room) > self.capacity:
            self._allocate(capacity)
        _combine(self._Qt[:keep], U[:j], self._U[:keep])
        self._U[keep] = U[j]
        _combine(self._P.T[:keep], V[:j], self._V[:keep])
        self._B[:] = 0
        self._B[:keep, :keep] = np.diag(self._sigma[:keep])
        self._B[:keep, keep] = self._residuals[:keep]
        self._coupled_from, self.size, self._drift = 0, keep, DRIFT_LIMIT

    def left_vectors(self, which: slice) -> Array:
        """Those left Ritz vectors of the last `estimates`, as rows."""
        return self._Qt[which] @ self._U[: self.size]

    def finish(self, count: int) -> Triples:
        """The leading Ritz triples of the last `estimates`. Each basis is freed once used."""
        U = self.left_vectors(slice(count))
        del self._U
        V = self._P.T[:count] @ self._V[: self.size]
        del self._V
        return Triples(self._sigma[:count], U.T, V.T)

    def _allocate(self, capacity: int) -> None:
        (rows, cols), dtype = self._matrix.shape, self._matrix.dtype
        self.capacity = min(capacity, self._room)
        self._U: Array = np.empty((self.capacity + 1, rows), dtype)
        self._V: Array = np.empty((self.capacity, cols), dtype)
        self._B: Array = np.zeros((self.capacity, self.capacity + 1))

    def _append(self, basis: Array, j: int, vector: Array, locked: Array) -> float:
        """Store the new direction in `vector` as row `j`, and return its length."""
        others = [locked, basis[:j]]
        length = orthogonalize(vector, others)
        if length:
            np.multiply(vector, 1 / length, out=basis[j])
        else:
            basis[j] = random_direction(self._random, basis.dtype, others)
        return length


def orthogonalize(vector: Array, blocks: Sequence[Array]) -> float:
    """Project the rows of `blocks` out of `vector`, and return its length: 0 if nothing is left."""
    length = _length(vector)
    for _ in range(3):
        for block in filter(len, blocks):
            parts = np.dot(block, vector.conj()).conj()
            if block.size > _LARGE_BLOCK:
                # Most of the time goes into reading the block, so its harmless rows are spared.
                harmful = np.flatnonzero(np.abs(parts) > _HARMLESS * length)
                parts = parts[: harmful.max(initial=-1) + 1]
            if len(parts):
                vector -= np.dot(parts, block[: len(parts)])
        before, length = length, _length(vector)
        # A pass that cancels little leaves only rounding errors behind.
        if length > 0.7 * before:
            return length
    return 0.0


def random_direction(
    random: np.random.Generator, dtype: np.dtype, blocks: Sequence[Array]
) -> Array:
    """A random unit vector orthogonal to the rows of `blocks`, which must leave room for one."""
    vector = np.asarray(random.uniform(-1, 1, blocks[0].shape[1]), dtype)
    vector *= 1 / orthogonalize(vector, blocks)
    return vector


def _combine(weights: Array, rows: Array, out: Array) -> None:
    """Write ``weights @ rows`` to `out`, which may be among the rows, without a long copy."""
    for start in range(0, rows.shape[1], _STRIP):
        strip = slice(start, start + _STRIP)
        out[:, strip] = weights @ rows[:, strip]


def _length(vector: Array) -> float:
    return math.sqrt(np.vdot(vector, vector).real)
