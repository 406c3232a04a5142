"""``rssa decompose`` and ``rssa forecast``.

Every command takes the options, adds its notes for standard error, and returns its result.
"""

from argparse import Namespace
from collections.abc import Sequence

import numpy as np
import pandas as pd

from rssa_py import (
    auto_decompose,
    auto_forecast,
    rforecast,
    ssa,
    suggest_window,
    vforecast,
)
from rssa_py.cli import inputs, known
from rssa_py.cli.writing import Images, Result, require_distinct
from rssa_py.forecasting.common import horizon
from rssa_py.report.analysis import Analysis, analyse, has_gaps
from rssa_py.support.alerts import warn


def decompose(options: Namespace, notes: list[str]) -> Result:
    """Split series or an image into a part for each group, and the residual."""
    table, groups = inputs.read(options, notes), inputs.named_groups(options)
    data = table if isinstance(table, np.ndarray) else inputs.series_of(table)
    analysis = analyse(data, options.L, groups)
    notes += choices(analysis)
    parts = [*analysis.parts.items(), ("residual", analysis.parts.residuals)]
    return Images(parts) if analysis.is_image else side_by_side(parts)


def forecast(options: Namespace, notes: list[str]) -> Result:
    """Continue the series into the future."""
    method = vforecast if inputs.forecast_method(options) == "vector" else rforecast
    steps, groups = horizon(options.horizon, "--horizon"), inputs.named_groups(options)
    table = inputs.read_no_image(options, notes)
    if inputs.is_uneven(table):
        warn("The forecast has no dates, since the times are not evenly spaced.")
        table = table.reset_index(drop=True)
    data = inputs.series_of(table)
    if not groups and options.L is None and options.method is None:
        found = auto_forecast(data, steps)
        notes.append(
            f"Chose {found.method}. The bounds are for 95%. Set --group to choose by hand."
        )
        bounds = [("lower", found.lower), ("upper", found.upper)]
        single = [(name, _without_level(frame)) for name, frame in bounds]
        return side_by_side([("forecast", found.mean), *single])
    given, L = data, options.L
    if has_gaps(given):
        data = auto_decompose(given).series
        notes.append(_filling_note(int(np.sum(np.asarray(given.isna() & data.notna())))))
    if L is None and not groups:
        L = known.window(given) or suggest_window(data)
    s = ssa(data, L)
    if not groups:
        rank = known.rank(given, s)
        groups = {"forecast": f"1:{rank}" if rank else ""}
        notes.append(f"Chose L={s.window} and rank {rank!r}. Set --group to choose by hand.")
    return side_by_side(list(method(s, groups, steps, drop=False).items()))


def choices(analysis: Analysis) -> list[str]:
    """The notes on what the user left open."""
    count = int(analysis.filled.sum())
    if not analysis.automatic:
        return [_filling_note(count)] if count else []
    filled = f"filled {count} missing value(s); " if count else ""
    return [f"Chose {filled}{analysis.method}. Set -L and --group to choose others."]


def side_by_side(results: Sequence[tuple[object, pd.DataFrame | pd.Series]]) -> pd.DataFrame:
    """One table, with columns named GROUP, or SERIES_GROUP if there are several series."""
    named = [
        frame.add_suffix(f"_{name}") if frame.shape[1] > 1 else frame.set_axis([name], axis=1)
        for name, frame in ((name, pd.DataFrame(result)) for name, result in results)
    ]
    table = pd.concat(named, axis=1, sort=True)
    require_distinct([*table.columns, table.index.name])
    return table


def _filling_note(count: int) -> str:
    return f"First filled {count} missing value(s) automatically. Use rssa fill to choose how."


def _without_level(bounds: pd.DataFrame) -> pd.DataFrame:
    return bounds.droplevel(1, axis=1) if bounds.columns.nlevels > 1 else bounds
