"""Series cut into overlapping tiles of one FFT length."""

import functools
import itertools
from collections.abc import Iterator, Sequence

import numpy as np

from rssa_py.linalg.fft import fast_length
from rssa_py.support.arrays import Array
from rssa_py.support.lazy import Lazy

# A tile spans this many windows, so that little of its transform is spent on the overlap.
_WINDOWS_PER_TILE = 4
_SHORTEST_TILE = 2048


class Tiling(Lazy):
    """Splits the columns of a trajectory matrix into blocks that each fit one transform.

    The block of a tile is the trajectory matrix of a stretch of one channel. Channels of
    any lengths, and long series with a short window, thus become one batch of transforms.
    """

    def __init__(self, lengths: Sequence[int], L: int) -> None:
        self.lengths, self.L = tuple(lengths), L
        bounds = itertools.pairwise(itertools.accumulate(lengths, initial=0))
        #: The stretch of the data that each channel takes.
        self.channels = [slice(first, end) for first, end in bounds]
        # The longest channel is cut evenly.
        widest = max(lengths) - L + 1
        count = -(-widest // (max(_WINDOWS_PER_TILE * L, _SHORTEST_TILE) - L + 1))
        self.length = fast_length(-(-widest // count) + L - 1)
        step = self.length - L + 1
        #: The stretch of the data under each tile.
        self.stretches = [
            slice(start, min(start + self.length, channel.stop))
            for channel in self.channels
            for start in range(channel.start, channel.stop - L + 1, step)
        ]
        widths = [stretch.stop - stretch.start - L + 1 for stretch in self.stretches]
        self._runs = [(width, len(list(run))) for width, run in itertools.groupby(widths)]
        self.columns = sum(widths)

    def __len__(self) -> int:
        return len(self.stretches)

    @functools.cached_property
    def weights(self) -> Array:
        """How often each data point occurs in the matrix."""
        return np.concatenate([hankel_weights(N, self.L) for N in self.lengths])

    def cut(self, values: Array) -> Array:
        """The data under each tile, padded with zeros: shape (tiles, length)."""
        tiles = np.zeros((len(self), self.length), values.dtype)
        for tile, stretch in zip(tiles, self.stretches, strict=True):
            tile[: stretch.stop - stretch.start] = values[stretch]
        return tiles

    def overlap_add(self, tiles: Array) -> Array:
        """The adjoint of `cut`."""
        if len(self) == 1:
            return tiles[0, : self.stretches[0].stop]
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


def hankel_weights(N: int, L: int) -> Array:
    """Count how often each of `N` observations occurs in the trajectory matrix.

    >>> hankel_weights(6, 3).tolist()
    [1.0, 2.0, 3.0, 3.0, 2.0, 1.0]
    """
    t = np.arange(1.0, N + 1)
    return np.minimum(np.minimum(t, t[::-1]), min(L, N - L + 1))
