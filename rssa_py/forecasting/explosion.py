"""Telling a forecast that explodes from one that grows as its data did."""

import math
from collections.abc import Sequence

import numpy as np

from rssa_py.support.alerts import warn
from rssa_py.support.arrays import Array

# A forecast may pass the largest value by this many spreads of the data, times what the spread
# would gain over the horizon at the pace that the data itself has kept up.
_USUAL = 100.0
# The spread of nearly constant data counts as this part of its size.
_LEAST_SPREAD = 1e-6


def warn_if_explosive(data: Sequence[Array], new: Sequence[Array], what: str) -> None:
    """Judge the `new` values that follow the channels `data`, which may have gaps."""
    peak = float(np.abs(np.concatenate(new)).max(initial=0))
    remedy = "Use a shorter horizon, or leave out the components that explode."
    if not math.isfinite(peak):
        warn(
            f"{what} grows past the range of a float, so some of its values are not finite. "
            + remedy
        )
        return
    largest = float(np.fmax.reduce(np.abs(np.concatenate(data)), initial=0))
    if peak <= largest:
        return
    known = [channel[~np.isnan(channel)] for channel in data]
    least, steps = max(_LEAST_SPREAD * largest, math.ulp(0)), max(map(len, new))
    spread = max(least, *map(_spread, known))
    if (excess := math.log(peak - largest) - math.log(spread) - math.log(_USUAL)) <= 0:
        return
    if excess > steps * max(_pace(channel, least) for channel in known):
        warn(
            f"{what} explodes: it reaches {peak:.3g}, while the data stays within {largest:.3g}. "
            f"{remedy} parestimate shows them as roots with a modulus above 1."
        )


def stay_near(series: Array, new: Array) -> Array:
    """For rows of complete series and of their forecasts, which are too tame to need judging."""
    spreads = np.abs(series - series[:, :1]).max(axis=1)
    return np.abs(new).max(axis=-1) <= np.abs(series).max(axis=1) + _USUAL * spreads


def _spread(values: Array) -> float:
    return float(np.abs(values - values[:1]).max(initial=0))


def _pace(values: Array, least: float) -> float:
    """What the logarithm of the spread gains in a step, in the slower of the last two quarters.

    So one jump or outlier does not pass for growth.
    """
    quarter = max(len(values) // 4, 1)
    ends = [max(len(values) - back * quarter, 0) for back in (2, 1, 0)]
    first, second, third = (math.log(max(_spread(values[:end]), least)) for end in ends)
    return min(second - first, third - second) / quarter
