"""What a case is, and what it means for two answers to agree."""

import functools
import itertools
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
import pandas as pd

from r_reference.bridge import r_time

TOLERANCE = 1e-8
# Times are compared in years, as R does, whatever the tolerance of the values.
_TIME_TOLERANCE = 1e-6

#: Real arrays, under names such as ``/Trend`` or ``/Trend@time``.
Answer: TypeAlias = Mapping[str, np.ndarray]


@dataclass(frozen=True)
class Case:
    """Calls on a library, which is either rssa_py or Rssa, that end in numbers."""

    name: str
    run: Callable[[Any], Any]
    tolerance: float = TOLERANCE
    reason: str = ""

    def __post_init__(self) -> None:
        if self.tolerance > TOLERANCE and not self.reason:
            raise ValueError(f"{self.name} must give a reason for its wider tolerance.")

    def answer(self, library: Any) -> Answer:
        return dict(_arrays(self.run(library), ""))


def register(
    cases: list[Case], *, tolerance: float = TOLERANCE, reason: str = "", **choices: Any
) -> Callable[..., None]:
    """Add a case for each combination of the `choices`, which it takes as keywords."""

    def add(run: Callable[..., Any]) -> None:
        for values in itertools.product(*choices.values()):
            name = "-".join([run.__name__, *map(str, values)])
            bound = functools.partial(run, **dict(zip(choices, values, strict=True)))
            cases.append(Case(name, bound, tolerance, reason))

    return add


def differences(ours: Answer, theirs: Answer, tolerance: float) -> list[str]:
    """Each way in which the answers differ.

    An array agrees when its largest error is at most `tolerance` times its largest entry in R,
    and its name, its shape and its missing values are the same.
    """
    if not theirs or list(ours) != list(theirs):
        return [f"we return {list(ours)}, and R returns {list(theirs)}"]
    found = []
    for path, expected in theirs.items():
        got = ours[path]
        if got.shape != expected.shape:
            found.append(f"{path}: our shape is {got.shape}, and R's is {expected.shape}")
        elif (np.isnan(got) != np.isnan(expected)).any():
            found.append(f"{path}: missing values lie elsewhere than in R")
        else:
            error = np.abs(got - expected)[~np.isnan(expected)].max(initial=0)
            size = np.abs(expected)[~np.isnan(expected)].max(initial=0)
            allowed = _TIME_TOLERANCE if path.endswith("@time") else tolerance * size
            if not error <= allowed:
                found.append(f"{path}: off by {error:.2g}, where {allowed:.2g} is allowed")
    return found


def _arrays(value: Any, path: str) -> Iterator[tuple[str, np.ndarray]]:
    if isinstance(value, Mapping):
        for name, item in value.items():
            yield from _arrays(item, f"{path}/{name}")
    elif isinstance(value, tuple) or (isinstance(value, list) and not np.isscalar(value[0])):
        for place, item in enumerate(value):
            yield from _arrays(item, f"{path}/{place}")
    elif value is None:
        raise TypeError(f"{path} is None, so there is nothing to compare.")
    else:
        if isinstance(value, pd.Series | pd.DataFrame):
            times = r_time(value.index)
            steps = np.diff(times) if len(times) > 1 else np.zeros(1)
            yield f"{path}@time", np.array([times[0], times[-1], steps.min(), steps.max()])
        if isinstance(value, pd.DataFrame):
            path += f"[{', '.join(value.columns)}]"
        # R has no scalars, and tells a vector from a one-column matrix only loosely.
        array = np.atleast_1d(np.asarray(value).squeeze())
        if np.iscomplexobj(array):
            array = np.where(np.isnan(array), np.nan, [array.real, array.imag])
        yield path, array.astype(float)
