"""Shaped windows."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from rssa_py.support.arguments import public, whole_number
from rssa_py.support.arrays import Array
from rssa_py.support.records import ArrayRecord
from rssa_py.support.sizes import check_matrix


@dataclass(frozen=True, eq=False, repr=False)
class WindowShape(ArrayRecord):
    """A mask that takes as many axes as the data has. On its own it acts as a 2-D array."""

    name: Literal["circle", "triangle"]
    size: int

    def _array(self) -> Array:
        return self._mask(2)

    def _mask(self, ndim: int) -> Array:
        side = self.size if self.name == "triangle" else 2 * self.size - 1
        check_matrix(side, side ** (ndim - 1), f"The window {self}", "Make it smaller")
        if self.name == "triangle":
            return np.asarray(sum(np.indices([side] * ndim, sparse=True))) < self.size
        squares = sum(
            (axis - self.size + 1) ** 2 for axis in np.indices([side] * ndim, sparse=True)
        )
        return np.asarray(squares) <= (self.size - 1) ** 2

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
