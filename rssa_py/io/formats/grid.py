"""The cells of a text file or a sheet, before it is known where the table lies."""

import re
from collections.abc import Sequence

import numpy as np

from rssa_py.io.dates import is_clock, is_date
from rssa_py.io.numbers import is_number
from rssa_py.io.source import check_columns
from rssa_py.support.arrays import Array

# What a program writes in place of a number that it could not compute.
_FAILED = re.compile(r"[-+]?inf(inity)?|#[A-Z/0]+[!?]", re.IGNORECASE)


def is_value(cell: str) -> bool:
    """Whether a cell is data, and no name or remark."""
    return is_number(cell) or is_date(cell) or is_clock(cell) or bool(_FAILED.fullmatch(cell))


def is_comment(first_cell: str) -> bool:
    return first_cell == "#" or first_cell.startswith("# ")


class Grid:
    """Rows of any lengths, kept end to end so that a column is one step to take."""

    def __init__(self, cells: list[str], widths: Sequence[int], numbers: Array, unit: str) -> None:
        self.widths = np.array(widths, dtype=np.int64)
        check_columns(self.widths.max(initial=0))
        #: The number of each row as the user sees it, and the word for it.
        self.numbers, self.unit = numbers, unit
        self._cells = np.array([*cells, ""], dtype=object)
        self._starts = np.cumsum(self.widths) - self.widths
        self._filled_before = np.r_[0, np.cumsum(self._cells != "")]
        #: How many cells of each row are not empty.
        self.filled = self.filled_from(0, np.arange(len(widths)))

    def row(self, place: int, most: int | None = None) -> list[str]:
        start, width = self._starts[place], self.widths[place]
        return self._cells[start : start + min(width, most or width)].tolist()

    def column(self, place: int, rows: Array) -> Array:
        """A column, with empty cells where rows are too short."""
        return self._cells[np.where(place < self.widths[rows], self._starts[rows] + place, -1)]

    def filled_from(self, place: int, rows: Array) -> Array:
        """How many cells of each row are not empty, from a column on."""
        starts, widths = self._starts[rows], self.widths[rows]
        before = self._filled_before
        return before[starts + widths] - before[starts + np.minimum(place, widths)]
