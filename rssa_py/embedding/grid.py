"""Where the entries of a singular vector lie."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from rssa_py.support.arrays import Array, Indices
from rssa_py.support.sizes import check_vectors


@dataclass(frozen=True, eq=False)
class Grid:
    """The true cells of a mask, numbered in column-major order.

    Shifts and filters move along the leading axes, one for each entry of `circular`, which
    says whether that axis closes into a circle. Any further axis only separates channels.
    """

    mask: Array
    circular: tuple[bool, ...] = (False,)

    @property
    def directions(self) -> int:
        return len(self.circular)

    def keeping(self, kept: Array) -> "Grid":
        """The grid of the cells for which `kept`, with an entry for each cell, is true."""
        flat = self.mask.flatten(order="F")
        flat[flat] = kept
        return replace(self, mask=flat.reshape(self.mask.shape, order="F"))

    def stencil(self, offsets: Sequence[int], axis: int = 0) -> list[Indices]:
        """`cover` for offsets along one axis."""
        if self.mask.ndim == 1 and not self.circular[0] and self.mask.all():
            return [np.arange(len(self.mask) - max(offsets)) + offset for offset in offsets]
        return self.cover(np.outer(offsets, np.arange(self.directions) == axis))

    def cover(self, offsets: Array) -> list[Indices]:
        """Lay a pattern, with a row for each of its points, wherever all of them meet a cell.

        Returns, for each point, the numbers of the cells that it meets.
        """
        flat = self.mask.ravel(order="F")
        check_vectors(len(offsets), len(flat), "Use a shorter filter", "shifted vectors")
        numbers = np.where(flat, np.cumsum(flat) - 1, -1).reshape(self.mask.shape, order="F")
        met = []
        for offset in offsets:
            shifted = numbers
            for axis, closed in enumerate(self.circular):
                side = self.mask.shape[axis]
                room = side if closed else max(side - offsets[:, axis].max(), 0)
                shifted = shifted.take((offset[axis] + np.arange(room)) % side, axis)
            met.append(shifted.ravel(order="F"))
        inside = np.logical_and.reduce([cells >= 0 for cells in met])
        return [cells[inside] for cells in met]
