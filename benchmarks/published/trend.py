"""Dudnik's example of automatic trends.

The slides print no errors, so each figure is set beside that of an independent implementation.
"""

import warnings
from collections.abc import Iterator
from typing import Any

import numpy as np

from benchmarks.published import Figure, near
from benchmarks.published._data import fortified_wine
from rssa_py import ConvergenceWarning, auto_trend, eossa, grouping_auto, iossa, reconstruct, ssa
from rssa_py.support.arrays import Array

n = np.arange(1, 101)
TREND = 0.2 * np.exp(0.05 * n) + 2 * np.cos(2 * np.pi * n / 60)
HARMONIC = 4.12 * np.cos(2 * np.pi * n / 30)
# The error without noise, and the ranges of its mean and median over 200 noisy series.
ERRORS = {
    "ssa": (0.9760, (1.00, 1.16), (0.97, 1.16)),
    "fossa": (2.555, (1.88, 2.10), (1.87, 2.11)),
    "iossa": (7.034e-3, (0.15, 0.29), (0.10, 0.20)),
    "eossa": (0, (0.10, 0.18), (0.075, 0.135)),
    "iossa without grouping": (1.139, None, (1.5, 2.6)),
}
SHARES = {
    "ssa": [0.7991, 0.0817, 0.0542, 0.9488, 0.6470],
    "fossa": [0.0333, 0.0992, 0.4383, 0.9618, 0.8554],
    "eossa": [0.8090, 0.8991, 0.8784, 0.1080, 0.0320],
}


def figures(quick: bool) -> Iterator[Figure]:
    table, noises = "Dudnik, error of the trend", np.random.default_rng(1).normal(size=(200, 100))
    for method, (exact, *ranges) in ERRORS.items():
        yield near(
            table, f"{method}, no noise", None, _error(method, 0), exact, 1e-3 * exact or 1e-20
        )
        if quick and "iossa" in method:
            continue
        errors = [_error(method, noise) for noise in noises]
        for statistic, allowed in zip((np.mean, np.median), ranges, strict=True):
            if allowed:
                yield Figure(
                    table, f"{method}, {statistic.__name__}", None, statistic(errors), *allowed
                )
    too_high = np.median([_error("eossa", noise, rank=10) for noise in noises])
    yield Figure(table, "eossa at rank 10, median", None, float(too_high), 0, 0.17)
    for method, expected in SHARES.items():
        found = auto_trend(TREND + HARMONIC, 50, 5, method=method, max_frequency=1 / 40).shares
        for number, (ours, share) in enumerate(zip(found, expected, strict=True), 1):
            yield near(
                "Dudnik, low-frequency shares",
                f"{method}, component {number}",
                None,
                ours,
                share,
                1e-3,
            )
    yield from _polynomials()
    if not quick:
        yield from _wine()


def _error(method: str, noise: Any, rank: int = 5) -> float:
    x = TREND + HARMONIC + noise
    if method in ("ssa", "fossa", "iossa", "eossa"):
        trend = auto_trend(x, 50, rank, method=method, max_frequency=1 / 40).trend
    else:
        with warnings.catch_warnings(action="ignore", category=ConvergenceWarning):
            s = iossa(ssa(x, 50, neig=rank), maxiter=10, tol=1e-3)
        trend = reconstruct(s, grouping_auto(s, freq_bins=1 / 40, threshold=0.5, drop=False)).F1
    return float(np.mean((trend - TREND) ** 2))


def _polynomials() -> Iterator[Figure]:
    h = np.cos(2 * np.pi * n / 12)
    cases: dict[str, tuple[Array, Array, int]] = {
        "line": (0.1 * n + 1, h, 4),
        "line, growing harmonic": (0.1 * n + 1, n * h / 20, 6),
        "parabola": (0.001 * n**2 - 0.2 * n + 15, HARMONIC, 5),
        "cubic": (1e-5 * (n - 40) ** 3 + 1, h, 6),
        "quartic": (1e-6 * (n - 40.0) ** 4 + 1, h, 7),
    }
    for name, (trend, periodic, rank) in cases.items():
        s = eossa(ssa(trend + periodic, 50), range(1, rank + 1), "auto")
        found = {
            "first cluster": reconstruct(s, s.iossa_groups).F1,
            "auto_trend": auto_trend(trend + periodic, 50, rank, max_frequency=1 / 40).trend,
        }
        for way, ours in found.items():
            yield near(
                "Dudnik, multiple roots",
                f"{name}, {way}",
                None,
                np.mean((ours - trend) ** 2),
                0,
                1e-20,
            )


def _wine() -> Iterator[Figure]:
    if (series := fortified_wine()) is None:
        return
    rows = {
        "ssa": (3941.75, 2992.23, 2218.42),
        "fossa": (3945.58, 2992.92, 2215.59),
        "iossa": (3963.23, 2992.75, 2226.94),
        "eossa": (3962.38, 2992.76, 2226.24),
    }
    for method, row in rows.items():
        trend = auto_trend(series, 84, 12, method=method).trend
        for point, expected in zip((1, 87, 174), row, strict=True):
            yield near(
                "Dudnik, fortified wine",
                f"{method}, point {point}",
                None,
                trend[point - 1],
                expected,
                0.05,
            )
