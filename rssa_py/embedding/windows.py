"""Shaped windows."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from rssa_py.support.arguments import public, whole_number
from rssa_py.support.arrays import Array
from rssa_py.support.records import ArrayRecord


@dataclass(frozen=True, eq=False, repr=False)
class WindowShape(ArrayRecord):
    """A mask that takes as many axes as the data has. On its own it acts as a 2-D array."""

    name: Literal["circle", "triangle"]
    size: int

    def _array(self) -> Array:
        return self._mask(2)

    def _mask(self, ndim: int) -> Array:
        if self.name == "triangle":
            return np.indices([self.size] * ndim).sum(axis=0) < self.size
        offsets = np.indices([2 * self.size - 1] * ndim) - (self.size - 1)
        return (offsets**2).sum(axis=0) <= (self.size - 1) ** 2

    def __repr__(self) -> str:
        return f"{self.name}({self.size})"


@public
def circle(R: int) -> WindowShape:
    """A round window for ``ssa(x, wmask=...)``: the cells within R - 1 of the centre.

    Its side is 2R - 1. For data with more than two axes it is a ball.

    Examples
    --------
    >>> np.asarray(circle(2), int).tolist()
    [[0, 1, 0], [1, 1, 1], [0, 1, 0]]
    """
    return WindowShape("circle", whole_number(R, "The radius R", 1))


@public
def triangle(side: int) -> WindowShape:
    """A triangular window for ``ssa(x, wmask=...)``: the cells with i + j <= side + 1.

    For data with more than two axes it is a simplex.

    Examples
    --------
    >>> np.asarray(triangle(3), int).tolist()
    [[1, 1, 1], [1, 1, 0], [1, 0, 0]]
    """
    return WindowShape("triangle", whole_number(side, "side", 1))
