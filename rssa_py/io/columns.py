"""A table as every format hands it over: named columns that know their place in the file."""

import dataclasses
import functools
import itertools
from typing import Any

import numpy as np
import pandas as pd

from rssa_py.io.options import Options
from rssa_py.io.source import check_columns
from rssa_py.support.arguments import shown
from rssa_py.support.arrays import Array


class Stored(str):
    """The text of a cell that a spreadsheet stores as a number, so that its point is a point."""

    __slots__ = ()


@dataclasses.dataclass(eq=False)
class Column:
    name: str
    #: Stripped text in an array of objects, an array of numbers, or an index of times.
    cells: Any
    #: The number by which the user finds each cell, and the word for it.
    rows: Array
    unit: str
    options: Options
    #: Whether these are the labels of the rows, like R's row names, and so no series.
    labels: bool = False

    @property
    def is_text(self) -> bool:
        return self.cells.dtype == object

    @functools.cached_property
    def present(self) -> Array:
        """Which cells are not missing."""
        if not self.is_text:
            return ~np.asarray(pd.isna(self.cells))
        is_missing = self.options.missing_spellings.__contains__
        return ~np.fromiter(map(is_missing, map(str.lower, self.cells.tolist())), bool)

    @functools.cached_property
    def sample(self) -> list[str]:
        """The first few cells of text that are not missing."""
        spellings = self.options.missing_spellings
        cells = self.cells if self.is_text else []
        return list(itertools.islice((c for c in cells if c.lower() not in spellings), 20))

    def text(self, row: int) -> str:
        return str(self.cells[row])

    def take(self, rows: Array) -> "Column":
        return dataclasses.replace(self, cells=self.cells[rows], rows=self.rows[rows])

    def fault(self, row: Any, cause: str) -> ValueError:
        """An error about one cell."""
        place = f"{self.unit} {self.rows[row]}, column {shown(self.name)}"
        return ValueError(f"{place}: {shown(self.text(row))} {cause}")


@dataclasses.dataclass
class Table:
    columns: list[Column]
    #: What parts the cells of a text file. It hints at the decimal mark.
    delimiter: str | None = None
    #: Whether the names come from the file.
    named: bool = True
    #: The numbers that the lines above the table declare to stand for no value.
    codes: frozenset[float] = frozenset()


def typed_table(series: list[tuple[str, Any]], labels: pd.Index | None, options: Options) -> Table:
    """A table from a format that stores the type of each column."""
    check_columns(len(series))
    rows = np.arange(1, 1 + (len(series[0][1]) if series else 0))
    named = series if labels is None else [(str(labels.name or ""), labels), *series]
    columns = [Column(name, _cells(values), rows, "Row", options) for name, values in named]
    if labels is not None:
        columns[0].labels = True
    return Table(columns)


def matrix_table(values: Array, options: Options) -> Table:
    """One series, or one for each column of a matrix, under R's default names."""
    if values.ndim == 1:
        return typed_table([("value", values)], None, options)
    check_columns(values.shape[1])
    return typed_table([(f"V{n}", column) for n, column in enumerate(values.T, 1)], None, options)


def _cells(values: Any) -> Any:
    dtype = values.dtype
    if isinstance(dtype, pd.PeriodDtype):
        return pd.PeriodIndex(values).to_timestamp()
    if dtype.kind in "mM":
        return pd.Index(values).rename(None)
    if dtype.kind in "biufc":
        if isinstance(dtype, np.dtype):
            return np.asarray(values)
        return values.to_numpy(float, na_value=np.nan) if values.hasnans else np.asarray(values)
    cells = np.asarray(values, dtype=object)
    texts = [
        "" if absent else cell.strip() if isinstance(cell, str) else Stored(cell)
        for cell, absent in zip(cells, pd.isna(cells), strict=True)
    ]
    return np.array(texts, dtype=object)
