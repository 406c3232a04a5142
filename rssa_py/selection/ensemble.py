"""The global forecast: the median of vector forecasts over long windows and several ranks."""

import math
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from rssa_py.linalg.small import orbit_readings, polynomial_at
from rssa_py.selection.subspace import left_vectors, line, numerical_rank, signal_rank
from rssa_py.support.arrays import Array

#: Only so many of the last points are decomposed, which bounds the cost.
RECENT = 2400
HIGHEST_RANK = 40
_LONGEST_WINDOW = 480
_WINDOW_SHARES = (1.0, 0.75, 0.5)
#: Ranks, counted from the number of components above the noise.
_RANK_OFFSETS = (0, 1, 2)
#: A root outside the unit circle stops growing at this factor.
_MOST_GROWTH = 4.0


class Ensemble(NamedTuple):
    values: Array
    #: The window and the rank of each member.
    members: tuple[tuple[int, int], ...]


def ensemble_forecast(x: Array, h: int) -> Ensemble:
    """Continue the least-squares line, and what is left of the series by SSA."""
    x = x[-RECENT:]
    n, (start, slope) = len(x), line(x)
    straight = start + slope * np.arange(n + h)
    rest, longest = x - straight[:n], min(n // 2, _LONGEST_WINDOW)
    forecasts = {}
    for L in sorted({max(round(share * longest), 1) for share in _WINDOW_SHARES}):
        rows = sliding_window_view(rest, L)
        sigma, U = left_vectors(rows)
        found, most = signal_rank(sigma, rows.shape), min(numerical_rank(sigma), L - 1)
        for rank in {min(found + offset, most, HIGHEST_RANK) for offset in _RANK_OFFSETS}:
            if (values := _vector_forecast(U[:, :rank], rows[-1], h)) is not None:
                forecasts[L, rank] = values
    # A parabola stays within this bound.
    bound = 4 * np.abs(rest).max() * (1 + np.arange(1, h + 1) / n) ** 2
    median = np.median(list(forecasts.values()), axis=0) if forecasts else 0.0
    return Ensemble(straight[n:] + np.clip(median, -bound, bound), tuple(sorted(forecasts)))


def _vector_forecast(U: Array, last: Array, h: int) -> Array | None:
    """As `vforecast`, with bounded growth. None if the subspace has no usable forecast."""
    if not U.shape[1]:
        return np.zeros(h)
    pi, overlap = U[-1], U[:-1].T @ U[1:]
    if pi @ pi > 1 - 1e-8:
        return None
    shift = overlap + np.outer(pi, pi @ overlap) / (1 - pi @ pi)
    radius = max(float(np.abs(np.linalg.eigvals(shift)).max()), 1.0)
    if len(U) * math.log(radius) > 50:
        return None
    growth = np.exp(np.minimum(np.arange(1, h + 1) * math.log(radius), math.log(_MOST_GROWTH)))
    readout = polynomial_at(U[::-1], shift) / len(U)
    return growth * orbit_readings(shift.T / radius, last @ U, h, readout)
