"""Matrices of correlations between groups."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np

from rssa_py.containers.tables import Frame, square_frame
from rssa_py.support.arrays import Array, read_only, rescaled
from rssa_py.support.display import frame_table
from rssa_py.support.records import ArrayRecord
from rssa_py.support.sizes import check_matrix


@dataclass(frozen=True, eq=False, repr=False)
class WCorMatrix(ArrayRecord):
    """Signed correlations between groups.

    It acts as a NumPy matrix, indexed from 0, and also takes two names: ``w["F1", "F2"]``.
    """

    values: Array
    names: tuple[Hashable, ...]

    def _array(self) -> Array:
        return self.values

    def __getitem__(self, key: Any) -> Any:
        parts = key if isinstance(key, tuple) else (key,)
        return self.values[tuple(self._position(part) for part in parts)]

    def __repr__(self) -> str:
        return f"WCorMatrix\n{self.to_frame().round(4)!r}"

    def _caption(self) -> str:
        return "WCorMatrix"

    def _table(self) -> str:
        return frame_table(self.to_frame().round(4))

    def to_frame(self) -> Frame:
        """The matrix, with the names of the groups on its rows and columns."""
        return square_frame(self.values, self.names)

    def _position(self, part: Any) -> Any:
        if not isinstance(part, str):
            return part
        if part not in self.names:
            raise KeyError(f"There is no group named {part!r}. The groups are {self.names}.")
        return self.names.index(part)


def check_count(count: int) -> None:
    """Refuse the correlations of too many groups, before their series are made."""
    check_matrix(count, count, "The correlations", "Compare fewer groups")


def cosines(vectors: Iterable[Array], names: Iterable[Hashable]) -> WCorMatrix:
    """The cosines of the angles between vectors of any scale."""
    check_count(len(names := tuple(names)))
    rows = np.array([rescaled(vector)[0].ravel() for vector in vectors])
    return correlations(rows.conj() @ rows.T if len(rows) else np.empty((0, 0)), names)


def correlations(products: Array, names: Iterable[Hashable]) -> WCorMatrix:
    """Normalise inner products. As in Rssa, a zero vector has NaN beside a diagonal of 1."""
    lengths = np.sqrt(np.abs(products.diagonal()))
    lengths[lengths == 0] = np.nan
    values = products * np.outer(1 / lengths, 1 / lengths)
    np.fill_diagonal(values, 1)
    if np.isrealobj(values):
        values = np.clip((values + values.T) / 2, -1, 1)
    return WCorMatrix(read_only(values), tuple(names))


def strongest(matrix: WCorMatrix) -> float:
    """The real part of the largest correlation, in size, between two different groups."""
    others = np.nan_to_num(matrix.values - np.eye(len(matrix)))
    return float(others.flat[np.abs(others).argmax()].real) if others.size else 0.0
