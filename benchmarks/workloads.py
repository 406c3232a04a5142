"""The workloads, each written once for rssa_py and once for Rssa. `baseline.py` has SciPy's."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from benchmarks import agreement
from benchmarks.agreement import REPLICATES, Agreement
from benchmarks.signals import co2, gapped, image, noisy
from rssa_py import (
    batch,
    bforecast,
    cadzow,
    datasets,
    hmatr,
    igapfill,
    iossa,
    reconstruct,
    rforecast,
    ssa,
    vforecast,
    wcor,
)
from rssa_py.support.arrays import Array

# Both sides get co2 with its dates, whose handling is part of the cost of a small series.
_MONTHS = datasets.co2.index
_MONTHLY = "ts(x, start = 1959, frequency = 12)"


@dataclass(frozen=True)
class Workload:
    """Calls on the data `x` that end in the numbers to compare. R code also sees `method`."""

    target: float
    data: Callable[[], Array]
    python: Callable[[Array], Any]
    r: str
    agreement: Agreement = agreement.CLOSE
    # Rssa's timed solvers are inexact, so every value is also checked against an accurate one.
    needs_reference: bool = False


def smoothed(x: Array, rank: int = 6, L: Any = None) -> Array:
    """The series or image of the leading components."""
    return reconstruct(ssa(x, L), [f"1:{rank}"]).F1


def _smoothing(target: float, N: int, rank: int = 6, L: int | None = None) -> Workload:
    window = "" if L is None else f"L = {L}, "
    return Workload(
        target,
        partial(noisy, N),
        partial(smoothed, rank=rank, L=L),
        f"reconstruct(ssa(x, {window}neig = {rank}, svd.method = method), list(1:{rank}))$F1",
    )


def _forecast(target: float, method: Callable[..., Any]) -> Workload:
    return Workload(
        target,
        partial(noisy, 100_000),
        lambda x: method(ssa(x), ["1:6"], len=1000),
        f"{method.__name__}(ssa(x, neig = 6, svd.method = method), list(1:6), len = 1000)",
    )


def _monthly(x: Array) -> pd.Series:
    return pd.Series(x, _MONTHS[: len(x)])


def _tutorial(x: Array) -> Array:
    s = ssa(_monthly(x), 120)
    parts, w = reconstruct(s, [[1, 4], [2, 3], [5, 6]]), wcor(s, "1:20")
    return np.concatenate([*parts.values(), w.values.ravel(), vforecast(s, ["1:6"], 12)])


def _oblique(x: Array) -> Array:
    s = iossa(ssa(x), ["1:2", "3:4", "5:6"], tol=0, maxiter=30)
    return np.concatenate(list(reconstruct(s, s.iossa_groups).values()))


# With tol = 0 no iteration stops early, and maxiter counts the same steps on both sides.
WORKLOADS = {
    "co2": Workload(
        2,
        co2,
        _tutorial,
        f"""s <- ssa({_MONTHLY}, 120, neig = 20, svd.method = method)
        c(unlist(reconstruct(s, list(c(1, 4), 2:3, 5:6)), use.names = FALSE), wcor(s, 1:20),
          vforecast(s, list(1:6), len = 12))""",
    ),
    "long": _smoothing(3, 100_000),
    "million": _smoothing(4, 1_000_000),
    "prime": _smoothing(100, 100_003),
    "short-window": _smoothing(15, 1_000_000, rank=5, L=200),
    "fifty": Workload(
        1.5,
        partial(noisy, 100_000),
        lambda x: ssa(x).sigma,
        "ssa(x, neig = 50, svd.method = method)$sigma[1:50]",
        agreement.FIRST_FORTY,
        needs_reference=True,
    ),
    "vforecast": _forecast(4, vforecast),
    "rforecast": _forecast(6, rforecast),
    "mssa": Workload(
        3,
        partial(noisy, 20_000, channels=20),
        lambda x: reconstruct(ssa(x, kind="mssa"), ["1:6"]).F1,
        "reconstruct(ssa(x, neig = 6, kind = 'mssa', svd.method = method), list(1:6))$F1",
    ),
    "image": Workload(
        3,
        partial(image, 256),
        partial(smoothed, rank=20, L=(25, 25)),
        """s <- ssa(x, c(25, 25), neig = 20, kind = '2d-ssa', svd.method = method)
        reconstruct(s, list(1:20))$F1""",
    ),
    "bforecast": Workload(
        5,
        co2,
        lambda x: bforecast(ssa(_monthly(x), 120), ["1:6"], len=12, R=REPLICATES, seed=1),
        f"""s <- ssa({_MONTHLY}, 120, neig = 6, svd.method = method)
        bforecast(s, list(1:6), len = 12, R = {REPLICATES})""",
        agreement.MONTE_CARLO,
    ),
    "cadzow": Workload(
        4,
        partial(noisy, 10_000),
        lambda x: cadzow(ssa(x), 6, tol=0, maxiter=30),
        "cadzow(ssa(x, neig = 6, svd.method = method), 6, tol = 0, maxiter = 30)",
    ),
    "iossa": Workload(
        3,
        partial(noisy, 5000),
        _oblique,
        """s <- iossa(ssa(x, neig = 6, svd.method = method), list(1:2, 3:4, 5:6),
                      tol = 0, maxiter = 30)
        unlist(reconstruct(s, s$iossa.groups), use.names = FALSE)""",
    ),
    "igapfill": Workload(
        4,
        partial(gapped, 10_000),
        lambda x: igapfill(ssa(x, 1000), ["1:5"], tol=0, maxiter=30),
        "igapfill(ssa(x, 1000, neig = 5, svd.method = method), list(1:5), tol = 0, maxiter = 30)",
    ),
    "hmatr": Workload(
        10,
        partial(noisy, 1000),
        lambda x: hmatr(x, B=200, T=200, L=100, neig=4).values,
        "hmatr(x, B = 200, T = 200, L = 100, neig = 4, svd.method = method)",
    ),
    "batch": Workload(
        10,
        partial(noisy, 144, channels=1000),
        lambda x: batch.forecast(x, 48, ["1:6"], 18),
        """apply(x, 2, function(y)
          vforecast(ssa(y, 48, neig = 6, svd.method = method), list(1:6), len = 18))""",
        agreement.in_runs_of(18),
    ),
}
CALLS = {name: workload.python for name, workload in WORKLOADS.items()}
