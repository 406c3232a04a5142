"""Lagged vectors of many short series at once, and their squared projections."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from rssa_py.significance.data import split
from rssa_py.support.arrays import Array

#: Work arrays hold about this many numbers.
BLOCK = 2**18


@dataclass(frozen=True)
class Lagging:
    """The columns of the trajectory matrix, or with `right` its rows.

    The matrix has `count` of them, each of length `size`.
    """

    lengths: tuple[int, ...]
    L: int
    right: bool = False

    @property
    def widths(self) -> tuple[int, ...]:
        """K for each channel."""
        return tuple(N - self.L + 1 for N in self.lengths)

    @property
    def size(self) -> int:
        return sum(self.widths) if self.right else self.L

    @property
    def count(self) -> int:
        return self.L if self.right else sum(self.widths)

    @property
    def rank(self) -> int:
        return min(self.size, self.count)

    def blocks(self, series: Array) -> Iterator[Array]:
        """The lagged vectors of each row of `series`, some at a time: (series, vectors, size)."""
        channels = split(series, self.lengths)
        windows = [sliding_window_view(channel, self.L, axis=1) for channel in channels]
        step = max(BLOCK // (len(series) * self.size), 64)
        if self.right:
            for start in range(0, self.L, step):
                yield np.concatenate([w[..., start : start + step].mT for w in windows], axis=2)
        else:
            for window in windows:
                for start in range(0, window.shape[1], step):
                    yield np.ascontiguousarray(window[:, start : start + step])

    def powers(self, series: Array, vectors: Array) -> Array:
        """The sum of squared projections, for each row of `series` and column of `vectors`."""
        total = np.zeros((len(series), vectors.shape[1]))
        for block in self.blocks(series):
            products = (block.reshape(-1, self.size) @ vectors).reshape(*block.shape[:2], -1)
            total += np.einsum("gnk,gnk->gk", products, products)
        return total
