"""Series cut into overlapping tiles of one FFT length."""

import itertools
from collections.abc import Iterator, Sequence

import numpy as np

from rssa_py.linalg.fft import fast_length
from rssa_py.support.arrays import Array

# A tile spans this many windows, so that little of its transform is spent on the overlap.
_WINDOWS_PER_TILE = 8
_SHORTEST_TILE = 2048


class Tiling:
    """Splits the columns of a trajectory matrix into blocks that each fit one transform.

    The block of a tile is the trajectory matrix of a stretch of one channel. Channels of
    any lengths, and long series with a short window, thus become one batch of transforms.
    """

    def __init__(self, lengths: Sequence[int], L: int) -> None:
        self.L = L
        self.length = fast_length(min(max(lengths), max(_WINDOWS_PER_TILE * L, _SHORTEST_TILE)))
        step = self.length - L + 1
        #: The stretch of the data under each tile.
        self.stretches = [
            slice(start, min(start + self.length, end))
            for first, end in itertools.pairwise(itertools.accumulate(lengths, initial=0))
            for start in range(first, end - L + 1, step)
        ]
        widths = [stretch.stop - stretch.start - L + 1 for stretch in self.stretches]
        self._runs = [(width, len(list(run))) for width, run in itertools.groupby(widths)]
        self.columns = sum(widths)

    def __len__(self) -> int:
        return len(self.stretches)

    def cut(self, values: Array) -> Array:
        """The data under each tile, padded with zeros: shape (tiles, length)."""
        tiles = np.zeros((len(self), self.length), values.dtype)
        for tile, stretch in zip(tiles, self.stretches, strict=True):
            tile[: stretch.stop - stretch.start] = values[stretch]
        return tiles

    def overlap_add(self, tiles: Array) -> Array:
        """The adjoint of `cut`."""
        values = np.zeros(self.stretches[-1].stop, tiles.dtype)
        for tile, stretch in zip(tiles, self.stretches, strict=True):
            values[stretch] += tile[: stretch.stop - stretch.start]
        return values

    def spread(self, rows: Array, tiles: Array) -> None:
        """Copy `rows`, of shape (k, columns), to the starts of `tiles`, (k, tiles, length)."""
        for starts, span in self._blocks(tiles):
            starts[...] = rows[:, span].reshape(starts.shape)

    def collect(self, tiles: Array, rows: Array) -> None:
        """Copy the other way."""
        for starts, span in self._blocks(tiles):
            rows[:, span] = starts.reshape(len(rows), -1)

    def _blocks(self, tiles: Array) -> Iterator[tuple[Array, slice]]:
        """For each run of equally wide tiles, their used starts and their columns."""
        tile = column = 0
        for width, count in self._runs:
            yield tiles[:, tile : tile + count, :width], slice(column, column + width * count)
            tile, column = tile + count, column + width * count
