"""The workloads, each written once for rssa_py and once for Rssa."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from rssa_py import datasets, iossa, reconstruct, rforecast, ssa, vforecast, wcor
from rssa_py.support.arrays import Array


@dataclass(frozen=True)
class Workload:
    """Calls on the data `x` that end in the numbers to compare. R code also sees `method`."""

    data: Callable[[], Array]
    python: Callable[[Array], Any]
    r: str


def noisy(N: int, channels: int = 1) -> Callable[[], Array]:
    """A line and two harmonics, with unit white noise."""

    def make() -> Array:
        t = np.arange(1, N + 1)
        signal = 5 * t / N + 2 * np.sin(2 * np.pi * t / 12) + np.sin(2 * np.pi * t / 365.25)
        return (signal + np.random.default_rng(1).standard_normal((channels, N))).T.squeeze()

    return make


def _smoothing(data: Callable[[], Array], rank: int = 6, L: int | None = None) -> Workload:
    window = "" if L is None else f"L = {L}, "
    return Workload(
        data,
        lambda x: reconstruct(ssa(x, L), [f"1:{rank}"]).F1,
        f"reconstruct(ssa(x, {window}neig = {rank}, svd.method = method), list(1:{rank}))$F1",
    )


def _forecast(method: Callable[..., Any]) -> Workload:
    return Workload(
        noisy(100_000),
        lambda x: method(ssa(x), ["1:6"], len=1000),
        f"{method.__name__}(ssa(x, neig = 6, svd.method = method), list(1:6), len = 1000)",
    )


def _tutorial(x: Array) -> Array:
    s = ssa(x, 120)
    parts, w = reconstruct(s, [[1, 4], [2, 3], [5, 6]]), wcor(s, "1:20")
    return np.concatenate([*parts.values(), w.values.ravel(), vforecast(s, ["1:6"], 12)])


def _oblique(x: Array) -> Array:
    s = iossa(ssa(x), ["1:2", "3:4", "5:6"], tol=0, maxiter=30)
    return np.concatenate(list(reconstruct(s, s.iossa_groups).values()))


WORKLOADS = {
    "co2": Workload(
        lambda: datasets.co2.to_numpy(),
        _tutorial,
        """s <- ssa(x, 120, neig = 20, svd.method = method)
        c(unlist(reconstruct(s, list(c(1, 4), 2:3, 5:6)), use.names = FALSE), wcor(s, 1:20),
          vforecast(s, list(1:6), len = 12))""",
    ),
    "long": _smoothing(noisy(100_000)),
    "million": _smoothing(noisy(1_000_000)),
    "prime": _smoothing(noisy(100_003)),
    "short-window": _smoothing(noisy(1_000_000), rank=5, L=200),
    # Both sides compute fifty values. Rssa's last ones are inexact, so forty are compared.
    "fifty": Workload(
        noisy(100_000),
        lambda x: ssa(x).sigma[:40],
        "ssa(x, neig = 50, svd.method = method)$sigma[1:40]",
    ),
    "vforecast": _forecast(vforecast),
    "rforecast": _forecast(rforecast),
    "mssa": Workload(
        noisy(20_000, channels=20),
        lambda x: reconstruct(ssa(x, kind="mssa"), ["1:6"]).F1,
        "reconstruct(ssa(x, neig = 6, kind = 'mssa', svd.method = method), list(1:6))$F1",
    ),
    "iossa": Workload(
        noisy(5000),
        _oblique,
        """s <- iossa(ssa(x, neig = 6, svd.method = method), list(1:2, 3:4, 5:6),
                      tol = 0, maxiter = 30)
        unlist(reconstruct(s, s$iossa.groups), use.names = FALSE)""",
    ),
}
