"""How the user held the data, and the way back to it from plain arrays."""

import math
from abc import ABC, abstractmethod
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from rssa_py.containers.time import span
from rssa_py.support.arrays import Array


class Stretch(NamedTuple):
    """Values of one channel. `start` counts from its first observation, and may be negative."""

    values: Array
    start: int = 0


class Labels(ABC):
    """Everything about the user's container except its numbers."""

    #: For each channel, the rows from its first to its last observation.
    observed: tuple[range, ...]
    #: For each channel, the rows that its container has.
    totals: tuple[int, ...]

    @property
    def lengths(self) -> tuple[int, ...]:
        return tuple(len(rows) for rows in self.observed)

    @property
    def names(self) -> list[Hashable] | None:
        """The names of the channels, if they have any."""
        return None

    @abstractmethod
    def place(self, stretches: Sequence[Stretch], *, whole: bool) -> Any:
        """A container of the user's type, with a stretch in each channel and NaN elsewhere.

        It has the rows that the stretches cover, and with `whole` all the original rows too.
        The container takes over the arrays.
        """

    @abstractmethod
    def unlabelled(self) -> "Labels":
        """The same layout, held in bare arrays."""

    def restore(self, values: Array, *, plain: bool = False) -> Any:
        """Flat data in the user's container, or with `plain` as a vector."""
        ends = np.cumsum(self.lengths).tolist()
        parts = [values[end - size : end] for end, size in zip(ends, self.lengths, strict=True)]
        labels = self.unlabelled() if plain else self
        placed = labels.place([Stretch(part) for part in parts], whole=True)
        return as_one_array(placed).ravel(order="F") if plain else placed


@dataclass(frozen=True, eq=False)
class SeriesLabels(Labels):
    """One series: a pandas Series if `index` is set, else a list or an array."""

    observed: tuple[range, ...]
    totals: tuple[int, ...]
    index: pd.Index | None = None
    name: Hashable = None
    as_list: bool = False

    def place(self, stretches: Sequence[Stretch], *, whole: bool) -> Any:
        table, rows = _aligned(stretches, self.observed, self.totals[0] if whole else None)
        if self.index is not None:
            index = span(self.index, rows.start, rows.stop)
            return pd.Series(table[:, 0], index=index, name=self.name, copy=False)
        return table[:, 0].tolist() if self.as_list else table[:, 0]

    def unlabelled(self) -> Labels:
        return SeriesLabels(self.observed, self.totals)


@dataclass(frozen=True, eq=False)
class TableLabels(Labels):
    """A channel per column: a DataFrame if `index` is set, else an array."""

    observed: tuple[range, ...]
    totals: tuple[int, ...]
    index: pd.Index | None = None
    columns: pd.Index | None = None

    @property
    def names(self) -> list[Hashable] | None:
        return None if self.columns is None else list(self.columns)

    def place(self, stretches: Sequence[Stretch], *, whole: bool) -> Any:
        if self.index is None and not whole:
            # Without an index nothing could say where the rows lie, so row k is step k.
            return np.column_stack([stretch.values for stretch in stretches])
        table, rows = _aligned(stretches, self.observed, self.totals[0] if whole else None)
        if self.index is None:
            return table
        index = span(self.index, rows.start, rows.stop)
        return pd.DataFrame(table, index=index, columns=self.columns, copy=False)

    def unlabelled(self) -> Labels:
        return TableLabels(self.observed, self.totals)


class ListLabels(Labels):
    """A list of series, or a dict of them if `keys` is set."""

    def __init__(self, channels: Sequence[Labels], keys: Sequence[Hashable] | None) -> None:
        self._channels, self._keys = channels, keys
        self.observed = tuple(channel.observed[0] for channel in channels)
        self.totals = tuple(channel.totals[0] for channel in channels)

    @property
    def names(self) -> list[Hashable] | None:
        return None if self._keys is None else list(self._keys)

    def place(self, stretches: Sequence[Stretch], *, whole: bool) -> Any:
        placed = [
            channel.place([stretch], whole=whole)
            for channel, stretch in zip(self._channels, stretches, strict=True)
        ]
        return placed if self._keys is None else dict(zip(self._keys, placed, strict=True))

    def unlabelled(self) -> Labels:
        return ListLabels([channel.unlabelled() for channel in self._channels], None)


class ArrayLabels(Labels):
    """An image or any other array, held as one channel in column-major order."""

    def __init__(
        self,
        shape: tuple[int, ...],
        axes: tuple[pd.Index, pd.Index] | None = None,
        as_list: bool = False,
    ) -> None:
        self.shape, self._axes, self._as_list = shape, axes, as_list
        self.totals = (math.prod(shape),)
        self.observed = (range(self.totals[0]),)

    def place(self, stretches: Sequence[Stretch], *, whole: bool) -> Any:
        array = stretches[0].values.reshape(self.shape, order="F")
        if self._axes is not None:
            return pd.DataFrame(array, *self._axes, copy=False)
        return array.tolist() if self._as_list else array

    def unlabelled(self) -> Labels:
        return ArrayLabels(self.shape)


def as_one_array(container: Array | list[Array]) -> Array:
    """Make a list of channels into columns, the shorter ones padded at the top as in Rssa."""
    if not isinstance(container, list):
        return container
    rows = max(len(channel) for channel in container)
    padded = [np.append(np.full(rows - len(channel), np.nan), channel) for channel in container]
    return np.column_stack(padded)


def _aligned(
    stretches: Sequence[Stretch], observed: Sequence[range], original_rows: int | None
) -> tuple[Array, range]:
    """The stretches as the columns of one table, and the rows that it covers."""
    covered = [
        range(rows.start + start, rows.start + start + len(values))
        for (values, start), rows in zip(stretches, observed, strict=True)
    ]
    bounds = covered if original_rows is None else [*covered, range(original_rows)]
    rows = range(min(part.start for part in bounds), max(part.stop for part in bounds))
    if covered == [rows]:
        return stretches[0].values[:, None], rows
    table = np.full((len(rows), len(stretches)), np.nan, stretches[0].values.dtype, order="F")
    for column, part, stretch in zip(table.T, covered, stretches, strict=True):
        column[part.start - rows.start : part.stop - rows.start] = stretch.values
    return table, rows
