"""The user's choice of window, mask, topology and weights, and the embedding that it gives."""

from dataclasses import dataclass

import numpy as np

from rssa_py.embedding.base import Embedding
from rssa_py.embedding.field import FieldEmbedding
from rssa_py.embedding.series import SeriesEmbedding
from rssa_py.embedding.variants import (
    CircularEmbedding,
    ShapedEmbedding,
    TaperedEmbedding,
    WeightedEmbedding,
    complete_positions,
)
from rssa_py.support.arrays import Array


class NoWindowError(ValueError):
    """The window meets a missing or masked point wherever it stands."""


@dataclass(frozen=True, eq=False)
class Geometry:
    """Everything that fixes an embedding, except where the data has gaps."""

    #: The length of each channel if the window has one axis, or else the shape of the array.
    extent: tuple[int, ...]
    #: The cells of the window.
    wmask: Array
    #: For each axis of the window, whether the data closes into a circle along it.
    circular: tuple[bool, ...]
    #: For each data point, whether it may be used.
    mask: Array | None = None
    #: Weights for every cell of the window's box, and for every position of the box.
    metric: tuple[Array, Array] | None = None
    #: In place of those weights, a factor for each cell of the window.
    taper: Array | None = None

    @property
    def is_series(self) -> bool:
        return self.wmask.ndim == 1

    @property
    def moves(self) -> tuple[int, ...]:
        """How many positions the window's box has in each channel, or along each axis."""
        sides = np.broadcast(self.extent, self.wmask.shape, self.circular)
        return tuple(int(N if closed else N - L + 1) for N, L, closed in sides)

    def embedding(self, present: Array, positions: Array | None = None) -> Embedding:
        """The embedding of data with values where `present` is true.

        It has every position at which the window meets usable points only, or those of them
        that `positions` marks.
        """
        embedding = self._plain()
        usable = present if self.mask is None else present & self.mask
        rows = self.wmask.ravel(order="F")
        columns = complete_positions(embedding, rows, usable)
        if positions is not None:
            columns &= positions
        if not columns.any():
            raise NoWindowError(self._nothing_fits(usable))
        if not (rows.all() and columns.all()):
            embedding = ShapedEmbedding(embedding, rows, columns)
        if self.taper is not None:
            return TaperedEmbedding(embedding, self.taper[rows])
        if self.metric is None:
            return embedding
        return WeightedEmbedding(embedding, self.metric[0][rows], self.metric[1][columns])

    def _plain(self) -> Embedding:
        box = self.wmask.shape
        unrolled = (np.add(self.moves, box) - 1).tolist()
        plain = SeriesEmbedding(unrolled, *box) if self.is_series else FieldEmbedding(unrolled, box)
        return CircularEmbedding(plain, self.extent, self.circular) if any(self.circular) else plain

    def _nothing_fits(self, usable: Array) -> str:
        if not self.is_series:
            size = " x ".join(map(str, self.wmask.shape))
            return (
                f"No window of {size} fits between the missing or masked cells. Choose a smaller "
                "L or wmask, or fill the gaps first."
            )
        longest = 0
        for channel in np.split(usable, np.cumsum(self.extent)[:-1]):
            laps = np.tile(channel, 2) if self.circular[0] else channel
            stops = np.flatnonzero(~np.concatenate([[False], laps, [False]]))
            longest = max(longest, int(np.diff(stops).max()) - 1)
        return (
            f"No window of length L={len(self.wmask)} fits between the missing values: the longest "
            f"gap-free stretch has {longest} points. Choose L <= {longest} (a smaller L leaves "
            "more complete windows), or fill the gaps first."
        )
