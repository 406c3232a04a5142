"""`predict` and `forecast`: R's general verbs, over the three forecasts."""

import builtins
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from rssa_py.containers.tables import Frame, by_channel, side_by_side
from rssa_py.decomposition.decomposition import Decomposition, model_of
from rssa_py.decomposition.results import per_group
from rssa_py.forecasting.bootstrap import METHODS, Bootstrap, bforecast
from rssa_py.forecasting.common import Request, horizon
from rssa_py.support.arguments import choice, other_order, public
from rssa_py.support.display import Displayed

_INTERVALS = ("none", "confidence", "prediction")


@dataclass(frozen=True, eq=False, repr=False)
class Forecast(Displayed):
    """A forecast with the fit that it continues, like an object of R's class ``forecast``.

    Attributes
    ----------
    mean
        The forecast, in the container of the data.
    lower, upper
        The bounds, with a column for each level, named like ``95%``. None without an interval.
    level
        The coverages in percent, or None.
    x, fitted, residuals
        The data, the series of the group, and their difference.
    model, method
        The decomposition, and the name of the forecast.
    """

    model: Decomposition
    method: str
    x: Any
    fitted: Any
    residuals: Any
    mean: Any
    lower: Any = None
    upper: Any = None
    level: tuple[float, ...] | None = None

    def __repr__(self) -> str:
        return f"Forecast by {self.method}\n{self.to_frame()!r}"

    def _caption(self) -> str:
        return f"Forecast by {self.method}"

    def to_frame(self) -> Frame:
        """The forecast, and the bounds if there are any."""
        parts = {"mean": self.mean, "lower": self.lower, "upper": self.upper}
        if self.level is None:
            return side_by_side({"mean": self.mean})
        return side_by_side({**parts, "mean": by_channel({"": self.mean})})


def _gives_direction(args: Sequence[Any]) -> bool:
    named = isinstance(args[4], str) and any(name.startswith(args[4]) for name in ("row", "column"))
    return named and model_of(args[0]).recipe.kind.multichannel


@public
@other_order(4, ["direction"], _gives_direction)
def predict(
    object: Decomposition,
    groups: Any,
    len: int = 1,
    method: str = "recurrent",
    interval: str = "none",
    only_intervals: bool = True,
    *,
    direction: str = "column",
    only_new: bool = True,
    base: str = "reconstructed",
    reverse: bool = False,
    level: float | Sequence[float] = 0.95,
    R: int = 100,
    seed: int | np.random.Generator | None = None,
    drop: bool = True,
    drop_attributes: bool = False,
    cache: bool = True,
) -> Any:
    """Return what `rforecast` or `vforecast` does or, with an interval, `bforecast`.

    Parameters
    ----------
    object : Decomposition
    groups : list or dict of groups
    method : {"recurrent", "vector"}
    interval : {"none", "confidence", "prediction"}
    direction : {"column", "row"}
        For MSSA, where it may also follow `method` by position. As in Rssa, the default differs
        from that of `rforecast` and `vforecast`.
    len, only_new, base, reverse, drop, drop_attributes, cache
        As in `rforecast`.
    only_intervals, level, R, seed
        As in `bforecast`.

    Examples
    --------
    >>> from rssa_py import ssa
    >>> predict(ssa(np.array([1, 2, 4, 8])), [1], len=2).round(6).tolist()
    [16.0, 32.0]
    """
    model, method = model_of(object), choice(method, "method", list(METHODS))
    if choice(interval, "interval", _INTERVALS) != "none":
        return bforecast(
            *(object, groups, len, R, level, method, interval, only_new, only_intervals),
            base=base,
            direction=direction,
            reverse=reverse,
            seed=seed,
            drop=drop,
            drop_attributes=drop_attributes,
        )
    request = Request.checked(
        model, len, direction, only_new, drop_attributes, reverse=reverse, base=base
    )
    return per_group(request.results(model, METHODS[method], groups), drop)


@public
def forecast(
    object: Decomposition,
    groups: Any,
    h: int = 1,
    method: str = "recurrent",
    interval: str = "none",
    only_intervals: bool = True,
    *,
    len: int | None = None,
    direction: str = "column",
    base: str = "reconstructed",
    level: float | Sequence[float] = 0.95,
    R: int = 100,
    seed: int | np.random.Generator | None = None,
    drop: bool = True,
    drop_attributes: bool = False,
    cache: bool = True,
) -> Any:
    """Like `predict`, but return the forecast together with its fit, ready for `plot`.

    Parameters
    ----------
    h, len : int
        The number of new values. `len` overrides `h`.
    object, groups, method, interval, only_intervals, direction, base, level, R, seed, drop
        As in `predict`, like `drop_attributes` and `cache`.

    Returns
    -------
    Forecast, for each group
        Its numbers are those of `rforecast`, `vforecast` or `bforecast`, which give the formulas.

    Examples
    --------
    >>> from rssa_py import datasets, ssa
    >>> f = forecast(ssa(datasets.co2, L=120), ["1:6"], h=12, interval="prediction", R=20, seed=1)
    >>> print(f"{f.mean.iloc[0]:.2f}", list(f.upper))
    364.70 ['95%']
    """
    model, method = model_of(object), choice(method, "method", list(METHODS))
    steps = horizon(h, "The horizon h") if len is None else len
    request = Request.checked(model, steps, direction, True, drop_attributes, base=base)
    bootstrap = None
    if choice(interval, "interval", _INTERVALS) != "none":
        bootstrap = Bootstrap(model, request, method, interval, R, level, only_intervals, seed)
    results, parsed = {}, model.groups(groups)
    replace(request, only_new=False).check_size(model, builtins.len(parsed))
    for name, group in parsed.items():
        fitted = model.series(group)
        flat = (model.values.copy(), fitted, model.values - fitted)
        fit = [model.labels.restore(values, plain=request.plain) for values in flat]
        if bootstrap is None:
            parts = [request.result(model, METHODS[method], group)]
        else:
            parts = _with_bounds(list(bootstrap.columns(group).values()), bootstrap.levels)
        results[name] = Forecast(object, f"SSA ({method})", *fit, *parts)
    return per_group(results, drop)


def _with_bounds(columns: Sequence[Any], levels: Any) -> list[Any]:
    percents = tuple(float(f"{100 * level:.12g}") for level in levels)
    names, (mean, *bounds) = [f"{percent:g}%" for percent in percents], columns
    halves = bounds[: len(names)], bounds[len(names) :]
    return [mean, *(by_channel(dict(zip(names, half, strict=True))) for half in halves), percents]
