"""The ways to split a trajectory matrix into rank-one components."""

import functools
from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import Any, NamedTuple, NoReturn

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

    @abstractmethod
    def computed(self) -> Triples:
        """What the solver has found so far, before any scaling. One side may have fewer vectors."""

    @abstractmethod
    def adopt(self, triples: Triples) -> None:
        """Before any component is read, take over what equal factors had `computed`."""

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

    def triples(self, indices: Indices) -> Triples:
        found = self._svd.triples(reach(indices))[indices]
        return Triples(found.sigma * self._scale, found.U, found.V)

    def computed(self) -> Triples:
        return self._svd.computed()

    def adopt(self, triples: Triples) -> None:
        self._svd.adopt(triples)


class RefinedFactors(Factors):
    """Other factors, with the components at the sorted `indices` replaced."""

    orthogonal_left = orthogonal_right = False

    def __init__(self, base: Factors, indices: Indices, replacements: Triples) -> None:
        self.limit = base.limit
        self.base, self.indices, self.replacements = base, indices, replacements

    def sigma(self, indices: Indices) -> Array:
        return self._overlaid(indices, self.base.sigma(indices), self.replacements.sigma)

    def left(self, indices: Indices) -> Array:
        return self._overlaid(indices, self.base.left(indices), self.replacements.U)

    def right(self, indices: Indices) -> Array:
        return self._overlaid(indices, self.base.right(indices), self.replacements.V)

    def computed(self) -> Triples:
        return self.base.computed()

    def adopt(self, triples: Triples) -> None:
        self.base.adopt(triples)

    def _overlaid(self, indices: Indices, old: Array, new: Array) -> Array:
        replaced = np.isin(indices, self.indices)
        merged = np.array(old, new.dtype, order="F")
        merged[..., replaced] = new[..., np.searchsorted(self.indices, indices[replaced])]
        return merged


class AbsentFactors(Factors):
    """Those of data that has no complete window. Reading any raises the error `reason`."""

    def __init__(self, limit: int, reason: str) -> None:
        self.limit, self.reason = limit, reason

    def refuse(self, *args: Any, **kwargs: Any) -> NoReturn:
        raise ValueError(self.reason)

    sigma = left = right = computed = adopt = refuse


def reach(indices: Indices) -> int:
    """How many leading components it takes to cover `indices`."""
    return max(indices.tolist(), default=-1) + 1
