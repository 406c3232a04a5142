"""A forecast with intervals that asks for no window and no groups."""

import math
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from rssa_py.containers.labels import Labels, Stretch
from rssa_py.containers.numbers import complete_numbers
from rssa_py.containers.real import require_real
from rssa_py.containers.tables import Frame, by_channel, side_by_side
from rssa_py.containers.unpack import layout, unpack
from rssa_py.embedding.series import split
from rssa_py.forecasting.common import horizon
from rssa_py.selection.blend import blend
from rssa_py.selection.filling import filled
from rssa_py.selection.inputs import channel_names, stated_period
from rssa_py.selection.season import detected_period
from rssa_py.support.arguments import public, shown
from rssa_py.support.arrays import Array
from rssa_py.support.display import Displayed
from rssa_py.support.progress import progress
from rssa_py.support.sizes import check_vectors

_FEWEST_POINTS = 4
# The members of the blend, and the copies that their median takes.
_WORK_SERIES = 30


@dataclass(frozen=True)
class Choice:
    """What `auto_forecast` chose for one channel.

    Attributes
    ----------
    period, period_source
        The period, 1 if there is none, and whether it was "given", read from the "index", or
        sought in the "data".
    seasonal
        Whether a season of that period stood out from the noise.
    transform
        The scale of the season and of the intervals: "sqrt" or "none".
    trend_window
        The window with the greatest weight in the trend of the local forecast.
    members, weight
        The (L, rank) of each vector forecast in the global forecast, and its share in the mean.
    filled
        The number of missing values that were filled.
    """

    period: int
    period_source: str
    seasonal: bool
    transform: str
    trend_window: int
    members: tuple[tuple[int, int], ...]
    weight: float
    filled: int

    def __str__(self) -> str:
        source = "given" if self.period_source == "given" else f"from the {self.period_source}"
        season = f"season of period {self.period} {source}" if self.seasonal else "no season"
        scale = " in square roots" if self.seasonal and self.transform == "sqrt" else ""
        windows, ranks = (_span([member[k] for member in self.members]) for k in (0, 1))
        percent = round(100 * self.weight)
        parts = [
            f"{100 - percent}% local (trend L={self.trend_window}, {season}{scale})",
            f"{percent}% global (L={windows}, rank {ranks})",
        ]
        text = " + ".join(part for part in parts if not part.startswith("0%"))
        return text + (f", {self.filled} missing value(s) filled" if self.filled else "")


@dataclass(frozen=True, eq=False, repr=False)
class AutoForecast(Displayed):
    """The result of `auto_forecast`.

    Attributes
    ----------
    x, mean
        The data and the forecast, in the container of the data.
    lower, upper
        The prediction bounds, with a column for each level, named like ``95%``.
    level
        The coverages in percent.
    method, choices
        What was chosen: as one line of text, and as a `Choice` for each channel.
    """

    x: Any
    mean: Any
    lower: Any
    upper: Any
    level: tuple[float, ...]
    method: str
    choices: tuple[Choice, ...]

    def __repr__(self) -> str:
        return f"Forecast by {self.method}\n{self.to_frame()!r}"

    def _caption(self) -> str:
        return f"Forecast by {self.method}"

    def to_frame(self) -> Frame:
        """The forecast and its bounds."""
        mean = by_channel({"": self.mean})
        return side_by_side({"mean": mean, "lower": self.lower, "upper": self.upper})


@public
def auto_forecast(
    x: Any, h: int, *, period: int | None = None, level: float | Sequence[float] = 0.95
) -> AutoForecast:
    """Forecast a series with prediction intervals, choosing everything from the data.

    Parameters
    ----------
    x : series, or channels
        Real, with at least 4 values. Gaps are filled. Each channel is forecast on its own, from
        its own last value, and a 2-D array has a channel in each column.
    h : int
        The number of new values.
    period : int, optional
        The steps in a seasonal cycle, or 1 for none. By default the index gives it: 12 for
        months, 4 for quarters, 52 for weeks, 7 for days, and a day for shorter steps. Failing
        that, it is sought in the data.
    level : float, or several
        The coverage of the intervals: 0.95 and 95 are both 95%.

    Returns
    -------
    AutoForecast
        With `mean`, `lower`, `upper` and `level`, and what was chosen in `method` and `choices`.

    Notes
    -----
    The result is a weighted mean of two forecasts. The local one takes out the season by
    sequential SSA, and continues the rest from short windows with double centring. The global
    one is the median of vector forecasts over long windows and several ranks. Both are tried
    from earlier origins, and their errors set the weights and the width of the intervals.
    Data with no negative value gets no negative forecast or bound. The page "Automatic
    methods" of the manual has the details and the measured accuracy.

    Examples
    --------
    >>> from rssa_py import datasets
    >>> f = auto_forecast(datasets.co2, 12)
    >>> print(f.mean.index[0].date(), f"{f.mean.iloc[0]:.0f}", list(f.upper), f.choices[0].period)
    1998-01-01 365 ['95%'] 12
    """
    steps, shares = horizon(h, "The horizon h"), interval_shares(level)
    values, labels = unpack(x, trim=layout(x) != "series")
    require_real(values, "auto_forecast")
    channels = split(values, labels.lengths)
    names = channel_names(x, len(channels))
    holders = list(x.values()) if isinstance(x, Mapping) else x
    if not isinstance(holders, list | tuple) or layout(x) == "series":
        holders = [x] * len(channels)
    source = "index" if period is None else "given"
    held = _WORK_SERIES + len(channels) * (1 + 2 * len(shares))
    check_vectors(held, steps, "Ask for fewer steps", "forecasts and bounds")
    tables, choices = [], []
    for k in progress(range(len(channels)), "channels"):
        _require_enough(channels[k], names[k] if len(channels) > 1 else None)
        table, chosen = _one(channels[k], steps, stated_period(holders[k], period), source, shares)
        tables.append(table)
        choices.append(chosen)
    mean, *bounds = (_placed(labels, rows) for rows in zip(*tables, strict=True))
    percents = tuple(float(f"{100 * share:.12g}") for share in shares)
    lower, upper = (
        by_channel({f"{percent:g}%": bound for percent, bound in zip(percents, half, strict=True)})
        for half in (bounds[: len(shares)], bounds[len(shares) :])
    )
    texts = [f"{name}: {chosen}" for name, chosen in zip(names, choices, strict=True)]
    method = f"automatic SSA: {'; '.join(texts) if len(texts) > 1 else choices[0]}"
    method = " ".join(method.split())
    return AutoForecast(labels.restore(values), mean, lower, upper, percents, method, (*choices,))


def _one(x: Array, h: int, period: int | None, source: str, shares: Array) -> tuple[Array, Choice]:
    """The mean, the lower bounds and the upper bounds of one channel, as rows."""
    present = np.flatnonzero(~np.isnan(x))
    skipped = len(x) - 1 - int(present[-1])
    x = x[present[0] : present[-1] + 1]
    # A power of four changes no digit of a value or of its square root.
    exponent = math.frexp(np.nanmax(np.abs(x)))[1] // 2 * 2
    x, known = np.ldexp(x, -exponent), ~np.isnan(x)
    if period is None:
        period, source = detected_period(filled(x, 1)), "data"
    cycle = min(period, len(x))
    result = blend(filled(x, cycle), known, h + skipped, cycle, shares)
    with np.errstate(over="ignore"):
        table = np.ldexp(np.vstack([result.mean, result.lower, result.upper]), exponent)
    if not np.isfinite(table).all():
        raise ValueError(
            "The forecast or its bounds pass the largest float, 1.8e308. Divide the data by a "
            "constant first."
        )
    return table[:, skipped:], Choice(
        period,
        source,
        result.local.seasonal,
        "sqrt" if result.roots else "none",
        result.local.window,
        result.ensemble.members,
        result.weight,
        int((~known).sum()),
    )


def _require_enough(x: Array, name: Hashable) -> None:
    if (count := int((~np.isnan(x)).sum())) < _FEWEST_POINTS:
        what = "The series" if name is None else f"Channel {name!r}"
        raise ValueError(
            f"{what} has {count} value(s), but auto_forecast needs at least {_FEWEST_POINTS} to "
            "try its forecasts on. Pass a longer series."
        )


def interval_shares(level: Any) -> Array:
    given = complete_numbers(np.atleast_1d(level), "level", ndim=1)
    if np.isrealobj(given):
        shares = np.where(given > 1, given / 100, given)
        if ((shares > 0) & (shares < 1)).all() and 0 < len(shares) == len(set(shares)):
            return shares
    raise ValueError(
        f"level={shown(level)} must be different coverages above 0% and below 100%. "
        "Write 95% as 0.95 or as 95."
    )


def _placed(labels: Labels, channels: Sequence[Array]) -> Any:
    pairs = zip(channels, labels.lengths, strict=True)
    return labels.place([Stretch(values.copy(), start) for values, start in pairs], whole=False)


def _span(numbers: Sequence[int]) -> str:
    low, high = min(numbers, default=0), max(numbers, default=0)
    return str(low) if low == high else f"{low} to {high}"
