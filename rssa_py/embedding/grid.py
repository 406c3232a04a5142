"""Where the entries of a singular vector lie."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from rssa_py.support.arrays import Array, Indices


@dataclass(frozen=True, eq=False)
class Grid:
    """The true cells of a mask, numbered in column-major order.

    Shifts and filters move along the first `directions` axes. Any further axis only
    separates channels.
    """

    mask: Array
    directions: int = 1

    def stencil(self, offsets: Sequence[int], axis: int = 0) -> list[Indices]:
        """Lay increasing `offsets` along `axis` wherever all of them meet a cell.

        Returns, for each offset, the numbers of the cells that it meets.
        """
        flat = self.mask.ravel(order="F")
        numbers = np.where(flat, np.cumsum(flat) - 1, -1).reshape(self.mask.shape, order="F")
        room = max(self.mask.shape[axis] - offsets[-1], 0)
        met = [
            numbers.take(np.arange(offset, offset + room), axis).ravel(order="F")
            for offset in offsets
        ]
        inside = np.logical_and.reduce([cells >= 0 for cells in met])
        return [cells[inside] for cells in met]
