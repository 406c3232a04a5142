"""Long tables, in which each row has the id of its series, a time and a value."""

import dataclasses

import numpy as np
import pandas as pd

from rssa_py.io import roles
from rssa_py.io.columns import Column, Table
from rssa_py.io.options import Options
from rssa_py.io.regular import completed
from rssa_py.io.table import merged, values_of, with_count, without_empty_rows
from rssa_py.io.times import joined, read_times
from rssa_py.support.alerts import warn
from rssa_py.support.arguments import shown
from rssa_py.support.arrays import Array

ID_NAMES = ("unique_id", "id", "series_id", "item_id", "series")


def long_table(table: Table, options: Options) -> pd.DataFrame | None:
    """The columns id, time and value, series by series with their gaps; None if it is wide."""
    if (key := _id_column(table, options)) is None:
        return None
    rest = dataclasses.replace(table, columns=[c for c in table.columns if c is not key])
    numbers, spell = roles.number_reader(rest), options.spell
    if not (parts := roles.time_columns(rest, options, numbers)):
        raise ValueError(
            f"A table with ids needs times too. Name their column with {spell('time')}."
        )
    series = roles.series_columns(rest, parts, options)
    if len(series) > 1:
        raise ValueError(
            f"A table with ids takes one column of values, not {shown([c.name for c in series])}. "
            f"Pick one with {spell('column')}."
        )
    (*parts, key), series = without_empty_rows([*parts, key], series)
    ids = key.cells if key.is_text else np.array([_id_text(cell) for cell in key.cells], object)
    if (ids == "").any():
        raise key.fault(np.argmax(ids == ""), "is no id. Give every row the id of its series.")
    codes, names = pd.factorize(ids)
    times = read_times(parts, numbers, stacked=True)
    frame = values_of(series, numbers, table.codes).set_axis(
        pd.MultiIndex.from_arrays([codes, times])
    )
    if not frame.index.is_unique:
        frame = merged(frame, joined(parts), options)
    frame, rows = frame.sort_index(), len(frame)
    if not options.close_gaps:
        frame = _with_gaps(frame, names)
    labels = [names[frame.index.get_level_values(0)].astype(str), frame.index.get_level_values(1)]
    result = pd.DataFrame(dict(enumerate([*labels, frame.iloc[:, 0].to_numpy()])))
    result = result.set_axis([key.name or "id", times.name, series[0].name], axis=1)
    return with_count(result, len(frame) - rows, options)


def _id_text(value: object) -> str:
    return "" if value != value else str(value).removesuffix(".0")


def _id_column(table: Table, options: Options) -> Column | None:
    """The column that is named, or one that tells apart the rows that share a time."""
    if options.id is not None:
        return roles.picked([options.id], table.columns, "column")[0]
    parts = roles.time_columns(table, options, roles.number_reader(table))
    others = [c for c in table.columns if c not in parts and not c.labels]
    if not parts or len(others) < 2:
        return None
    named = [c for name in ID_NAMES for c in others if c.name.lower() == name]
    # An id that changes with every row only numbers the rows.
    if named and len(set(named[0].cells)) < len(named[0].cells):
        return named[0]
    source = joined(parts)
    times = source.cells[source.present]
    if len(set(times)) == len(times):
        return None
    words = [c for c in others if roles.is_remark(c) and len(set(c.cells[c.present])) > 1]
    if len(words) == 1:
        return words[0]
    if options.duplicates:
        return None
    raise source.take(source.present).fault(
        pd.Index(times).duplicated().argmax(),
        f"repeats a time. Name the column that tells the series apart with {options.spell('id')}, "
        f"or merge the rows with {options.spell('duplicates', 'mean')}.",
    )


def _with_gaps(frame: pd.DataFrame, names: Array) -> pd.DataFrame:
    """Put in the times that each series lacks between its own first and last."""
    codes, times = frame.index.get_level_values(0).to_numpy(), frame.index.get_level_values(1)
    suspects = np.arange(len(names))
    added: list[tuple[Array, pd.Index]] = []
    if (shared := completed(times.unique().sort_values())) is not None:
        places = shared.get_indexer(times)
        skipped = np.where(np.diff(codes) == 0, np.diff(places) - 1, 0)
        # A series that lacks more than a few of the shared times may have a step of its own.
        sparse = 10 * np.bincount(codes[:-1], skipped, len(names)) > np.bincount(codes)
        suspects, skipped = np.flatnonzero(sparse), skipped * ~sparse[codes[:-1]]
        before = np.repeat(np.arange(len(skipped)), skipped)
        into_gap = np.arange(len(before)) - np.searchsorted(before, before)
        added.append((codes[before], shared[places[before] + 1 + into_gap]))
    uneven = []
    known: dict[bytes, pd.Index | None] = {}
    for code in suspects:
        own = times[np.searchsorted(codes, code) : np.searchsorted(codes, code, "right")]
        if (pattern := pd.util.hash_pandas_object(own).to_numpy().tobytes()) not in known:
            full = completed(own)
            known[pattern] = None if full is None else full.difference(own)
        if (absent := known[pattern]) is None:
            uneven.append(names[code])
        elif len(absent):
            added.append((np.full(len(absent), code), absent))
    if uneven:
        warn(
            f"The times of {len(uneven)} series are not evenly spaced, as in {shown(uneven[0])}, "
            "but their rows count as equal steps."
        )
    if not any(len(more) for more, _ in added):
        return frame
    every_code = np.concatenate([codes, *(more for more, _ in added)])
    every_time = times.append([absent for _, absent in added])
    return frame.reindex(pd.MultiIndex.from_arrays([every_code, every_time])).sort_index()
