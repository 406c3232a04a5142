"""The hard inputs: numbers, the scale and container that they come in, and a window."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import pandas as pd

from tests.reference import noise, wave, with_gaps

# With these sizes a period of 8 or 4 divides both sides of the trajectory matrix.
N, L = 47, 16
STEPS = 3
_t = np.arange(N)
# Whole numbers below 128, which every type holds exactly, and whose squares overflow a byte.
WHOLE = np.round(60 + 0.8 * _t + 25 * wave(7, N) + 2 * noise(N))
BITS = (wave(7, N) + noise(N) / 2 > 0).astype(float)
GAPPED = with_gaps(WHOLE, [0, 1, N - 1])


@dataclass(frozen=True, eq=False)
class Input:
    values: np.ndarray
    L: int = L
    scale: float = 1.0
    hold: Callable = np.array
    #: The values that follow, if the series obeys a recurrence.
    future: np.ndarray | None = None
    #: The largest error of a linear method, as a part of the largest value.
    error: float = 1e-11

    def data(self):
        return self.hold(self.values * self.scale)


def _exact(formula, **settings):
    values = formula(np.arange(1.0, N + STEPS + 1))
    return Input(values[:N], future=values[N:], **settings)


def _sine(t, period):
    return np.sin(2 * np.pi * t / period)


def _typed(dtype, values=WHOLE):
    return Input(values, hold=lambda x: x.astype(dtype))


def _nullable(dtype, values=WHOLE):
    return Input(values, hold=lambda x: pd.Series(x).astype(dtype))


def _masked(x):
    """What lies under the mask would ruin any result that read it."""
    return np.ma.masked_array(np.nan_to_num(x, nan=1e6), np.isnan(x))


def _read_only(x):
    x.flags.writeable = False
    return x


def _indexed(index):
    return Input(WHOLE, hold=lambda x: pd.Series(x, index))


_days = pd.date_range("2021-01-01", periods=N + 1)

INPUTS = {
    "zeros": _exact(lambda t: 0 * t),
    "constant": _exact(lambda t: 0 * t + 3),
    "spike": Input(np.where(_t == 19, 1.0, 0)),
    "last spike": Input(np.where(_t == N - 1, 1.0, 0)),
    "N = 2": Input(np.array([2.0, 3.0]), L=2),
    "L = 1": Input(WHOLE, L=1),
    "L = N": Input(WHOLE, L=N),
    "L > K": Input(WHOLE, L=36),
    "low rank": _exact(lambda t: 1.02**t + _sine(t, 7)),
    "tied": _exact(lambda t: _sine(t, 8) + _sine(t, 4)),
    "clustered": _exact(lambda t: _sine(t, 8) + (1 + 1e-9) * _sine(t, 4)),
    "level 1e9": _exact(lambda t: 1e9 + _sine(t, 7), error=1e-13),
    **{f"scale 1e{power}": Input(WHOLE / 128, scale=10.0**power) for power in (-300, -160, -20)},
    **{f"scale 1e{power}": Input(WHOLE / 128, scale=10.0**power) for power in (20, 160, 300)},
    "int64": _typed(np.int64),
    "uint8": _typed(np.uint8),
    "bool": _typed(bool, BITS),
    "float32": _typed(np.float32),
    "Int64": _nullable("Int64"),
    "boolean": _nullable("boolean", BITS),
    "masked": Input(WHOLE, hold=_masked),
    "read-only": Input(WHOLE, hold=_read_only),
    "strided": Input(WHOLE, hold=lambda x: np.repeat(x[::-1], 2)[::-2]),
    "gaps at the ends": Input(GAPPED),
    "Float64 with NA": _nullable("Float64", GAPPED),
    "masked at the ends": Input(GAPPED, hold=_masked),
    "unsorted": _indexed(_days[np.r_[1, 0, 2:N]]),
    "duplicated": _indexed(_days[np.r_[0, 0 : N - 1]]),
    "uneven": _indexed(_days.delete(9)),
    "business days": _indexed(pd.DatetimeIndex(list(pd.bdate_range("2021-01-01", periods=N)))),
}
GAPS = {name for name, given in INPUTS.items() if given.values is GAPPED}
BAD_TIMES = {"unsorted", "duplicated", "uneven"}
