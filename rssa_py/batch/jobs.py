"""What is to be done to each series. A job is small, so that it can be sent to workers."""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from rssa_py.auto.seasons import auto_decompose
from rssa_py.batch.problems import SeriesError
from rssa_py.batch.stacks import fill
from rssa_py.decomposition.create import ssa
from rssa_py.decomposition.groups import numbered
from rssa_py.decomposition.reconstruction import reconstruct
from rssa_py.forecasting.recurrent import rforecast
from rssa_py.forecasting.vector import vforecast
from rssa_py.selection.automatic import auto_forecast
from rssa_py.support.arrays import Array, Indices

# The values that are read at a time.
_BLOCK = 2**18
_FEWEST_AUTOMATIC = 4


@dataclass(frozen=True)
class Job(ABC):
    """It gives each series a row of results for each of `names`."""

    names: tuple[Hashable, ...]
    #: The horizon, or 0 for results at the times of the data.
    steps: int

    @property
    @abstractmethod
    def shortest(self) -> int:
        """The fewest points that a series must have."""

    @abstractmethod
    def single(self, x: Array, steps: int, times: pd.Index | None) -> Sequence[Any]:
        """The rows of one series, from the ordinary functions."""

    def stacked(self, series: Array, steps: int, results: Array) -> Array:
        """Fill `results` for those of the equally long `series` that have a faster way.

        Returns which they are.
        """
        return np.zeros(len(series), bool)

    def block_size(self, length: int) -> int:
        """How many series of this length make one step of progress."""
        return 1

    def check_length(self, length: int) -> None:
        """Refuse a time axis on which no series could be analysed."""
        if length < self.shortest:
            raise ValueError(
                f"The data has {length} time(s), but this call needs at least {self.shortest}. "
                "Time must run down the rows. Pass longer series, or lower L or the components."
            )


@dataclass(frozen=True)
class Grouped(Job):
    """Reconstruct the groups or, with `steps`, forecast them."""

    L: int | None
    groups: tuple[Indices, ...]
    method: str = "vector"

    @property
    def shortest(self) -> int:
        reach = max(int(group.max(initial=0)) + 1 for group in self.groups)
        return (self.L or reach) + reach - 1

    def block_size(self, length: int) -> int:
        return max(1, _BLOCK // max(length, self.steps))

    def single(self, x: Array, steps: int, times: pd.Index | None) -> Sequence[Any]:
        groups = [numbered(group) for group in self.groups]
        has_gaps = bool(np.isnan(x).any())
        try:
            s = ssa(x, self.L)
        except ValueError as error:
            raise SeriesError("gaps" if has_gaps else "refused", str(error)) from None
        try:
            if not steps:
                return list(reconstruct(s, groups).values())
            forecast: Any = vforecast if self.method == "vector" else rforecast
            return list(forecast(s, groups, steps, drop=False).values())
        except ValueError as error:
            reason = "gaps" if has_gaps else "no forecast" if steps else "refused"
            raise SeriesError(reason, str(error)) from None

    def stacked(self, series: Array, steps: int, results: Array) -> Array:
        return fill(results, series, self.L, self.groups, steps, self.method)


@dataclass(frozen=True)
class AutoDecomposed(Job):
    """The trend, the sum of the periodic parts, and the residuals."""

    L: int | None

    @property
    def shortest(self) -> int:
        return self.L or 1

    def single(self, x: Array, steps: int, times: pd.Index | None) -> Sequence[Any]:
        parts = auto_decompose(pd.Series(x, times), L=self.L)
        periodic = [part.to_numpy() for name, part in parts.items() if name != "Trend"]
        return [parts.trend, sum(periodic, np.zeros(len(x))), parts.residuals]


@dataclass(frozen=True)
class AutoForecasted(Job):
    """The mean, then the lower bound at each level, then the upper ones."""

    period: int | None
    levels: tuple[float, ...]

    @property
    def shortest(self) -> int:
        return _FEWEST_AUTOMATIC

    def single(self, x: Array, steps: int, times: pd.Index | None) -> Sequence[Any]:
        level = self.levels or 0.95
        f = auto_forecast(pd.Series(x, times), steps, period=self.period, level=level)
        bounds = [*f.lower.to_numpy().T, *f.upper.to_numpy().T] if self.levels else []
        return [f.mean, *bounds]
