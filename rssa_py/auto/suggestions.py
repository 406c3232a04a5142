"""A rank and a window length, each with the rule that gave it."""

from typing import Any

import numpy as np

from rssa_py.auto.harmonics import interpolated
from rssa_py.auto.periods import detect_periods
from rssa_py.containers.seasons import index_period
from rssa_py.containers.unpack import require_series, unpack
from rssa_py.decomposition.decomposition import Decomposition, model_of
from rssa_py.decomposition.model import Model
from rssa_py.embedding.series import split
from rssa_py.support.arguments import public

#: The most components that the automatic methods look at.
CANDIDATES = 50
#: Norms below this part of the largest are rounding errors.
ROUNDING = 1e-12


class Suggestion(int):
    """A whole number that can be used as it is, with the `rule` that chose it."""

    rule: str

    def __new__(cls, value: int, rule: str = "") -> "Suggestion":
        number = super().__new__(cls, value)
        number.rule = rule
        return number

    @property
    def value(self) -> int:
        return int(self)

    def __repr__(self) -> str:
        return f"{self.value} ({self.rule})"

    def __str__(self) -> str:
        return str(self.value)


@public
def suggest_rank(s: Decomposition) -> Suggestion:
    r"""How many leading components are signal.

    Returns
    -------
    Suggestion
        An int, 0 for white noise, with the text `rule`. At most 50 components are examined.

    Notes
    -----
    If the components end in rounding errors, it is the number before those. Otherwise it is the
    last r with :math:`\sigma_r^2 > s_r^2 M (1 + \sqrt{q} + q / 7)`. Here :math:`s_r^2` is the mean
    square that the first r leave, :math:`m \le M` are the sides of the trajectory matrix, and
    :math:`q = 2 (m / M) \ln(100 m)`. The bound is fitted to simulations, and widened for short
    series, so that white noise passes it in about 1% of series. Noise that is
    correlated in time counts as signal: `mcssa` tests for that.

    Examples
    --------
    >>> from rssa_py import ssa
    >>> noise = np.random.default_rng(0).normal(size=200)
    >>> suggest_rank(ssa(5 + 2 * np.sin(np.arange(200)) + noise))
    3 (the components that stand above white noise)
    """
    return signal_rank(model_of(s))


@public
def suggest_window(x: Any) -> Suggestion:
    """A window length for a series or for channels.

    Returns
    -------
    Suggestion
        An int with the text `rule`.

    Notes
    -----
    Separation is best near half the length of the series, and when the window holds a whole
    number of periods. So it is the largest multiple of the strongest period, as `auto_decompose`
    detects it, up to half the shortest channel. With gaps, a tenth of the windows stay complete.

    Examples
    --------
    >>> from rssa_py import datasets
    >>> suggest_window(datasets.co2)
    228 (19 periods of 12, near half the series)
    """
    require_series(x, "suggest_window")
    values, labels = unpack(x, trim=True)
    channels = split(values, labels.lengths)
    longest, bound = (min(labels.lengths) + 1) // 2, "near half the series"
    for channel in channels:
        runs = np.diff(np.flatnonzero(np.isnan([np.nan, *channel, np.nan]))) - 1
        while (
            longest > 1 and 10 * np.maximum(runs - longest + 1, 0).sum() <= len(channel) - longest
        ):
            longest, bound = longest * 9 // 10, "short enough to fit between the gaps"
    peaks = detect_periods([interpolated(channel) for channel in channels], index_period(x))
    return window_for(longest, bound, max(peaks, key=lambda p: p.power).period if peaks else None)


def window_for(longest: int, bound: str, period: float | None) -> Suggestion:
    """The most whole periods within `longest`."""
    if period is not None:
        # The estimate of a period is good to a small part of a cycle over the whole series.
        period = (
            round(period) if abs(period - round(period)) < 0.05 * period**2 / longest else period
        )
        if count := int(longest // period):
            return Suggestion(round(count * period), f"{count} periods of {period:.4g}, {bound}")
    return Suggestion(longest, f"{bound}, with no period to fit")


def signal_rank(model: Model) -> Suggestion:
    short, long = sorted(model.embedding.shape)
    shares = np.nan_to_num(model.shares(np.arange(min(CANDIDATES, model.factors.limit))))
    real = shares > ROUNDING**2 * shares.max()
    if not real[-1]:
        return Suggestion(
            int(np.flatnonzero(real).max(initial=-1)) + 1, "the exact rank, up to rounding"
        )
    # Subtracting from 1 would lose a tiny remainder, so that is summed from the later shares.
    # In white noise, those not computed average about 0.4 of the last that is.
    unseen = 0.4 * shares[-1] * max(short - len(shares), 0)
    later = np.append(np.cumsum(shares[::-1])[-2::-1], 0) + unseen
    rest = np.where(1 - np.cumsum(shares) > ROUNDING, 1 - np.cumsum(shares), later)
    count = min(len(shares), max(1, 2 * short // 3))
    q = 2 * short / long * np.log(100 * short)
    left = np.maximum(short - np.arange(1, count + 1), 1)
    # The last factor allows for how little of a short series is left to estimate the noise.
    bound = rest[:count] / left * (1 + np.sqrt(q) + q / 7) * (1 + 40 / (left * np.sqrt(long)))
    above = shares[:count] > bound
    rank = int(np.flatnonzero(above).max(initial=-1)) + 1
    return Suggestion(rank, "the components that stand above white noise")
