"""Results as DataFrames."""

from collections.abc import Hashable, Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np
import pandas as pd

from rssa_py.support.arrays import Array

Frame: TypeAlias = pd.DataFrame


def numbered_frame(columns: Mapping[str, Array], counter: str) -> Frame:
    """A table whose rows count from 1, under the heading `counter`."""
    frame = pd.DataFrame(dict(columns))
    return frame.set_axis(pd.RangeIndex(1, len(frame) + 1, name=counter))


def square_frame(values: Array, names: Sequence[Hashable]) -> Frame:
    """A table with the same names on its rows and columns."""
    index = pd.Index(list(names), tupleize_cols=False)
    return pd.DataFrame(np.array(values), index=index, columns=index)


def side_by_side(results: Mapping[Any, Any]) -> Frame:
    """A column for each result, or a (result, column) pair where results have several."""
    if not results:
        return pd.DataFrame()
    parts = [_as_pandas(result) for result in results.values()]
    indexes = [part.index for part in parts]
    if not all(index.equals(indexes[0]) for index in indexes):
        # Rows can be matched by label only if the labels are unique and of one type.
        if len({index.dtype for index in indexes}) > 1 or not all(i.is_unique for i in indexes):
            parts = [part.reset_index(drop=True) for part in parts]
        return pd.concat(parts, axis=1, keys=[*results], sort=True)
    return pd.concat(parts, axis=1, keys=[*results])


def column_names(table: Any) -> list[Hashable] | None:
    """The names of the columns of `table`, if it has any."""
    return list(table.columns) if isinstance(table, pd.DataFrame) else None


def _as_pandas(result: Any) -> Any:
    if isinstance(result, pd.Series | pd.DataFrame):
        return result
    if hasattr(result, "to_frame"):
        return result.to_frame()
    if isinstance(result, dict):
        return side_by_side(result)
    if isinstance(result, list) and result and np.ndim(result[0]):
        return side_by_side(dict(enumerate(result, 1)))
    if np.ndim(result) > 2:
        return pd.Series(
            np.ravel(result), pd.MultiIndex.from_product(list(map(range, result.shape)))
        )
    return pd.Series(result) if np.ndim(result) == 1 else pd.DataFrame(result)


def index_of(x: Any) -> pd.Index | None:
    """The index of a pandas object."""
    return x.index.copy() if isinstance(x, pd.Series | pd.DataFrame) else None


def numbered_matrix(values: Array, times: pd.Index | None, rows: str, columns: str) -> Frame:
    """A matrix whose rows and columns are labelled with the first `times`, or from 1."""
    labels = pd.RangeIndex(1, max(values.shape) + 1) if times is None else times
    height, width = values.shape
    return pd.DataFrame(
        np.array(values), labels[:height].rename(rows), labels[:width].rename(columns)
    )


def by_channel(results: Mapping[str, Any]) -> Any:
    """Results shaped like the data, as a table with a column for each, for every channel.

    Columns of channels give one table with (channel, result) columns, and a list or dict of
    channels gives a list or dict of tables.
    """
    first = next(iter(results.values()))
    if isinstance(first, dict):
        return {key: by_channel({n: r[key] for n, r in results.items()}) for key in first}
    if isinstance(first, list) and np.ndim(first[0]):
        return [
            by_channel(dict(zip(results, parts, strict=True)))
            for parts in zip(*results.values(), strict=True)
        ]
    table = side_by_side(results)
    if np.ndim(first) == 1:
        return table
    order = np.arange(table.shape[1]).reshape(len(results), -1).ravel(order="F")
    return table.iloc[:, order].swaplevel(axis=1)


def records_frame(rows: Sequence[Sequence[Any]], names: Sequence[str]) -> Frame:
    """A table with these rows."""
    return pd.DataFrame(list(rows), columns=list(names))
