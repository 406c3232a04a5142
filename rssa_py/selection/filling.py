"""Gaps filled without a window or a rank from the user."""

import numpy as np

from rssa_py.gaps.bridging import bridged
from rssa_py.selection.ensemble import HIGHEST_RANK, RECENT
from rssa_py.selection.season import seasonal_part
from rssa_py.selection.subspace import signal
from rssa_py.support.arrays import Array

_SEASON_PASSES, _SIGNAL_PASSES = 10, 30
_LONGEST_WINDOW = 120


def filled(x: Array, period: int) -> Array:
    """Put the season, and then the SSA signal, into the gaps. Both ends must be known."""
    if not np.isnan(x).any():
        return x
    y = bridged(x, np.zeros(len(x)))
    for _ in range(_SEASON_PASSES if period > 1 else 0):
        y = bridged(x, seasonal_part(y, period)[0])
    first = max(len(x) - RECENT, 0)
    recent = np.append(y[first], x[first + 1 :])
    L = min(len(recent) // 3, _LONGEST_WINDOW)
    for _ in range(_SIGNAL_PASSES if L > 3 and np.isnan(recent).any() else 0):
        season, mean = seasonal_part(y, period)[0][first:], y[first:].mean()
        y[first:] = bridged(recent, season + signal(y[first:] - season - mean, L, HIGHEST_RANK))
    return np.maximum(y, np.nanmin(x) / 2) if np.nanmin(x) >= 0 else y
