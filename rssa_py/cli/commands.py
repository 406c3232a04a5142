"""What each subcommand computes."""

from argparse import Namespace
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from typing import TypeAlias

import numpy as np
import pandas as pd

from rssa_py import Decomposition, reconstruct, rforecast, ssa, vforecast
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
# Singular values below this part of the largest are rounding errors.
_NEGLIGIBLE = 1e-10


def decompose(table: pd.DataFrame, options: Namespace) -> tuple[pd.DataFrame, list[str]]:
    """Split the series into a column for each group, and the residual."""
    if _is_uneven(table):
        warn("The times are not evenly spaced, but the rows are analysed as equal steps.")
    s = _decomposition(table, options)
    if options.group:
        parts, notes = reconstruct(s, _named_groups(options.group)), []
    else:
        leading, note = _leading_components(s)
        parts, notes = reconstruct(s, leading), [note]
    return _columns([*parts.items(), ("residual", parts.residuals)]), notes


def forecast(table: pd.DataFrame, options: Namespace) -> tuple[pd.DataFrame, list[str]]:
    """Continue the series of each group into the future."""
    method = _FORECASTS[choice(options.method, "--method", list(_FORECASTS))]
    steps = horizon(options.horizon, "--horizon")
    if _is_uneven(table):
        warn(
            "The times are not evenly spaced, so the rows are analysed as equal steps and the "
            "forecast has no dates."
        )
        table = table.reset_index(drop=True)
    s = _decomposition(table, options)
    if options.group:
        groups, notes = _named_groups(options.group), []
    else:
        leading, note = _leading_components(s)
        groups, notes = {"F1": leading}, [note]
    return _columns(list(method(s, groups, steps, drop=False).items())), notes


def _is_uneven(table: pd.DataFrame) -> bool:
    return continued(table.index, 0, 1) is None


def _decomposition(table: pd.DataFrame, options: Namespace) -> Decomposition:
    if table.shape[1] > 1:
        return ssa(table, options.L)
    first, last = np.flatnonzero(table.iloc[:, 0].notna())[[0, -1]]
    return ssa(table.iloc[first : last + 1], options.L, kind="1d-ssa")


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


def _leading_components(s: Decomposition) -> tuple[str, str]:
    """The components above twice the median of `sigma`, and a note that says so."""
    level = max(2 * np.median(s.sigma), _NEGLIGIBLE * s.sigma[0])
    group = f"1:{max(1, int((s.sigma > level).sum()))}"
    note = (
        f"Using L={s.window} and components {group}, which stand out among the first "
        f"{len(s.sigma)}. Set -L and --group to choose others."
    )
    return group, note


def _columns(results: Sequence[tuple[str, pd.DataFrame]]) -> pd.DataFrame:
    """One table, with columns named GROUP, or SERIES_GROUP if there are several series."""
    named = [
        frame.add_suffix(f"_{name}") if frame.shape[1] > 1 else frame.set_axis([name], axis=1)
        for name, frame in results
    ]
    table = pd.concat(named, axis=1, sort=True)
    name, count = Counter([*table.columns, table.index.name]).most_common(1)[0]
    if count > 1:
        raise ValueError(f"Two output columns would be named {name!r}. Rename the --group.")
    return table
