"""Reconstruction and correlations."""

from typing import Any

import numpy as np

from parity_tests.cases.common import (
    FIVE,
    KINDS,
    PARTS,
    SIX,
    case,
)
from parity_tests.inputs import (
    ragged,
    signal,
    white,
)


@case()
def co2_tutorial(lib: Any) -> Any:
    s = lib.ssa(lib.datasets.co2, L=120)
    groups = {"Trend": [1, 4], "Season": [2, 3, 5, 6]}
    forecast = lib.vforecast(s, groups=[SIX], len=12, only_new=False)
    return lib.reconstruct(s, groups=groups), forecast.iloc[-30:], lib.wcor(s, range(1, 13))


@case(kind=KINDS)
def reconstruction(lib: Any, kind: str) -> Any:
    r = lib.reconstruct(KINDS[kind](lib), {"trend": 1, "season": [2, 3, 4, 5]})
    return r, r.residuals


@case()
def odd_groups(lib: Any) -> Any:
    s = lib.ssa(signal(40), 15, neig=3)
    r = lib.reconstruct(s, [[1, 2], [2, 3, 3], [], [9]])
    return r, r.residuals, r.series, lib.reconstruct(s, [3, 1])


@case()
def default_groups(lib: Any) -> Any:
    s = lib.ssa(signal(40), 15, neig=3)
    return lib.reconstruct(s), lib.residuals(s), lib.wcor(s), lib.rforecast(s, len=2), lib.lrr(s)


@case()
def missing_ends(lib: Any) -> Any:
    s = lib.ssa(ragged(), 20, kind="mssa")
    return np.asarray(s.length), lib.reconstruct(s, [FIVE]), lib.residuals(s, PARTS)


@case(kind=["1d", "mssa", "unequal"])
def without_attributes(lib: Any, kind: str) -> Any:
    s = KINDS[kind](lib)
    forecast = lib.vforecast(s, [FIVE], 3, drop_attributes=True)
    return lib.reconstruct(s, [FIVE], drop_attributes=True), forecast


@case(kind=KINDS)
def correlations(lib: Any, kind: str) -> Any:
    s = KINDS[kind](lib)
    return lib.wcor(s, range(1, 9)), lib.wcor(s, PARTS), lib.wcor(s, Fs=lib.reconstruct(s, PARTS))


@case()
def bare_series(lib: Any) -> Any:
    matrix = np.column_stack([signal(50, 1), signal(50, 2), white(50)])
    by_weights = lib.wcor(matrix, weights=np.arange(50.0))
    norms = lib.wnorm(signal(50)), lib.wnorm(signal(50), 40)
    return lib.wcor(matrix), lib.wcor(matrix, 10), by_weights, norms
