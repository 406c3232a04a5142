"""The ways to split a trajectory matrix into rank-one components."""

import functools
from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from rssa_py.embedding.base import Embedding
from rssa_py.linalg.lanczos import Stopping
from rssa_py.linalg.operator import LinearMap
from rssa_py.linalg.triples import Triples
from rssa_py.linalg.truncated import Solver, TruncatedSVD
from rssa_py.support.arrays import Array, Indices, columns, rescaled


class Factors(ABC):
    """A numbered supply of components sigma U V^H, each computed when first read.

    Indices count from 0 here. A component never changes once it has been read.
    """

    #: How many components exist.
    limit: int
    #: Whether the left vectors, and the right vectors, are orthogonal to each other.
    orthogonal_left = True
    orthogonal_right = True

    @abstractmethod
    def sigma(self, indices: Indices) -> Array: ...

    @abstractmethod
    def left(self, indices: Indices) -> Array: ...

    @abstractmethod
    def right(self, indices: Indices) -> Array: ...

    def triples(self, indices: Indices) -> Triples:
        return Triples(self.sigma(indices), self.left(indices), self.right(indices))

    def column_basis(self, indices: Indices) -> Array:
        """An orthonormal basis of the span of the left vectors."""
        U = self.left(indices)
        return U if self.orthogonal_left else np.linalg.qr(U)[0]

    def row_basis(self, indices: Indices) -> Array:
        """An orthonormal basis of the span of the rows: of the conjugated right vectors."""
        V = self.right(indices).conj()
        return V if self.orthogonal_right else np.linalg.qr(V)[0]


class MatrixSource(NamedTuple):
    """A matrix that is built on demand, from data that was divided by `scale`."""

    build: Callable[[], LinearMap]
    shape: tuple[int, int]
    scale: float

    @classmethod
    def of(cls, embedding: Embedding, values: Array) -> "MatrixSource":
        scaled, scale = rescaled(embedding.visible(values))
        return cls(functools.partial(embedding.matrix, scaled), embedding.shape, scale)


class SingularFactors(Factors):
    """The singular value decomposition, as basic SSA uses it."""

    def __init__(self, source: MatrixSource, solver: Solver, stopping: Stopping) -> None:
        self.limit, self._scale = min(source.shape), source.scale
        self._svd = TruncatedSVD(source.build, source.shape, solver, stopping)

    def sigma(self, indices: Indices) -> Array:
        return self._svd.sigma(reach(indices))[indices] * self._scale

    def left(self, indices: Indices) -> Array:
        return columns(self._svd.left(reach(indices)), indices)

    def right(self, indices: Indices) -> Array:
        return columns(self._svd.right(reach(indices)), indices)


class RefinedFactors(Factors):
    """Other factors, with the components at the sorted `indices` replaced by `triples`."""

    orthogonal_left = orthogonal_right = False

    def __init__(self, base: Factors, indices: Indices, triples: Triples) -> None:
        self.limit = base.limit
        self._base, self._indices, self._triples = base, indices, triples

    def sigma(self, indices: Indices) -> Array:
        return self._overlaid(indices, self._base.sigma(indices), self._triples.sigma)

    def left(self, indices: Indices) -> Array:
        return self._overlaid(indices, self._base.left(indices), self._triples.U)

    def right(self, indices: Indices) -> Array:
        return self._overlaid(indices, self._base.right(indices), self._triples.V)

    def _overlaid(self, indices: Indices, old: Array, new: Array) -> Array:
        replaced = np.isin(indices, self._indices)
        merged = np.array(old, new.dtype, order="F")
        merged[..., replaced] = new[..., np.searchsorted(self._indices, indices[replaced])]
        return merged


def reach(indices: Indices) -> int:
    """How many leading components it takes to cover `indices`."""
    return int(indices.max(initial=-1)) + 1
