"""The share of windows that meet no gap."""

from typing import Any

import numpy as np
from matplotlib.figure import Figure

from rssa_py.containers.numbers import to_numbers
from rssa_py.containers.regular import check_times
from rssa_py.plotting.curves import Curve, Panel, draw_curves
from rssa_py.plotting.options import Options
from rssa_py.plotting.time import counting
from rssa_py.support.arrays import Indices


def draw_series_gaps(x: Any, options: Options) -> Figure:
    values = to_numbers(x, "the series")
    if values.ndim == 2 and values.shape[1] == 1:
        values = values[:, 0]
    if values.ndim != 1:
        raise ValueError(
            f"clplot takes one series, but got the shape {values.shape}. Pass a single column."
        )
    check_times(x)
    return draw_gaps(len(values), np.flatnonzero(np.isnan(values)), options)


def draw_gaps(N: int, missing: Indices, options: Options) -> Figure:
    """`missing` holds the sorted positions of the missing values, counted from 0."""
    if N < 3:
        raise ValueError(f"A series of {N} points has no window length to choose. Pass 3 or more.")
    stretches = np.diff(np.concatenate([[-1], missing, [N]])) - 1
    at_least = np.bincount(stretches, minlength=N + 1)[::-1].cumsum()
    # A stretch of n points holds one window of length L for each length from L to n.
    complete = at_least.cumsum()[::-1]
    L = np.arange(2, (N + 1) // 2 + 1)
    curve = Curve(counting(len(L), 2), 100 * complete[L] / (N - L + 1))
    options = options.with_defaults(
        main="Proportion of complete lag vectors", xlab="window length, L", ylab="Percents"
    )
    return draw_curves([Panel("", [curve])], options)
