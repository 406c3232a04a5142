"""The local forecast: season and trend apart, the trend from short centred windows."""

from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from rssa_py.selection.season import seasonal_part
from rssa_py.selection.subspace import by_merit, left_vectors, line
from rssa_py.support.arrays import Array

_WINDOWS = (1, 2, 3, 4, 6, 9, 12, 18, 24, 48, 96, 192)
#: What is left after a cycle of the drift of the whole series, and of the slope of a window.
_DRIFT_DAMPING, _SLOPE_DAMPING = 0.95, 0.6
_SLOPE_SHARE = 0.7
#: The prior weights of a window's level, its reconstruction, and its slope from the last value.
_PRIORS = (1.0, 0.5, 0.3)
#: Errors are raised to this power times the root of their number.
_MERIT_POWER = 2.5
#: The trend is fitted to this many points at most, or to this many cycles if they are longer.
_RECENT_POINTS, _RECENT_CYCLES = 2000, 4


class Local(NamedTuple):
    values: Array
    #: The window of the trend with the greatest weight.
    window: int
    seasonal: bool


def local_forecast(x: Array, h: int, period: int, roots: bool) -> Local:
    """With `roots`, the season is that of the square roots, so that it grows with the level."""
    y = np.sqrt(x) if roots else x
    past, cycle = seasonal_part(y, period)
    adjusted = np.maximum(y - past, 0) ** 2 if roots else y - past
    recent = adjusted[-max(_RECENT_POINTS, _RECENT_CYCLES * period) :]
    trend, window = _trend_forecast(recent, h, max(period, 2))
    season = np.resize(cycle, h)
    if roots:
        trend = np.sqrt(np.maximum(trend, 0.3 * adjusted.min()))
        return Local(np.maximum(trend + season, 0) ** 2, window, bool(cycle.any()))
    return Local(trend + season, window, bool(cycle.any()))


def _trend_forecast(y: Array, h: int, cycle: int) -> tuple[Array, int]:
    """SSA with double centring: the drift and the mean of each window, and then one component."""
    n, drift = len(y), _drift(y, cycle)
    z = y - drift * np.arange(n)
    windows = [L for L in _WINDOWS if n // 2 >= L]
    longest = windows[-1]
    # Every window is judged at the same points, so the first ones reach before the data.
    padded = np.append(np.full(longest - 1, z[: max(longest // 4, 1)].mean()), z)
    lagged = sliding_window_view(padded, longest)
    members = [
        (L, prior, *reading)
        for L in windows
        for prior, reading in zip(_PRIORS, _readings(lagged[:, -L:], longest), strict=False)
    ]
    sizes, priors, start, slope = map(np.array, zip(*members, strict=True))
    ahead = _damped_steps(_SLOPE_DAMPING, cycle, h)
    errors = np.abs(z[1:] - (start + slope * ahead[0])[:, :-1]) @ np.linspace(0.3, 1, n - 1)
    weights = by_merit(errors, _MERIT_POWER * np.sqrt(n), priors)
    own = weights @ start[:, -1] + weights @ slope[:, -1] * ahead
    common = drift * (n - 1 + _damped_steps(_DRIFT_DAMPING, cycle, h))
    return own + common, int(np.bincount(sizes, weights).argmax())


def _readings(rows: Array, first_whole: int) -> list[tuple[Array, Array]]:
    """Ways to read a starting value and a slope from each lagged vector."""
    L, level = rows.shape[1], rows.mean(axis=1)
    flat = level, np.zeros(len(level))
    if L < 3:
        return [flat]
    centred = rows - level[:, None]
    u = left_vectors(centred[first_whole - 1 :])[1][:, 0]
    state = centred @ u
    slope = _SLOPE_SHARE * state * (u[-1] - u[0]) / (L - 1)
    return [flat, (level + state * u[-1], slope), (rows[:, -1], slope)]


def _drift(y: Array, cycle: int) -> float:
    """The mean step of the series, shrunk by its share of noise."""
    n = len(y)
    slope = (line(y)[1] + (y[-1] - y[0]) / (n - 1)) / 2
    lag = cycle if n >= 2 * cycle + 2 else 1
    variance = np.var(y[lag:] - y[:-lag]) / (lag * n)
    return float(slope**3 / (slope**2 + variance + 1e-100))


def _damped_steps(damping: float, cycle: int, h: int) -> Array:
    return np.cumsum(damping ** (np.arange(1, h + 1) / cycle))
