"""Embeddings made from another one: closed into a circle, shaped, or weighted."""

import functools
from collections.abc import Sequence

import numpy as np

from rssa_py.embedding.base import Embedding
from rssa_py.embedding.grid import Grid
from rssa_py.linalg.composed import Submatrix, scattered
from rssa_py.linalg.operator import LinearMap
from rssa_py.linalg.triples import Triples
from rssa_py.support.arrays import Array


class _Derived(Embedding):
    """Passes everything on to its base."""

    def __init__(self, base: Embedding) -> None:
        self._base, self.shape, self.is_shaped = base, base.shape, base.is_shaped

    @property
    def window(self) -> Grid:
        return self._base.window

    @property
    def positions(self) -> Grid:
        return self._base.positions

    def matrix(self, values: Array) -> LinearMap:
        return self._base.matrix(self.visible(values))


class CircularEmbedding(_Derived):
    """Lets the window wrap around. `base` embeds the data with its start repeated at its end."""

    def __init__(self, base: Embedding, extent: Sequence[int], circular: Sequence[bool]) -> None:
        super().__init__(base)
        self._extent, self._circular = tuple(extent), tuple(circular)
        sides = zip(base.window.mask.shape, circular, strict=True)
        repeats = [(0, L - 1 if closed else 0) for L, closed in sides]
        cells = np.arange(np.prod(extent)).reshape(extent, order="F")
        self._sources = np.pad(cells, repeats, mode="wrap").ravel(order="F")

    @functools.cached_property
    def weights(self) -> Array:
        return self._folded(self._base.weights)

    @property
    def window(self) -> Grid:
        """The window itself closes only along an axis that it spans in full."""
        mask = self._base.window.mask
        sides = zip(mask.shape, self._extent, self._circular, strict=True)
        return Grid(mask, tuple(closed and L == N for L, N, closed in sides))

    @property
    def positions(self) -> Grid:
        return Grid(self._base.positions.mask, self._circular)

    def matrix(self, values: Array) -> LinearMap:
        return self._base.matrix(values[self._sources])

    def accumulate(self, triples: Triples) -> Array:
        return self._folded(self._base.accumulate(triples))

    def _folded(self, values: Array) -> Array:
        folded = np.zeros(np.prod(self._extent), values.dtype)
        np.add.at(folded, self._sources, values)
        return folded


class ShapedEmbedding(_Derived):
    """Keeps only the `rows` and `columns` of `base` that are marked true."""

    def __init__(self, base: Embedding, rows: Array, columns: Array) -> None:
        super().__init__(base)
        self._rows, self._columns, self.is_shaped = rows, columns, True
        self.shape = (int(rows.sum()), int(columns.sum()))

    @functools.cached_property
    def weights(self) -> Array:
        return np.abs(np.rint(self._base.sums_of(self._rows, self._columns)))

    @property
    def window(self) -> Grid:
        return self._base.window.keeping(self._rows)

    @property
    def positions(self) -> Grid:
        return self._base.positions.keeping(self._columns)

    def matrix(self, values: Array) -> LinearMap:
        return Submatrix(super().matrix(values), self._rows, self._columns)

    def accumulate(self, triples: Triples) -> Array:
        U, V = scattered(triples.U, self._rows), scattered(triples.V, self._columns)
        return self._base.accumulate(Triples(triples.sigma, U, V))


class WeightedEmbedding(_Derived):
    """Gives entry (i, j) the weight ``rows[i] * columns[j]``, in norms and in averages."""

    metric: tuple[Array, Array]

    def __init__(self, base: Embedding, rows: Array, columns: Array) -> None:
        super().__init__(base)
        self.metric = self._averaging = (rows, columns)

    @functools.cached_property
    def weights(self) -> Array:
        rows, columns = self._averaging
        reached = self._base.sums_of(rows > 0, columns > 0) > 0.5
        return np.where(reached, np.abs(self._base.sums_of(rows, columns)), 0.0)

    def accumulate(self, triples: Triples) -> Array:
        rows, columns = self._averaging
        U, V = triples.U * rows[:, None], triples.V * columns[:, None]
        return self._base.accumulate(Triples(triples.sigma, U, V))


class TaperedEmbedding(WeightedEmbedding):
    """Multiplies row i by ``taper[i]``: its weight is that in averages, and the square in norms."""

    def __init__(self, base: Embedding, taper: Array) -> None:
        super().__init__(base, taper, np.ones(base.shape[1]))
        self.metric = (taper**2, self.metric[1])

    @functools.cached_property
    def norm_weights(self) -> Array:
        return np.abs(self._base.sums_of(*self.metric))


def complete_positions(base: Embedding, rows: Array, present: Array) -> Array:
    """For each column of `base`, whether the chosen `rows` meet only points that are `present`."""
    if present.all():
        return np.ones(base.shape[1], bool)
    return base.matrix((~present).astype(float)).rmatmul(rows.astype(float)) < 0.5
