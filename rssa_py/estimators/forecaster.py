"""SSA as an sktime forecaster."""

from collections.abc import Sequence
from typing import Any, ClassVar, Self

import numpy as np
import pandas as pd
from sklearn.utils import check_random_state
from sktime.forecasting.base import BaseForecaster

from rssa_py import auto_forecast, bforecast, reconstruct, ssa, suggest_rank, suggest_window
from rssa_py.containers.time import continued
from rssa_py.decomposition.decomposition import model_of
from rssa_py.decomposition.groups import numbered
from rssa_py.forecasting.recurrent import rforecast
from rssa_py.forecasting.vector import vforecast
from rssa_py.support.arguments import choice, whole_number
from rssa_py.support.arrays import Array

_FORECASTS: dict[str, Any] = {"recurrent": rforecast, "vector": vforecast}
# sktime asks for the median as an interval that covers nothing.
_LEAST_COVERAGE = 1e-5


class SSAForecaster(BaseForecaster):  # type: ignore[misc]
    """Forecast a series by singular spectrum analysis, with prediction intervals.

    With no `L`, `groups` or `method`, it is `auto_forecast`, which also takes missing values
    but has no in-sample predictions. Otherwise it is `rforecast` or `vforecast`, with the
    intervals of `bforecast`. Several variables or instances are forecast one by one.

    .. warning:: In-sample predictions are the SSA reconstruction, which looks ahead: each value
       depends on later ones, so their residuals understate the errors of a forecast. Forecasts
       past the cutoff use only the data up to it.

    Parameters
    ----------
    L : int, optional
        The window length. By default that of `suggest_window`.
    groups : group, or list or dict of groups, optional
        The components to forecast, counted from 1, all as one signal: ``"1:6"`` and ``["1:6"]``
        are the same here. By default the leading ones of `suggest_rank`, and at least one.
    method : {"auto", "recurrent", "vector"}
        With `L` or `groups`, "auto" is "recurrent".
    sp : int, optional
        The seasonal period for `auto_forecast`. By default the index or the data gives it.
    R : int
        The number of bootstrap replicates.
    random_state : int or RandomState, optional
        Seeds the bootstrap. One fitted forecaster always gives the same intervals.

    Attributes
    ----------
    decomposition_ : Decomposition or None
    components_ : list of int, or None
        What is forecast. Both are None under `auto_forecast`, which chooses anew in each call.

    Examples
    --------
    >>> from rssa_py import datasets
    >>> from rssa_py.estimators import SSAForecaster
    >>> y = datasets.co2.to_period("M")
    >>> SSAForecaster(L=120, groups="1:6").fit(y).predict([1, 2]).round(2).tolist()
    [364.7, 365.53]
    """

    _tags: ClassVar[dict[str, Any]] = {
        "authors": "rssa_py",
        "maintainers": "rssa_py",
        "y_inner_mtype": "pd.Series",
        "requires-fh-in-fit": False,
        "capability:exogenous": False,
        "capability:pred_int": True,
        "capability:pred_int:insample": False,
        "capability:update": True,
        "capability:random_state": True,
        "property:randomness": "derandomized",
    }

    def __init__(
        self,
        L: int | None = None,
        groups: Any = None,
        *,
        method: str = "auto",
        sp: int | None = None,
        R: int = 100,
        random_state: Any = None,
    ) -> None:
        self.L = L
        self.groups = groups
        self.method = method
        self.sp = sp
        self.R = R
        self.random_state = random_state
        super().__init__()
        automatic = self._is_automatic()
        self.set_tags(
            **{"capability:missing_values": automatic, "capability:insample": not automatic}
        )

    @classmethod
    def get_test_params(cls, parameter_set: str = "default") -> list[dict[str, Any]]:
        """The settings on which sktime runs its checks."""
        return [{}, {"L": 3, "groups": "1:2", "R": 3}]

    def _is_automatic(self) -> bool:
        unset = self.L is None and self.groups is None
        return unset and isinstance(self.method, str) and "auto".startswith(self.method)

    def _fit(self, y: pd.Series, X: Any = None, fh: Any = None) -> Self:
        method = choice(self.method, "method", ["auto", *_FORECASTS])
        whole_number(self.R, "R", 1)
        if self.sp is not None and whole_number(self.sp, "sp", 1) and not self._is_automatic():
            raise ValueError(
                "sp is for the automatic forecast, with no L, groups or method. Leave it out, "
                "and choose for L a multiple of the period."
            )
        self._method = "recurrent" if method == "auto" else method
        self._seed = int(check_random_state(self.random_state).randint(2**31 - 1))
        self._history = _regular(y)
        self._decompose()
        return self

    def _decompose(self) -> None:
        self.decomposition_: Any = None
        self.components_: Any = None
        if self._is_automatic():
            return
        window = suggest_window(self._history) if self.L is None else self.L
        s = self.decomposition_ = ssa(self._history.to_numpy(), window)
        groups = range(1, max(suggest_rank(s), 1) + 1) if self.groups is None else self.groups
        self.components_ = numbered(model_of(s).component_set(groups, "groups"))

    def _update(self, y: pd.Series, X: Any = None, update_params: bool = True) -> Self:
        """Without `update_params` the components stay, unless the values they came from change."""
        old = self._history
        self._history = _regular(pd.concat([old[old.index < y.index[0]], y]).rename(old.name))
        s = self.decomposition_
        if update_params or s is None or not np.array_equal(self._history.iloc[: s.length], s.F):
            self._decompose()
        return self

    def _predict(self, fh: Any, X: Any = None) -> pd.Series:
        steps, count = self._steps(fh), len(self._history)
        if steps.min() <= -count:
            raise ValueError(
                f"fh reaches {-steps.min()} steps back, but the data has {count} values. Ask for "
                "times from its start on."
            )
        past = self._fitted() if steps.min() <= 0 else np.full(count, np.nan)
        future = self._future(int(steps.max())) if steps.max() > 0 else np.empty(0)
        values = np.concatenate([past, future])[count - 1 + steps]
        return pd.Series(values, fh.to_absolute_index(self.cutoff), name=self._history.name)

    def _predict_interval(self, fh: Any, X: Any, coverage: Sequence[float]) -> pd.DataFrame:
        steps = self._steps(fh)
        asked = np.maximum(np.round(coverage, 6), _LEAST_COVERAGE)
        levels, places = np.unique(asked, return_inverse=True)
        bounds = self._bounds(int(steps.max()), levels.tolist())
        table = np.stack([side[steps - 1][:, places] for side in bounds], axis=-1)
        columns = self._get_columns(method="predict_interval", coverage=coverage)
        return pd.DataFrame(
            table.reshape(len(steps), -1), fh.to_absolute_index(self.cutoff), columns
        )

    def _steps(self, fh: Any) -> Array:
        return np.asarray(fh.to_relative(self.cutoff).to_numpy(), np.intp)

    def _fitted(self) -> Array:
        s = self.decomposition_
        if s.length == len(self._history):
            return reconstruct(s, [self.components_]).F1
        return rforecast(s, [self.components_], only_new=False, newdata=self._newdata())[:-1]

    def _future(self, h: int) -> Array:
        if (s := self.decomposition_) is None:
            return auto_forecast(self._history, h, period=self.sp).mean.to_numpy()
        return _FORECASTS[self._method](s, [self.components_], h, newdata=self._newdata())

    def _bounds(self, h: int, levels: list[float]) -> list[Array]:
        """The lower and the upper bounds, each with a column for each level."""
        if (s := self.decomposition_) is None:
            result = auto_forecast(self._history, h, period=self.sp, level=levels)
            return [result.lower.to_numpy(), result.upper.to_numpy()]
        table = bforecast(
            *(s, [self.components_], h, self.R, levels, self._method, "prediction"),
            only_intervals=True,
            seed=self._seed,
        ).to_numpy()
        # After an update that kept the components, the bounds move with the forecast.
        return np.hsplit(table[:, 1:] + (self._future(h)[:, None] - table[:, :1]), 2)

    def _newdata(self) -> Array:
        return self._history.to_numpy()[self.decomposition_.length :]


def _regular(y: pd.Series) -> pd.Series:
    steps = np.unique(np.diff(y.index)) if y.index.dtype.kind in "iu" else np.empty(0)
    if len(steps) == 1 and steps[0] != 1:
        raise ValueError(
            f"The index of y moves in steps of {steps[0]}, but sktime counts a horizon in steps "
            "of 1, and would mislabel the forecast. Pass y.reset_index(drop=True), or use dates."
        )
    if continued(y.index, 0, 1) is None:
        raise ValueError(
            "The times of y, with those of earlier updates, are not evenly spaced, and SSA would "
            "close up the gaps. Pass a value for every step, for example with asfreq()."
        )
    return y.copy()
