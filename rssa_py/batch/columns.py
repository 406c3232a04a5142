"""Telling a long table from a wide one."""

import itertools
from collections.abc import Hashable
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from rssa_py.batch.problems import tell
from rssa_py.support.arguments import nearest, shown

_USUAL = {
    "id": ("id", "unique_id", "series_id", "item_id", "series"),
    "time": ("time", "ds", "date", "timestamp", "datetime"),
    "value": ("value", "y", "target"),
}
_REMEDY = (
    "For a long table, name its columns with id=, time= and value=. For a series in each column, "
    "put the times in the index and keep only the series."
)
# A table with more columns of whole numbers than this is not searched for an id and a time.
_MOST_KEYS = 6


class Columns(NamedTuple):
    """The names of the columns of a long table."""

    id: Hashable
    time: Hashable
    value: Hashable


def long_columns(table: pd.DataFrame, given: Columns) -> Columns | None:
    """The columns of a long table, or None for a wide one. `table` may be a sample of no rows."""
    names = list(table.columns)
    found = {role: name for role, name in given._asdict().items() if name is not None}
    for role, name in found.items():
        if name not in names:
            known = nearest(str(name), map(str, names[:50]))
            hint = "Call reset_index() first." if name in table.index.names else known
            raise ValueError(f"{role}={shown(name)} is not a column of the data. {hint}")
    asked = bool(found)
    for role, usual in _USUAL.items():
        free = [n for n in names if isinstance(n, str) and n.lower() in usual]
        free = [name for name in free if name not in found.values()]
        if role not in found and len(free) > 1 and (asked or role != "value" or found):
            raise ValueError(f"The {role} could be any of the columns {shown(free)}. {_REMEDY}")
        if role not in found and free:
            found[role] = free[0]
    if not asked and set(found) <= {"value"}:
        _check_wide(table)
        return None
    rest = [name for name in names if name not in found.values()]
    if "value" not in found and len(found) == 2 and len(rest) == 1:
        found["value"] = rest[0]
    if missing := [role for role in _USUAL if role not in found]:
        seen = ", ".join(f"the {role} {shown(name)}" for role, name in found.items())
        raise ValueError(f"The table has {seen}, but no clear {' or '.join(missing)}. {_REMEDY}")
    if len(set(found.values())) < 3 or any(names.count(name) > 1 for name in found.values()):
        raise ValueError(
            f"id, time and value must be three different columns, each with a name of its own, "
            f"not {shown(list(found.values()))}."
        )
    return Columns(**found)


def warn_if_long(table: pd.DataFrame) -> None:
    """Warn of two numeric columns that behave as the id and the time of a long table do."""
    if not 3 <= table.shape[1] <= 50:
        return
    columns = [(name, column) for name, column in table.items() if column.dtype.kind in "iuf"]
    keys = [(name, column.to_numpy(float, na_value=np.nan)) for name, column in columns]
    keys = [(n, v) for n, v in keys if np.isfinite(v).all() and 1 < len(pd.unique(v)) < len(v)]
    for (id_name, ids), (time_name, times) in itertools.permutations(keys[:_MOST_KEYS], 2):
        order = np.lexsort((times, ids))
        steps = np.diff(times[order])[np.diff(ids[order]) == 0]
        if len(steps) < 0.75 * len(ids) or (usual := np.median(steps)) <= 0:
            continue
        if np.isclose(steps, usual, rtol=0.05, atol=0).mean() > 0.9:
            tell(
                f"Each column is analysed as a series, but {shown(id_name)} and "
                f"{shown(time_name)} look like the id and the time of a long table. {_REMEDY}"
            )
            return


def _check_wide(table: pd.DataFrame) -> None:
    levels = [str(name).lower() for name in table.index.names]
    if table.index.nlevels > 1 or levels[0] in _USUAL["id"][1:]:
        raise ValueError(
            f"The index has the level(s) {shown(list(table.index.names))}, as a long table does. "
            f"Call reset_index() first. {_REMEDY}"
        )
    for place, dtype in enumerate(table.dtypes):
        if dtype.kind not in "biufc" and _holds_labels(table.iloc[:, place]):
            raise TypeError(
                f"Column {shown(table.columns[place])} holds {dtype}, not numbers. {_REMEDY}"
            )


def _holds_labels(column: Any) -> bool:
    """Numbers with some stray text are a series, which fails on its own."""
    if column.dtype.kind in "mM" or isinstance(column.dtype, pd.CategoricalDtype | pd.PeriodDtype):
        return True
    if not len(column):
        return pd.api.types.is_string_dtype(column.dtype) and column.dtype != object
    known = column.dropna().astype(object)
    return bool(len(known)) and bool(pd.to_numeric(known, errors="coerce").isna().all())
