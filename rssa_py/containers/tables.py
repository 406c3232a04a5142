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
    return pd.concat([_as_pandas(result) for result in results.values()], axis=1, keys=[*results])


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
    return pd.Series(result) if np.ndim(result) == 1 else pd.DataFrame(result)
