"""The real Rssa behind the calling rules of rssa_py, through rpy2.

A parity case is written once, as a function of a library. Given `Rssa()` in place of
``rssa_py``, the same calls run in R. Nothing here computes anything: it only converts.
"""

import functools
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

# A function that the user passes cannot cross over, so each has its R twin here.
R_FUNCTIONS: dict[Callable[..., Any], str] = {np.linalg.norm: "function(x) sqrt(sum(x^2))"}


class RUnavailable(RuntimeError):
    """R, rpy2 or Rssa is missing."""


class RError(ValueError):
    """Rssa refused a call."""


class Rssa:
    """Rssa's functions as attributes, with underscores for dots, and R's data in `datasets`."""

    def __init__(self) -> None:
        try:
            from rpy2 import rinterface, robjects
            from rpy2.rinterface_lib import callbacks, embedded

            # R's messages come back in exceptions, so the console need not repeat them.
            callbacks.consolewrite_warnerror = lambda text: None
            helpers = robjects.r(f"local({{{Path(__file__).with_suffix('.R').read_text()}}})")
        except Exception as error:
            raise RUnavailable(
                f"Rssa cannot be called ({' '.join(str(error).split())}). It needs R, "
                "install.packages('Rssa') there, and pip install '.[r]' here."
            ) from error
        self._r, self._failure = rinterface, embedded.RRuntimeError
        self._helpers = {
            name: rinterface.SexpClosure(helper)
            for name, helper in zip(helpers.names, helpers, strict=True)
        }
        self.datasets = _Record(lambda name: self._to_python(self._base("get", name)))

    def versions(self) -> dict[str, str]:
        return dict(zip(("R", "Rssa", "svd"), self._helpers["versions"](), strict=True))

    def surface(self) -> dict[str, list[str]]:
        """For each function and method of Rssa, the name that users call and then its arguments."""
        found = self._helpers["surface"]()
        return dict(sorted(zip(found.names, map(list, found), strict=True)))

    def circle(self, R: int) -> Any:
        return _Record(None, self._helpers["window_shape"]("circle", R)[0])

    def triangle(self, side: int) -> Any:
        return _Record(None, self._helpers["window_shape"]("triangle", side)[0])

    def __getattr__(self, name: str) -> Callable[..., Any]:
        if name.startswith("_"):
            raise AttributeError(name)

        def call(*args: Any, **kwargs: Any) -> Any:
            names = [""] * len(args) + [key.replace("_", ".") for key in kwargs]
            arguments = self._list([*args, *kwargs.values()], names)
            try:
                return self._to_python(self._helpers["invoke"](name.replace("_", "."), arguments))
            except self._failure as error:
                raise RError(str(error)) from None

        return call

    def _base(self, name: str, *args: Any) -> Any:
        return self._r.baseenv[name](*args)

    def _list(self, items: list[Any], names: list[str] | None = None) -> Any:
        converted = self._r.ListSexpVector([self._to_r(item) for item in items])
        if names:
            converted.names = self._r.StrSexpVector(names)
        return converted

    def _to_r(self, value: Any) -> Any:
        r = self._r
        if value is None:
            return r.NULL
        if isinstance(value, _Record | _Recurrence):
            return value.r_value
        if isinstance(value, bool):
            return r.BoolSexpVector([value])
        if isinstance(value, str):
            return r.StrSexpVector([value])
        if isinstance(value, Mapping):
            return self._list(list(value.values()), list(value))
        if callable(value):
            return r.evalr(R_FUNCTIONS[value])
        if isinstance(value, list) and any(isinstance(v, list) or np.ndim(v) for v in value):
            return self._list(value)
        array = np.asarray(value)
        flat = array.ravel(order="F").tolist()
        vectors = {"b": r.BoolSexpVector, "c": r.ComplexSexpVector}
        data = vectors.get(array.dtype.kind, r.FloatSexpVector)(flat)
        if array.ndim > 1:
            names = r.StrSexpVector(list(value)) if isinstance(value, pd.DataFrame) else r.NULL
            data = self._helpers["as_array"](data, r.IntSexpVector(array.shape), names)
        if isinstance(value, pd.Series | pd.DataFrame):
            times = r_time(value.index)
            frequency = round((len(times) - 1) / (times[-1] - times[0]))
            data = self._helpers["as_ts"](data, float(times[0]), frequency)
        return data

    def _to_python(self, value: Any) -> Any:
        form = self._helpers["form"](value)[0]
        if form == "null":
            return None
        if form == "text":
            return value[0]
        if form == "numbers":
            return self._numbers(value)
        if form == "gaps":
            by_window = self._to_python(self._helpers["gaps"](value))
            return {int(L): gaps for L, gaps in by_window.items()}
        if form == "record":
            field = functools.partial(self._helpers["field"], value)
            return _Record(lambda name: self._to_python(field(name.replace("_", "."))), value)
        items, names = [self._to_python(item) for item in value], self._base("names", value)
        if names is self._r.NULL or "" in names:
            return items
        named = _Named(zip(names, items, strict=True))
        for name in ("series", "residuals", "contributions", "wcor"):
            setattr(named, name, self._to_python(self._base("attr", value, name)))
        return named

    def _numbers(self, value: Any) -> Any:
        array = np.array(list(self._helpers["numbers"](value)))
        if "lrr" in value.rclass:
            return _Recurrence(array, value)
        if (shape := self._base("dim", value)) is not self._r.NULL:
            array = array.reshape(tuple(shape), order="F")
        if (times := self._helpers["times"](value)) is self._r.NULL:
            return array
        if array.ndim == 1:
            return pd.Series(array, index=list(times))
        return pd.DataFrame(array, index=list(times), columns=list(self._base("colnames", value)))


def r_time(index: pd.Index) -> np.ndarray:
    """An index as R's ``time(x)``. Dates must be the first days of months."""
    if not isinstance(index, pd.DatetimeIndex):
        return index.to_numpy(float)
    if not index.is_month_start.all():
        raise ValueError("Only monthly, quarterly and yearly dates have a time in R.")
    return np.asarray(index.year + (index.month - 1) / 12)


class _Record:
    """An R object that stays in R, and gives its fields as attributes."""

    def __init__(self, read: Any, r_value: Any = None) -> None:
        self._read, self.r_value = read, r_value

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        return self._read(name)


class _Recurrence:
    """Coefficients that remember their R class, on which ``roots`` dispatches."""

    def __init__(self, array: np.ndarray, r_value: Any) -> None:
        self._array, self.r_value = array, r_value

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> np.ndarray:
        return np.array(self._array, dtype=dtype)


class _Named(dict[str, Any]):
    """A named list, with attribute access."""

    def __getattr__(self, name: str) -> Any:
        if name not in self:
            raise AttributeError(name)
        return self[name]
