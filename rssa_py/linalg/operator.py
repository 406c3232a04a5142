"""Matrices known through their products."""

import math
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
    #: If `gram` comes from the structure of A, without forming A: the products that it takes.
    gram_products: float = math.inf
    #: If there is a `gram_map`: how many numbers it transforms in one product.
    gram_map_size: float = math.inf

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
        """A times its conjugate transpose. Only the lower triangle need be right."""
        matrix = self.dense()
        return (matrix.conj() @ matrix.T).T

    def gram_map(self) -> "LinearMap":
        """The same matrix, with products that cost far less than those of A."""
        raise NotImplementedError

    def adjoint(self) -> "LinearMap":
        """The conjugate transpose of A."""
        return Adjoint(self)

    def border(self) -> Array | None:
        """The last column of A, if A is real and symmetric without it.

        The result is empty if A itself is so, and None if A has neither form.
        """
        return None

    def squared_norm(self) -> float:
        """The sum of the squared entries, or infinity if it is not at hand."""
        return math.inf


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

    def squared_norm(self) -> float:
        return self._matrix.squared_norm()


class Formed(LinearMap):
    """A matrix that is held whole."""

    def __init__(self, array: Array) -> None:
        self._array, self.shape, self.dtype = array, array.shape, array.dtype

    def matmul(self, vectors: Array) -> Array:
        return (vectors.T @ self._array.T).T

    def rmatmul(self, vectors: Array) -> Array:
        return (vectors.T @ self._array.conj()).T

    def dense(self) -> Array:
        return self._array

    def squared_norm(self) -> float:
        return float(np.linalg.norm(self._array) ** 2)
