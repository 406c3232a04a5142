"""Data and decompositions."""

from typing import Any

import numpy as np

from parity_tests.cases.common import (
    FIVE,
    KINDS,
    PARTS,
    case,
)
from parity_tests.defined import projection
from parity_tests.inputs import (
    deaths,
    signal,
    unequal,
    white,
)


@case(name=["co2", "AirPassengers", "nottem", "USAccDeaths", "mdeaths", "fdeaths"])
def dataset(lib: Any, name: str) -> Any:
    return getattr(lib.datasets, name)


@case()
def large_datasets(lib: Any) -> Any:
    data = lib.datasets
    spots, stocks, volcano = data.sunspots, data.EuStockMarkets, data.volcano
    return spots.iloc[::47], spots.sum(), stocks.iloc[::143], stocks.sum().to_numpy(), volcano[::43]


@case()
def dated_series(lib: Any) -> Any:
    x = white(9)
    return (
        lib.ts(x, start=[1990, 3], frequency=4),
        lib.ts(x, start=1990.5, frequency=12),
        lib.ts(x, end=[2001, 2], frequency=12),
        lib.ts(x, start=[2000, 1], end=[2001, 2], frequency=4),
        lib.ts(x, start=[3, 2], frequency=7),
        lib.ts(x),
    )


@case(kind=KINDS)
def triples(lib: Any, kind: str) -> Any:
    s = KINDS[kind](lib)
    return {
        "sizes": (np.asarray(s.length), s.window),
        "sigma": s.sigma,
        "U": projection(s.U, 5),
        "wnorm": lib.wnorm(s),
        "contributions": (lib.contributions(s), lib.contributions(s, [5, 2, 2])),
    }


@case(method=["svd", "eigen", "propack", "nutrlan"])
def svd_methods(lib: Any, method: str) -> Any:
    s = lib.ssa(signal(90), 40, neig=5, svd_method=method)
    return s.sigma, len(s.U.T), lib.reconstruct(s, PARTS).F2


@case(kind=["1d-ssa", "toeplitz-ssa"])
def right_vectors(lib: Any, kind: str) -> Any:
    return projection(lib.ssa(signal(60), 20, kind=kind, svd_method="svd").V, 5)


@case()
def default_windows(lib: Any) -> Any:
    return tuple(lib.ssa(x).window for x in (signal(40), signal(41), unequal(), deaths(lib)))


@case(L=[1, 2, 29, 30])
def extreme_windows(lib: Any, L: int) -> Any:
    s = lib.ssa(signal(30), L)
    return s.sigma, lib.reconstruct(s, [1])


@case(neig=[3, 6, 60], method=["eigen", "svd"])
def toeplitz_ranking(lib: Any, neig: int, method: str) -> Any:
    x = lib.datasets.AirPassengers
    return lib.ssa(x, 60, neig=neig, kind="toeplitz", svd_method=method).sigma


@case(N=[3000, 40_009], kind=["1d-ssa", "toeplitz-ssa"])
def long_series(lib: Any, N: int, kind: str) -> Any:
    s = lib.ssa(signal(N), N // 2 - 7, neig=5, kind=kind, opts={"tol": 1e-13})
    return s.sigma, lib.reconstruct(s, [FIVE]).F1[:: N // 40], lib.vforecast(s, [FIVE], 8)


@case()
def short_window(lib: Any) -> Any:
    s = lib.ssa(signal(30_000), 60)
    return s.sigma, lib.reconstruct(s, PARTS).F3[::701]
