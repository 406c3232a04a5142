"""Forecasts with bootstrap intervals."""

import builtins
from collections.abc import Sequence
from typing import Any

import numpy as np

from rssa_py.containers.numbers import complete_numbers
from rssa_py.containers.tables import by_channel
from rssa_py.decomposition.decomposition import Decomposition, model_of
from rssa_py.decomposition.factors import reach
from rssa_py.decomposition.model import Model
from rssa_py.decomposition.results import per_group
from rssa_py.forecasting.common import Method, Request
from rssa_py.forecasting.recurrent import recurrent_forecast
from rssa_py.forecasting.vector import vector_forecast
from rssa_py.support.arguments import choice, flag, generator, public, shown
from rssa_py.support.arrays import Array, Indices
from rssa_py.support.progress import progress
from rssa_py.support.sizes import check_result, replicate_count
from rssa_py.support.threads import threads_for

METHODS: dict[str, Method] = {"recurrent": recurrent_forecast, "vector": vector_forecast}


@public
def bforecast(
    x: Decomposition,
    groups: Any = None,
    len: int = 1,
    R: int = 100,
    level: float | Sequence[float] = 0.95,
    type: str = "recurrent",
    interval: str = "confidence",
    only_new: bool = True,
    only_intervals: bool = False,
    *,
    base: str = "reconstructed",
    direction: str | None = None,
    reverse: bool = False,
    seed: int | np.random.Generator | None = None,
    drop: bool = True,
    drop_attributes: bool = False,
    cache: bool = True,
) -> Any:
    """Forecast each group, with intervals from resampled residuals.

    Parameters
    ----------
    x : Decomposition
        Of real series with no gaps, not refined by an oblique method.
    groups : list or dict of groups, optional
        As in `reconstruct`. By default one group of the `neig` leading components.
    len, only_new, base, direction, reverse, drop, drop_attributes, cache
        As in `rforecast`. `base` and `reverse` are for the recurrent forecast only.
    R : int
        The number of replicates.
    level : float or sequence of float
        The coverage of each interval, between 0 and 1.
    type : {"recurrent", "vector"}
    interval : {"confidence", "prediction"}
        For the signal, or for future observations, whose bounds add the residuals' quantiles.
    only_intervals : bool
        Make ``Value`` the plain forecast, not the mean of the replicates.
    seed : int or Generator, optional

    Returns
    -------
    DataFrame, for each group
        ``Value``, then all lower and all upper bounds, named like ``2.5%``. Channels in columns
        give (channel, name) columns, and a list or dict of channels gives one of tables.

    Notes
    -----
    Each replicate is the group's series plus residuals drawn with replacement, decomposed and
    forecast anew. Channels that cover the same times share their draws, which keeps the
    correlation between them. The bounds are the quantiles (1 - level) / 2 and (1 + level) / 2 of
    the replicates, interpolated linearly.

    Examples
    --------
    >>> from rssa_py import datasets, ssa
    >>> list(bforecast(ssa(datasets.co2, L=120), ["1:6"], len=2, R=20, seed=1))
    ['Value', '2.5%', '97.5%']
    """
    model = model_of(x)
    request = Request.checked(
        model, len, direction, only_new, drop_attributes, reverse=reverse, base=base
    )
    bootstrap = Bootstrap(model, request, type, interval, R, level, only_intervals, seed)
    results, parsed = {}, model.groups([range(1, model.neig + 1)] if groups is None else groups)
    request.check_size(model, (1 + 2 * bootstrap.levels.size) * builtins.len(parsed))
    for name, group in parsed.items():
        columns = bootstrap.columns(group)
        results[name] = (
            np.stack(list(columns.values()), -1) if request.plain else by_channel(columns)
        )
    return per_group(results, drop)


class Bootstrap:
    """The checked settings of a bootstrap, which can then run for any group."""

    def __init__(
        self,
        model: Model,
        request: Request,
        method: Any,
        interval: Any,
        replicates: Any,
        level: Any,
        only_intervals: Any,
        seed: Any,
    ) -> None:
        _require_resampling(model)
        self._model, self._request = model, request
        self._method = METHODS[choice(method, "type", list(METHODS))]
        self._with_noise = (
            choice(interval, "interval", ("confidence", "prediction")) != "confidence"
        )
        self._replicates = replicate_count(replicates, "R", 1)
        what = "The forecasts of the replicates"
        check_result(self._replicates, request.length(model), what, "Use a smaller R or horizon")
        self._only_intervals = flag(only_intervals, "only_intervals")
        self._random, self._spans = generator(seed), model.labels.observed
        self.levels = complete_numbers(np.atleast_1d(level), "level", ndim=1)
        inside = np.isrealobj(self.levels) and ((self.levels > 0) & (self.levels < 1)).all()
        if not (inside and 0 < len(self.levels) == len(set(self.levels))):
            raise ValueError(
                f"level={shown(level)} must be different numbers between 0 and 1: 0.95 is 95%."
            )

    def columns(self, group: Indices) -> dict[str, Any]:
        """The value and each bound, all in the user's container."""
        model, request = self._model, self._request
        signal = model.series(group)
        residuals = model.channels(model.values - signal)
        draws = progress(range(self._replicates), "bootstrap")
        replicates = (signal + self._resampled(residuals) for _ in draws)
        with threads_for(1000 * len(signal)):
            forecasts = [self._forecast(model.refitted(y, reach(group)), group) for y in replicates]
        clouds = [np.array(channel) for channel in zip(*forecasts, strict=True)]
        with np.errstate(over="ignore", invalid="ignore"):
            means = [(cloud / len(cloud)).sum(axis=0) for cloud in clouds]
            columns = {"Value": self._forecast(model, group) if self._only_intervals else means}
            for share in np.concatenate([1 - self.levels, 1 + self.levels]) / 2:
                columns[f"{100 * share:.7g}%"] = [
                    np.quantile(cloud, share, axis=0) + self._with_noise * np.quantile(noise, share)
                    for cloud, noise in zip(clouds, residuals, strict=True)
                ]
        outermost = [np.abs(parts).max(axis=0) for parts in zip(*columns.values(), strict=True)]
        request.inspect(model, outermost, "The forecast or its interval")
        return {name: request.placed(model, channels) for name, channels in columns.items()}

    def _forecast(self, model: Model, group: Indices) -> list[Array]:
        return self._request.values(model, self._method, group)

    def _resampled(self, residuals: Sequence[Array]) -> Array:
        spans = self._spans
        draws = {
            rows: self._random.integers(len(rows), size=len(rows)) for rows in dict.fromkeys(spans)
        }
        return np.concatenate(
            [noise[draws[rows]] for noise, rows in zip(residuals, spans, strict=True)]
        )


def _require_resampling(model: Model) -> None:
    obstacles = {
        "residuals at every point, but some are missing": len(model.embedding.uncovered),
        "real data, since complex numbers have no quantiles": np.iscomplexobj(model.values),
        "the result of ssa itself, since an oblique method cannot be repeated": model.refinement,
    }
    for need, obstacle in obstacles.items():
        if obstacle:
            raise ValueError(f"Bootstrap intervals need {need}. Forecast without an interval.")
