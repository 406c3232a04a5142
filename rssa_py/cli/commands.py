"""What each subcommand computes."""

from argparse import Namespace
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from typing import TypeAlias

import numpy as np
import pandas as pd

from rssa_py import (
    auto_decompose,
    auto_forecast,
    reconstruct,
    rforecast,
    ssa,
    suggest_rank,
    suggest_window,
    vforecast,
)
from rssa_py.containers.time import continued
from rssa_py.forecasting.common import horizon
from rssa_py.support.alerts import warn
from rssa_py.support.arguments import choice

#: Takes the table and the options; returns the result, and notes for standard error.
Command: TypeAlias = Callable[[pd.DataFrame, Namespace], tuple[pd.DataFrame, list[str]]]

_FORECASTS: dict[str, Callable[..., Mapping[str, pd.DataFrame]]] = {
    "recurrent": rforecast,
    "vector": vforecast,
}


def decompose(table: pd.DataFrame, options: Namespace) -> tuple[pd.DataFrame, list[str]]:
    """Split the series into a column for each group, and the residual."""
    if _is_uneven(table):
        warn("The times are not evenly spaced, but the rows are analysed as equal steps.")
    if options.group:
        parts, notes = reconstruct(ssa(_data(table), options.L), _named_groups(options.group)), []
    else:
        parts = auto_decompose(_data(table), L=options.L)
        notes = [f"Chose {parts.method}. Set -L and --group to choose others."]
    return _columns([*parts.items(), ("residual", parts.residuals)]), notes


def forecast(table: pd.DataFrame, options: Namespace) -> tuple[pd.DataFrame, list[str]]:
    """Continue the series of each group into the future."""
    method = _FORECASTS[choice(options.method or "recurrent", "--method", list(_FORECASTS))]
    steps = horizon(options.horizon, "--horizon")
    if _is_uneven(table):
        warn(
            "The times are not evenly spaced, so the rows are analysed as equal steps and the "
            "forecast has no dates."
        )
        table = table.reset_index(drop=True)
    data = _data(table)
    if options.group:
        groups, s, notes = _named_groups(options.group), ssa(data, options.L), []
    elif options.L is None and options.method is None:
        found = auto_forecast(data, steps)
        bounds = [("lower", found.lower), ("upper", found.upper)]
        single = [(name, _without_level(frame)) for name, frame in bounds]
        note = f"Chose {found.method}. The bounds are for 95%. Set --group to choose by hand."
        return _columns([("forecast", found.mean), *single]), [note]
    else:
        s = ssa(data, suggest_window(data) if options.L is None else options.L)
        rank = suggest_rank(s)
        groups = {"forecast": f"1:{rank}" if rank else ""}
        notes = [f"Chose L={s.window} and rank {rank!r}. Set --group to choose by hand."]
    return _columns(list(method(s, groups, steps, drop=False).items())), notes


def _without_level(bounds: pd.DataFrame) -> pd.DataFrame:
    return bounds.droplevel(1, axis=1) if bounds.columns.nlevels > 1 else bounds


def _is_uneven(table: pd.DataFrame) -> bool:
    return continued(table.index, 0, 1) is None


def _data(table: pd.DataFrame) -> pd.DataFrame | pd.Series:
    """Several series, or one without the empty cells at its ends."""
    if table.shape[1] > 1:
        return table
    first, last = np.flatnonzero(table.iloc[:, 0].notna())[[0, -1]]
    return table.iloc[first : last + 1, 0]


def _named_groups(options: Sequence[str]) -> dict[str, str]:
    groups = {}
    for place, option in enumerate(options, 1):
        name, _, numbers = option.rpartition("=")
        name = name or f"F{place}"
        if name in groups:
            raise ValueError(f"Two groups are named {name!r}. Give each --group its own name.")
        if not numbers.strip():
            raise ValueError(f"--group {option!r} names no component. Write it like trend=1,4.")
        groups[name] = numbers
    return groups


def _columns(results: Sequence[tuple[str, pd.DataFrame | pd.Series]]) -> pd.DataFrame:
    """One table, with columns named GROUP, or SERIES_GROUP if there are several series."""
    named = [
        frame.add_suffix(f"_{name}") if frame.shape[1] > 1 else frame.set_axis([name], axis=1)
        for name, frame in ((name, pd.DataFrame(result)) for name, result in results)
    ]
    table = pd.concat(named, axis=1, sort=True)
    name, count = Counter([*table.columns, table.index.name]).most_common(1)[0]
    if count > 1:
        raise ValueError(f"Two output columns would be named {name!r}. Rename the --group.")
    return table
