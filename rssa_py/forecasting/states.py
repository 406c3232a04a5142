"""A group's matrix as a fixed basis times a sequence of states, which a forecast lets run on."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from rssa_py.analysis.shift import shift_matrix
from rssa_py.decomposition.model import Model
from rssa_py.embedding.series import SeriesEmbedding, split
from rssa_py.linalg.small import orbit
from rssa_py.linalg.triples import Triples
from rssa_py.support.arrays import Array, Indices, rescaled


class Factored(NamedTuple):
    """The matrix ``basis @ states.T`` of one channel. Each state is a row."""

    basis: Array
    states: Array

    def series(self) -> Array:
        """The antidiagonal means."""
        L, (states, scale) = len(self.basis), rescaled(self.states)
        triples = Triples(np.full(self.basis.shape[1], scale), self.basis, states.conj())
        return SeriesEmbedding([L + len(states) - 1], L).average(triples)


def by_columns(model: Model, group: Indices, newdata: Sequence[Array] | None) -> list[Factored]:
    """Each channel's lagged vectors in the left vectors of the group, with those of `newdata`."""
    triples = model.factors.triples(group)
    blocks = split(triples.V.conj() * triples.sigma, model.geometry.moves)
    if newdata is not None:
        L, projected = len(triples.U), group < model.special.rows
        rows = model.factors.triples(np.arange(model.special.rows))
        dual = model.dual(group, right=False)
        for c, (x, y) in enumerate(zip(model.channels(model.values), newdata, strict=True)):
            # What the row projector takes continues by itself, and the rest comes from the data.
            trend = orbit(projector_shift(model, rows.V), rows.V[-1].conj(), len(y)) * rows.sigma
            fresh = _coordinates(x, y, L, dual) - trend @ (rows.U.T @ dual)
            fresh[:, projected] = trend[:, group[projected]]
            blocks[c] = np.concatenate([blocks[c], fresh])
    return [Factored(triples.U, block) for block in blocks]


def by_rows(model: Model, group: Indices, newdata: Sequence[Array] | None) -> list[Factored]:
    """The rows of all channels together in the right vectors, with those of `newdata`."""
    triples, widths = model.factors.triples(group), model.geometry.moves
    states = triples.U * triples.sigma
    if newdata is not None:
        duals = split(model.dual(group, right=True), widths)
        parts = map(_coordinates, model.channels(model.values), newdata, widths, duals)
        states = np.concatenate([states, np.sum(list(parts), axis=0)])
    return [Factored(block, states) for block in split(triples.V.conj(), widths)]


def projector_shift(model: Model, vectors: Array) -> Array:
    """The step that continues the conjugates of the row projector's `vectors`."""
    purpose = "The forecast of the row projection"
    return shift_matrix(vectors.conj(), model.embedding.positions, purpose)


def _coordinates(x: Array, y: Array, length: int, dual: Array) -> Array:
    """The coordinates of each stretch of `length` values that ends in `y`, which follows `x`."""
    if not len(y):
        return np.empty((0, dual.shape[1]), dual.dtype)
    tail, scale = rescaled(np.concatenate([x[len(x) - length + 1 :], y]))
    return SeriesEmbedding([len(tail)], len(y)).matrix(tail).matmul(dual) * scale
