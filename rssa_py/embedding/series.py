"""The embedding of one series, or of several channels side by side."""

import itertools
import math
from collections.abc import Sequence

import numpy as np

from rssa_py.embedding.base import Embedding
from rssa_py.embedding.grid import Grid
from rssa_py.embedding.hankel import FormedHankel, HankelMatrix, antidiagonal_sums
from rssa_py.embedding.tiling import Tiling
from rssa_py.linalg.operator import LinearMap
from rssa_py.linalg.triples import Triples
from rssa_py.support.arguments import whole_number
from rssa_py.support.arrays import Array

# Up to this size, plain products are faster than transforms.
_FORMED_ENTRIES = 50_000


class SeriesEmbedding(Embedding):
    """Slides a window of `L` points along each channel. The channels may differ in length."""

    def __init__(self, lengths: Sequence[int], L: int) -> None:
        self.lengths, self.L = tuple(lengths), L
        #: The number of columns that each channel gives.
        self.widths = tuple(N - L + 1 for N in lengths)
        self.shape = (L, sum(self.widths))
        self._tiling = Tiling(lengths, L)

    @property
    def weights(self) -> Array:
        return self._tiling.weights

    @property
    def window(self) -> Grid:
        return Grid(np.ones(self.L, bool))

    @property
    def positions(self) -> Grid:
        return Grid(np.arange(max(self.widths))[:, None] < np.array(self.widths))

    def matrix(self, values: Array) -> LinearMap:
        small = math.prod(self.shape) <= _FORMED_ENTRIES
        return (FormedHankel if small else HankelMatrix)(values, self._tiling)

    def accumulate(self, triples: Triples) -> Array:
        return antidiagonal_sums(triples, self._tiling)


def window_length(L: object, lengths: Sequence[int]) -> int:
    """Check a window length for channels of these lengths. None gives half the shortest."""
    N = min(lengths)
    if L is None:
        return (N + 1) // 2
    single = L[0] if isinstance(L, list | tuple | np.ndarray) and np.shape(L) == (1,) else L
    length = whole_number(single, "The window length L")
    if not 1 <= length <= N:
        holder = "series" if len(lengths) == 1 else "shortest channel"
        raise ValueError(
            f"The window length L={length} is out of range: the {holder} has N={N} points, so L "
            f"must be from 1 to {N}. Choose one in that range, such as the default {(N + 1) // 2}."
        )
    return length


def split(array: Array, sizes: Sequence[int]) -> list[Array]:
    """Cut the rows of `array` into consecutive blocks of these sizes."""
    bounds = itertools.pairwise(itertools.accumulate(sizes, initial=0))
    return [array[start:stop] for start, stop in bounds]
