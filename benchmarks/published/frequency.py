"""Pogrebnikov's tables: generalized and circulant SSA beside Fourier, SSA and EOSSA.

The thesis swaps its sine and cosine columns in Tables 6 to 9, 12 and 13. They are put right
here. Where it has no noise, `expected` is what an independent implementation gave.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np

from benchmarks.published import Figure, near
from benchmarks.published._data import paper_series
from rssa_py import cissa, eossa, fossa, fourier, grouping_auto, gssa, reconstruct, ssa, ssa_filter
from rssa_py.support.arrays import Array

# Stands for an error that the thesis prints as 0.
EXACT = 1e-20
NOISE = 0.1
EPSILON = 1 / 193
BANDS = {
    "sine": (1 / 12 - EPSILON, 1 / 12 + EPSILON),
    "cosine": (1 / 3 - EPSILON, 1 / 3 + EPSILON),
    "trend": (0, 1 / 12 - 2 * EPSILON),
}
# For each method: published and expected without a trend, then with one.
NOISELESS = {
    "SSA": ([0, 0], [0, 0], [5.2e-5, 8.9e-7, 5.0e-3], [5.167e-5, 8.854e-7, 5.008e-3]),
    "EOSSA": ([0, 0], [0, 0], [0, 0, 0], [0, 0, 0]),
    "Fourier": ([0, 0], [0, 0], [6.8e-3, 6.1e-4, 1.1e-1], [6.790e-3, 6.066e-4, 1.149e-1]),
    "Fourier + AR": (
        [2.6e-3, 6.2e-4],
        [2.563e-3, 6.192e-4],
        [8.4e-3, 1.3e-3, 1.4e-3],
        [8.397e-3, 1.306e-3, 1.437e-3],
    ),
    "CiSSA": ([0, 0], [0, 0], [4.9e-4, 1.6e-5, 5.3e-2], [4.940e-4, 1.636e-5, 5.311e-2]),
    "CiSSA + AR": (
        [8.6e-4, 2.0e-4],
        [8.623e-4, 1.988e-4],
        [1.1e-3, 2.1e-4, 5.0e-4],
        [1.068e-3, 2.107e-4, 5.039e-4],
    ),
}
NOISY = {
    "SSA": ([3.1e-4, 2.9e-4], [3.6e-4, 2.9e-4, 5.2e-3]),
    "EOSSA": ([3.1e-4, 2.9e-4], [3.1e-4, 2.9e-4, 9.4e-4]),
    "Fourier": ([1.1e-4, 1.0e-4], [7.2e-3, 6.9e-4, 1.2e-1]),
    "Fourier + AR": ([3.9e-3, 1.3e-3], [9.6e-3, 1.9e-3, 3.0e-3]),
    "CiSSA": ([1.8e-4, 1.6e-4], [7.0e-4, 1.7e-4, 5.5e-2]),
    "CiSSA + AR": ([1.9e-3, 6.6e-4], [2.1e-3, 6.8e-4, 2.7e-3]),
}


def figures(quick: bool) -> Iterator[Figure]:
    yield from _tapers()
    for trend in (0, 1):
        for method, row in NOISELESS.items():
            errors = _two_harmonics(method, trend, np.zeros(192))
            yield from _exact(
                f"Table {6 + 2 * trend}", method, BANDS, *row[2 * trend :][:2], errors
            )
        for method in ["Fourier", "CiSSA"] if quick else NOISY:
            means = _replicated(lambda noise: _two_harmonics(method, trend, noise), 192).mean(0)  # noqa: B023
            for name, printed, ours in zip(BANDS, NOISY[method][trend], means, strict=False):
                yield near(
                    f"Pogrebnikov, Table {7 + 2 * trend}",
                    f"{method}, {name}",
                    printed,
                    ours,
                    printed,
                    0.3 * printed,
                )
    yield from _non_periodic_parts()
    if not quick:
        yield from _signal_in_noise()
    yield from _industrial_production()


def _exact(
    table: str,
    method: str,
    names: Any,
    printed: Sequence[Any],
    expected: Sequence[float],
    ours: Any,
) -> Iterator[Figure]:
    for name, a, b, c in zip(names, printed, expected, ours, strict=False):
        yield near(f"Pogrebnikov, {table}", f"{method}, {name}", a, c, b, 1e-3 * b or EXACT)


def _errors(found: Any, truth: Sequence[Array]) -> list[float]:
    return [float(np.mean((a - b) ** 2)) for a, b in zip(found, truth, strict=False)]


def _replicated(errors: Callable[[Array], Any], N: int) -> Array:
    return np.array([errors(NOISE * row) for row in np.random.default_rng(1).normal(size=(400, N))])


def _by_bands(s: Any, bands: Any, **options: Any) -> Any:
    groups = grouping_auto(s, freq_bins=bands, drop=False, **options)
    return reconstruct(s, groups)


def _tapers() -> Iterator[Figure]:
    n = np.arange(191)
    parts = [np.sin(2 * np.pi * n / 12), 0.5 * np.cos(2 * np.pi * n / 19)]
    names, x = ("sine", "cosine", "sum"), sum(parts)

    def errors(alpha: float, noise: Any) -> list[float]:
        r = reconstruct(gssa(x + noise, 48, alpha=alpha), ["1:2", "3:4", "1:4"])
        return _errors(r.values(), [*parts, x])

    yield from _exact(
        "Table 3", "SSA", names, [5.15e-3, None, None], [5.154e-3, 5.154e-3, 0], errors(0, 0)
    )
    yield from _exact(
        "Table 3", "GSSA", names, [3.68e-4, 3.68e-4, 0], [3.679e-4, 3.679e-4, 0], errors(0.5, 0)
    )
    # The thesis labels its row with alpha = 0.5, but computed it with 1.
    rows = {
        0: [5.68e-3, 5.44e-3, 7.48e-4],
        1: [1.21e-3, 1.25e-3, 1.04e-3],
        0.5: [7.75e-4, 7.74e-4, 8.14e-4],
    }
    for alpha, row in rows.items():
        means = _replicated(lambda noise: errors(alpha, noise), 191).mean(axis=0)  # noqa: B023
        for name, value, ours in zip(names, row, means, strict=True):
            printed = None if alpha == 0.5 else value
            yield near(
                "Pogrebnikov, Table 4",
                f"alpha = {alpha}, {name}",
                printed,
                ours,
                value,
                0.2 * value,
            )
    for alpha, gains in {0: (0.99059, 0.09561), 0.5: (1.00025, 0.00656)}.items():
        response = ssa_filter(gssa(x, 48, alpha=alpha), ["1:2"]).response
        for period, gain in zip((12, 19), gains, strict=True):
            cell = f"alpha = {alpha}, gain at period {period}"
            yield near("Pogrebnikov, Figure 4", cell, None, abs(response(1 / period)), gain, 1e-5)


def _two_harmonics(method: str, trend: int, noise: Array) -> list[float]:
    n = np.arange(191 if "SSA" in method and "Ci" not in method else 192)
    parts = [
        np.sin(2 * np.pi * n / 12),
        0.5 * np.cos(2 * np.pi * n / 3),
        trend * (1 + np.exp(n / 100)),
    ]
    x, extension = sum(parts) + noise[: len(n)], "ar" if "AR" in method else "none"
    if method == "SSA":
        r = reconstruct(ssa(x, 96), ["2:3", "4:5", 1] if trend else ["1:2", "3:4"])
    elif method == "EOSSA":
        s = eossa(ssa(x, 96), range(1, 5 + 2 * trend), "auto")
        r = _by_bands(s, BANDS, base="eigen", threshold=0.5)
    elif "Fourier" in method:
        r = fourier(x, BANDS, extension=extension)
    else:
        r = cissa(x, 96, BANDS, extension=extension)
    return _errors(r.values(), parts)


def _non_periodic_parts() -> Iterator[Figure]:
    for table, N, printed, expected in (
        ("Table 10", 191, [0, 0], 0),
        ("Table 11", 197, [9.5e-5, 9.6e-5], 9.647e-5),
    ):
        parts = [np.ones(N), np.cos(2 * np.pi * np.arange(1, N + 1) / 12)]
        names, bins = ("constant", "cosine"), cissa(sum(parts), 96)
        errors = _errors(reconstruct(ssa(sum(parts), 96), [1, "2:3"]).values(), parts)
        yield from _exact(table, "SSA", names, printed, [expected] * 2, errors)
        yield from _exact(table, "CiSSA", names, [0, 0], [0, 0], _errors([bins.F1, bins.F9], parts))
    n = np.arange(1, 192)
    waves = [np.sin(2 * np.pi * n / 24), np.cos(2 * np.pi * n / 12)]
    rows = (
        ("Table 12", 0, np.exp(n / 100), [3.5e-2, 1.9e-3, 1.4e-4], [3.461e-2, 1.918e-3, 1.412e-4]),
        (
            "Table 13",
            2,
            np.exp(n / 100) * np.cos(2 * np.pi * n / 48),
            [3.2e-2, 5.8e-3, 2.6e-4],
            [3.241e-2, 5.784e-3, 2.585e-4],
        ),
    )
    for table, top, growth, printed, expected in rows:
        x = 1 + growth + sum(waves)
        bands = {
            "trend": (0, top / 96),
            "period 24": (4 / 96, 4 / 96),
            "period 12": (7 / 96, 9 / 96),
        }
        errors = _errors(cissa(x, 96, bands, extension="ar").values(), [1 + growth, *waves])
        yield from _exact(table, "CiSSA + AR", bands, printed, expected, errors)
        s = eossa(ssa(x, 96), range(1, 7 + top // 2), "auto", delta=1e-6)
        found = list(reconstruct(s, s.iossa_groups).values())
        truth = {
            "constant": np.ones(191),
            "growth": growth,
            "period 24": waves[0],
            "period 12": waves[1],
        }
        errors = [min(_errors(found, [part] * len(found))) for part in truth.values()]
        yield from _exact(table, "EOSSA", truth, [0] * 4, [0] * 4, errors)


def _signal_in_noise() -> Iterator[Figure]:
    n = np.arange(1, 192)
    x = 1 + np.exp(n / 100) + np.sin(2 * np.pi * n / 24) + np.cos(2 * np.pi * n / 12)
    bands = [(0, 0.001), (1 / 25, 1 / 23), (1 / 13, 1 / 10)]
    # The thesis calls its second row SSA.
    rows: dict[str, tuple[Callable[[Array], Any], list[float]]] = {
        "CiSSA + AR": (lambda y: cissa(y, 96, bands, extension="ar"), [3.4e-2, 3.4e-2, 3.7e-3]),
        "FOSSA": (
            lambda y: _by_bands(fossa(ssa(y, 96)), bands, base="eigen", threshold=0.5),
            [2.1e-3, 2.0e-3, 6.2e-4],
        ),
    }
    for method, (split, printed) in rows.items():
        errors = _replicated(lambda noise: np.mean((sum(split(x + noise).values()) - x) ** 2), 191)  # noqa: B023
        ours = {"mean": errors.mean(), "median": np.median(errors), "sd": errors.std(ddof=1)}
        for (name, value), v in zip(ours.items(), printed, strict=True):
            yield near("Pogrebnikov, Table 14", f"{method}, {name}", v, value, v, 0.3 * v)


def _industrial_production() -> Iterator[Figure]:
    if (series := paper_series("us_industrial_production")) is None:
        return
    table, x, months = (
        "Pogrebnikov, US industrial production",
        series.to_numpy(),
        np.arange(1, 7) / 12,
    )
    bands = {
        "trend": (0, 1 / 192),
        "cycle": (2 / 192, 10 / 192),
        "seasonal": [(f, f) for f in months],
    }
    r = cissa(x, 192, bands, extension="ar")
    cells = {
        "trend at point 1": (r.trend[0], 42.797370),
        "trend at point 269": (r.trend[268], 70.639343),
        "trend at point 537": (r.trend[536], 108.218410),
        "least value of the cycle": (r.cycle.min(), -9.356339),
        "sd of the cycle": (r.cycle.std(), 2.834478),
        "sd of the season": (r.seasonal.std(), 0.881489),
        "sd of the residual": (r.residuals.std(), 0.555483),
        "share of the trend": (r.band_shares["trend"], 0.88248),
        "share of the cycle": (r.band_shares["cycle"], 0.10012),
        "share of the season": (r.band_shares["seasonal"], 0.00308),
    }
    for cell, (ours, expected) in cells.items():
        yield near(table, cell, None, ours, expected, 1e-5)
    s = ssa(x, 192)
    bins = [(0, 1 / 192), (1 / 97, 5 / 95), *((f - EPSILON, f + EPSILON) for f in months)]
    refined = {"FOSSA": fossa(s), "SSA": s, "EOSSA": eossa(s, "1:30", "auto")}
    distances = [np.sqrt(np.mean((_by_bands(t, bins).F1 - r.trend) ** 2)) for t in refined.values()]
    # Only their order is claimed.
    walls = [0, *distances, np.inf]
    for k, name in enumerate(refined):
        yield Figure(
            table,
            f"{name}: RMS from the trend of CiSSA",
            None,
            distances[k],
            walls[k],
            walls[k + 2],
        )
