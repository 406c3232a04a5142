"""Sums of rank-one matrices."""

from dataclasses import dataclass

import numpy as np

from rssa_py.support.arrays import Array, Indices, as_slice, rescaled


@dataclass(frozen=True, eq=False)
class Triples:
    """The matrix U diag(sigma) V^H, with one column of U and of V for each triple."""

    sigma: Array
    U: Array
    V: Array

    @classmethod
    def none(cls, shape: tuple[int, int]) -> "Triples":
        """No triples, of a matrix of this shape."""
        return cls(np.empty(0), np.empty((shape[0], 0)), np.empty((shape[1], 0)))

    def __len__(self) -> int:
        return len(self.sigma)

    def __getitem__(self, indices: Indices) -> "Triples":
        which = as_slice(indices)
        return Triples(self.sigma[which], self.U[:, which], self.V[:, which])

    def __add__(self, other: "Triples") -> "Triples":
        return Triples(
            joined(self.sigma, other.sigma), joined(self.U, other.U), joined(self.V, other.V)
        )

    def orthogonalized(self) -> "Triples":
        """The singular value decomposition of the same matrix."""
        (left, left_r), (right, right_r) = np.linalg.qr(self.U), np.linalg.qr(self.V)
        sigma, scale = rescaled(self.sigma)
        a, d, bh = np.linalg.svd((left_r * sigma) @ right_r.conj().T, full_matrices=False)
        return Triples(d * scale, left @ a, right @ bh.conj().T)


def joined(first: Array, second: Array) -> Array:
    """Join along the last axis, keeping each column contiguous."""
    return np.concatenate([first.T, second.T]).T if first.size else second


def without(vectors: Array, basis: Array) -> Array:
    """The columns of `vectors`, less their parts along the orthonormal columns of `basis`."""
    if not basis.size:
        return vectors
    return (vectors.T - (vectors.T @ basis.conj()) @ basis.T).T


def standard_phases(vectors: Array) -> Array:
    """For each column, the unit factor that makes its first large entry positive.

    The largest entry would be a poor anchor: it ties in symmetric and periodic vectors,
    and rounding would then choose the sign. An irrational threshold meets no such tie.
    """
    sizes = np.abs(vectors)
    rows = np.argmax(sizes >= 0.6180339887 * sizes.max(axis=0), axis=0)
    anchors = vectors[rows, np.arange(len(rows))]
    if anchors.dtype.kind != "c":
        return np.where(anchors < 0, -1.0, 1.0)
    anchors[anchors == 0] = 1
    return anchors.conj() / np.abs(anchors)
