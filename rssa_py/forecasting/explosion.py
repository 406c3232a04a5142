"""Telling a forecast that explodes from one that grows as its data did."""

import math
from collections.abc import Sequence

import numpy as np

from rssa_py.support.alerts import warn
from rssa_py.support.arrays import Array

# A forecast may pass the largest value by this many spreads of the data, times the growth
# that the data itself has shown, and by no more than `_MOST` spreads in all.
_USUAL, _MOST = 100.0, 1e6
# The spread of nearly constant data counts as this part of its size.
_LEAST_SPREAD = 1e-6


def warn_if_explosive(data: Sequence[Array], new: Sequence[Array], what: str) -> None:
    """Judge the `new` values that follow the channels `data`, which may have gaps."""
    peak = float(np.max([np.abs(values).max(initial=0) for values in new]))
    remedy = "Use a shorter horizon, or leave out the components that explode."
    if not math.isfinite(peak):
        warn(
            f"{what} grows past the range of a float, so some of its values are not finite. "
            + remedy
        )
        return
    known = [channel[~np.isnan(channel)] for channel in data]
    largest = max(float(np.abs(channel).max(initial=0)) for channel in known)
    if peak <= largest:
        return
    least, steps = _LEAST_SPREAD * largest, max(map(len, new))
    spread = max(least, *map(_spread, known))
    growth = max(_log_growth(channel, least) for channel in known) * steps
    if peak - largest > spread * _USUAL * math.exp(min(growth, math.log(_MOST / _USUAL))):
        warn(
            f"{what} explodes: it reaches {peak:.3g}, while the data stays within {largest:.3g}. "
            f"{remedy} parestimate shows them as roots with a modulus above 1."
        )


def _spread(values: Array) -> float:
    return float(np.abs(values - values[:1]).max(initial=0))


def _log_growth(values: Array, least: float) -> float:
    """How fast the spread widens in a step, from the first half of the values to all."""
    half = len(values) // 2 + 1
    early, whole = (max(_spread(part), least, math.ulp(0)) for part in (values[:half], values))
    return (math.log(whole) - math.log(early)) / max(len(values) - half, 1)
