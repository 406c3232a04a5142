"""The arguments of a call to its job. Whatever no series could satisfy is refused here."""

from typing import Any

import numpy as np

from rssa_py.analysis.shift import undetermined
from rssa_py.batch.jobs import AutoDecomposed, AutoForecasted, Grouped, Job
from rssa_py.decomposition.groups import parse_groups
from rssa_py.selection.automatic import interval_shares
from rssa_py.support.arguments import whole_number

# With no window to bound them, component numbers stop here.
_MOST_COMPONENTS = 100_000


def grouped(L: Any, groups: Any, steps: int = 0, method: str = "vector") -> Job:
    """The job of `reconstruct` or, with `steps`, of `forecast`."""
    window = _window(L)
    parsed = {} if groups is None else parse_groups(groups, window or _MOST_COMPONENTS)
    if not parsed:
        raise ValueError(
            "groups names no group, and series of different lengths share no default. "
            "Name some components, as in ['1:6']."
        )
    rank = max(map(len, parsed.values()))
    if steps and window and rank >= window:
        raise undetermined(f"The {method} forecast", rank, window - 1)
    return Grouped(tuple(parsed), steps, window, tuple(parsed.values()), method)


def auto_decomposed(L: Any) -> Job:
    """The job of `auto_decompose`."""
    return AutoDecomposed(("Trend", "Seasonal", "Residuals"), 0, _window(L))


def auto_forecasted(steps: int, period: Any, level: Any) -> Job:
    """The job of `auto_forecast`."""
    cycle = None if period is None else whole_number(period, "period", 1)
    levels = () if level is None else tuple(interval_shares(level).tolist())
    marks = [f" {100 * share:.12g}%" if np.ndim(level) else "" for share in levels]
    bounds = [side + mark for side in ("lower", "upper") for mark in marks]
    return AutoForecasted(("mean", *bounds), steps, cycle, levels)


def _window(L: Any) -> int | None:
    return None if L is None else whole_number(L, "The window length L", 1)
