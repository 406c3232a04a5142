"""The classical seasonal decomposition, to which Rssa's `decompose` hands a plain series."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from rssa_py.containers.numbers import complete_numbers
from rssa_py.containers.regular import check_times
from rssa_py.containers.tables import Frame, index_of, side_by_side
from rssa_py.containers.time import yearly_count
from rssa_py.containers.unpack import unpack
from rssa_py.support.alerts import warn
from rssa_py.support.arguments import choice
from rssa_py.support.arrays import Array, read_only
from rssa_py.support.display import Displayed


@dataclass(frozen=True, eq=False, repr=False)
class SeasonalDecomposition(Displayed):
    """`x` as `trend`, `seasonal` and `random`. `figure` is one season, from the first point."""

    x: Any
    seasonal: Any
    trend: Any
    random: Any
    figure: Array
    type: str

    def __repr__(self) -> str:
        return f"Classical {self.type} decomposition\n{self.to_frame()!r}"

    def _caption(self) -> str:
        return f"Classical {self.type} decomposition"

    def to_frame(self) -> Frame:
        """The series and its three parts."""
        return side_by_side({n: getattr(self, n) for n in ("x", "trend", "seasonal", "random")})


def classical_decomposition(x: Any, type: str, filter: Any) -> SeasonalDecomposition:
    """The trend is a centred moving average over a year, and the season the mean of the rest."""
    type = choice(type, "type", ("additive", "multiplicative"))
    index, values = index_of(x), complete_numbers(x, "the series", ndim=1)
    check_times(x)
    period = None if index is None else yearly_count(index)
    if period is None or period < 2 or len(values) < 2 * period:
        raise ValueError(
            "decompose takes the result of ssa, or a series over at least two whole seasons with "
            "a frequency above 1. Call ssa(x), or date the series with ts(x, frequency=12)."
        )
    if filter is None:
        taps = np.convolve(np.ones(period), [1] if period % 2 else [0.5, 0.5]) / period
    else:
        taps = complete_numbers(filter, "filter", ndim=1)
    if not 1 <= len(taps) <= len(values) - period + 1:
        raise ValueError(f"filter must have from 1 to {len(values) - period + 1} coefficients.")
    ends = ((len(taps) - 1) // 2, len(taps) // 2)
    trend = np.pad(np.convolve(values, taps, "valid"), ends, constant_values=np.nan)
    remove = np.subtract if type == "additive" else np.divide
    with np.errstate(divide="ignore", invalid="ignore"):
        rest = remove(values, trend)
        phases = [rest[phase::period] for phase in range(period)]
        figure = np.array([np.nansum(own) / np.sum(~np.isnan(own)) for own in phases])
        figure = remove(figure, figure.mean())
        seasonal = np.resize(figure, len(values))
        random = remove(rest, seasonal)
    if not np.isfinite(random[~np.isnan(trend)]).all():
        warn(
            "The trend or the season is zero in places, so some ratios to it are not finite. "
            "Use type='additive'."
        )
    parts = map(unpack(x, trim=False)[1].restore, (values, seasonal, trend, random))
    return SeasonalDecomposition(*parts, figure=read_only(figure), type=type)  # type: ignore[misc]
