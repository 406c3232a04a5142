"""Matrices known through their products."""

from abc import ABC, abstractmethod
from typing import Any

import numpy as np

from rssa_py.support.arrays import Array


class LinearMap(ABC):
    """A real or complex matrix A, known through its products.

    The products take one vector, or a block with a vector per column, and return new
    arrays. An instance may reuse work buffers, so threads must not share one.
    """

    shape: tuple[int, int]
    dtype: np.dtype[Any]
    #: Whether `gram` is computed from the structure of A, without forming A.
    has_fast_gram = False

    @abstractmethod
    def matmul(self, vectors: Array) -> Array:
        """A times `vectors`."""

    @abstractmethod
    def rmatmul(self, vectors: Array) -> Array:
        """The conjugate transpose of A times `vectors`."""

    def dense(self) -> Array:
        """A itself. The caller must not write to it."""
        if self.shape[0] > self.shape[1]:
            return self.matmul(np.eye(self.shape[1], dtype=self.dtype))
        return self.rmatmul(np.eye(self.shape[0], dtype=self.dtype)).conj().T

    def gram(self) -> Array:
        """A times its conjugate transpose."""
        matrix = self.dense()
        return matrix @ matrix.conj().T


class Adjoint(LinearMap):
    """The conjugate transpose of another map."""

    def __init__(self, matrix: LinearMap) -> None:
        self._matrix = matrix
        self.shape = matrix.shape[::-1]
        self.dtype = matrix.dtype

    def matmul(self, vectors: Array) -> Array:
        return self._matrix.rmatmul(vectors)

    def rmatmul(self, vectors: Array) -> Array:
        return self._matrix.matmul(vectors)

    def dense(self) -> Array:
        return self._matrix.dense().conj().T
