"""``rssa batch``."""

import re
import warnings
from argparse import Namespace
from collections.abc import Mapping
from typing import Any, TypeAlias

import numpy as np
import pandas as pd

from rssa_py import batch as many
from rssa_py.cli import inputs
from rssa_py.cli.commands import side_by_side
from rssa_py.cli.reading import read_input
from rssa_py.cli.writing import Result, require_distinct
from rssa_py.forecasting.common import horizon
from rssa_py.support.alerts import warn
from rssa_py.support.arguments import choice

#: The named results, each in the form of the data, and the table of failures.
Parts: TypeAlias = tuple[list[tuple[str, pd.DataFrame]], pd.DataFrame]


def batch(options: Namespace, notes: list[str]) -> Result:
    """Forecast or decompose many series, each on its own."""
    forecasting = choice(options.task, "--task", ["forecast", "decompose"]) == "forecast"
    groups = inputs.named_groups(options)
    if forecasting and not groups and (options.L is not None or options.method):
        raise ValueError(
            "-L and --method are for groups. Add --group, as in 1:6, or leave them out."
        )
    if options.method and not forecasting:
        raise ValueError("--method is for forecasts. Leave it out, or set --task forecast.")
    table = inputs.no_image(read_input(options, long=True), options)
    notes += (added := inputs.added_times(table))
    long = table.dtypes.iloc[0].kind not in "fiu"
    keys = dict(zip(("id", "time", "value"), table, strict=True)) if long else {}
    if long and forecasting and options.close_gaps:
        table = _continuable(table, keys["id"], keys["time"])
    task = _forecasts if forecasting else _decompositions
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        parts, failures = task(table, groups, options, notes, return_failures=True, **keys)
    for item in caught:
        # The library opens its warning with a summary of the failures, which are listed below.
        if doubt := str(item.message).rpartition("table of all failures.")[2]:
            warn(doubt)
    total = table[keys["id"]].nunique(dropna=False) if long else table.shape[1]
    reasons = [_reason(row, long=long, closable=bool(added)) for row in failures.itertuples()]
    if len(reasons) == total:
        raise ValueError(f"No series could be analysed. {reasons[0]}")
    notes += [f"Series {reason}" for reason in reasons]
    empty = f" The other {len(reasons):,} have empty cells." if reasons else ""
    notes.append(f"Analysed {total - len(reasons):,} of {total:,} series.{empty}")
    if not long:
        return side_by_side(parts)
    require_distinct([keys["id"], keys["time"], *(name for name, _ in parts)])
    values = [part[keys["value"]].rename(name) for name, part in parts]
    return pd.concat([parts[0][1][[keys["id"], keys["time"]]], *values], axis=1).rename_axis(None)


def _continuable(table: pd.DataFrame, key: Any, time: Any) -> pd.DataFrame:
    """A long table whose rows are numbered, if the times of any series cannot be continued."""
    series = table.set_index(time).groupby(key, sort=False)
    if not any(inputs.is_uneven(rows) for _, rows in series):
        return table
    warn(
        f"The forecast has no dates, since the times are not evenly spaced: {time!r} counts the "
        "rows of each series from 0."
    )
    return table.assign(**{time: series.cumcount().to_numpy()})


def _reason(failure: Any, *, long: bool, closable: bool) -> str:
    """Why a series failed. For gaps, remedies of the command replace those for Python."""
    message = failure.message
    if failure.reason == "gaps":
        cause = " ".join(s for s in re.split(r"(?<=\.) ", message) if "gapfill" not in s)
        fill = "rssa fill, a series at a time" if long else "rssa fill"
        close = " Or pass --close-gaps, if the times that the file lacks are holidays."
        message = (
            f"{cause} To fill the gaps, leave out --group or use {fill}.{close if closable else ''}"
        )
    return f"{failure.series!r} failed ({failure.reason}): {message}"


def _forecasts(
    data: pd.DataFrame, groups: dict[str, str], options: Namespace, notes: list[str], **keys: Any
) -> Parts:
    steps = horizon(options.horizon, "--horizon")
    if groups:
        method = inputs.forecast_method(options)
        found, failures = many.forecast(data, options.L, groups, steps, method, **keys)
        notes.append(f"Made {method} forecasts of {steps} steps, with {_window(options)}.")
        return list(found.items() if isinstance(found, Mapping) else [(*groups, found)]), failures
    found, failures = many.auto_forecast(data, steps, level=0.95, **keys)
    notes.append(
        f"Chose a forecast of {steps} steps for each series. The bounds are for 95%. Set --group "
        "to choose by hand, or --task decompose for the parts."
    )
    return list(zip(["forecast", "lower", "upper"], found.values(), strict=True)), failures


def _decompositions(
    data: pd.DataFrame, groups: dict[str, str], options: Namespace, notes: list[str], **keys: Any
) -> Parts:
    if not groups:
        found, failures = many.auto_decompose(data, L=options.L, **keys)
        notes.append("Chose a trend and periods for each series. Set --group to choose by hand.")
        return list(zip(["Trend", "Seasonal", "residual"], found.values(), strict=True)), failures
    # The residual lacks each component once, even if it is in two groups.
    together = list(groups.values())
    found, failures = many.reconstruct(data, options.L, [*together, together], **keys)
    *parts, residual = found.values()
    columns = [keys["value"]] if "value" in keys else list(data)
    residual[columns] = np.asarray(data[columns] - residual[columns])
    notes.append(f"Decomposed with {_window(options)}.")
    return [*zip(groups, parts, strict=True), ("residual", residual)], failures


def _window(options: Namespace) -> str:
    return "L at half of each series" if options.L is None else f"L={options.L}"
