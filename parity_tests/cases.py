"""The list of cases. In each, `lib` is rssa_py on one side and Rssa on the other.

Groups are written as numbers, since R reads no strings. A list of lists is R's list, and a
flat list or a range is R's vector. After a change here, record again with
``python -m r_reference.record``.
"""

import functools
import itertools
import math
from collections.abc import Callable
from typing import Any

import numpy as np

from parity_tests.defined import estimates, members, projection, root_set
from parity_tests.harness import TOLERANCE, Case
from parity_tests.inputs import close_harmonics, deaths, ragged, signal, unequal, white

CASES: list[Case] = []

FIVE, SIX = range(1, 6), range(1, 7)
PARTS = [[1], [2, 3], [4, 5]]
PAIRS = [[1, 2], [3, 4]]

#: A decomposition of each kind, all with the components of `PARTS`.
KINDS: dict[str, Callable[[Any], Any]] = {
    "1d": lambda lib: lib.ssa(signal(80), 30),
    "tall": lambda lib: lib.ssa(signal(80), 55),
    "toeplitz": lambda lib: lib.ssa(signal(80), 24, kind="toeplitz-ssa"),
    "mssa": lambda lib: lib.ssa(deaths(lib), 24),
    "unequal": lambda lib: lib.ssa(unequal(), 24),
}
ONE_SERIES, CHANNELS = ("1d", "tall", "toeplitz"), ("mssa", "unequal")


def case(*, tolerance: float = TOLERANCE, reason: str = "", **choices: Any) -> Callable[..., None]:
    """Add a case for each combination of the `choices`, which it takes as keywords."""

    def add(run: Callable[..., Any]) -> None:
        for values in itertools.product(*choices.values()):
            name = "-".join([run.__name__, *map(str, values)])
            bound = functools.partial(run, **dict(zip(choices, values, strict=True)))
            CASES.append(Case(name, bound, tolerance, reason))

    return add


# Data and decompositions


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


# Reconstruction and correlations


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


# Recurrences, forecasts and roots


@case(kind=KINDS, reverse=[False, True])
def recurrence(lib: Any, kind: str, reverse: bool) -> Any:
    relation = lib.lrr(KINDS[kind](lib), [FIVE], reverse)
    return relation, root_set(lib.roots(relation))


@case()
def recurrence_of_basis(lib: Any) -> Any:
    basis = white(36).reshape(12, 3)
    return lib.lrr(basis), lib.lrr(basis, 1e-6, True), lib.lrr(basis / 9, orthonormalize=False)


@case(kind=ONE_SERIES, base=["reconstructed", "original"], reverse=[False, True])
def recurrent(lib: Any, kind: str, base: str, reverse: bool) -> Any:
    return lib.rforecast(KINDS[kind](lib), [[1], FIVE], 12, base, True, reverse)


@case(reverse=[False, True], only_new=[False, True])
def recurrent_dates(lib: Any, reverse: bool, only_new: bool) -> Any:
    s = lib.ssa(lib.datasets.USAccDeaths, 24)
    return lib.rforecast(s, [SIX], len=14, reverse=reverse, only_new=only_new, drop=False)


@case(kind=ONE_SERIES)
def vector(lib: Any, kind: str) -> Any:
    s = KINDS[kind](lib)
    return lib.vforecast(s, {"trend": 1, "all": FIVE}, 30), lib.vforecast(s, [FIVE], 5, False)


@case(kind=CHANNELS, direction=["row", "column"])
def channel_forecasts(lib: Any, kind: str, direction: str) -> Any:
    s = KINDS[kind](lib)
    return (
        lib.rforecast(s, [FIVE], 8, "reconstructed", direction),
        lib.rforecast(s, [FIVE], 8, base="original", direction=direction),
        lib.vforecast(s, [FIVE], 8, direction, False),
    )


@case()
def forecasts_from_missing_ends(lib: Any) -> Any:
    s = lib.ssa(ragged(), 20, kind="mssa")
    return lib.rforecast(s, [FIVE], 4), lib.vforecast(s, [FIVE], 4)


@case(kind=KINDS, subspace=["column", "row"], solver=["ls", "tls"])
def esprit(lib: Any, kind: str, subspace: str, solver: str) -> Any:
    s = KINDS[kind](lib)
    return estimates(lib.parestimate(s, [FIVE], subspace=subspace, solve_method=solver))


@case(kind=["1d", "toeplitz"], normalize=[False, True])
def normalized_roots(lib: Any, kind: str, normalize: bool) -> Any:
    return estimates(lib.parestimate(KINDS[kind](lib), [FIVE], normalize_roots=normalize))


@case(kind=KINDS)
def pairs(lib: Any, kind: str) -> Any:
    found = lib.parestimate(KINDS[kind](lib), PARTS[1:], method="pairs")
    return found.F1.periods, found.F2.periods


@case()
def pairs_by_rows(lib: Any) -> Any:
    return lib.parestimate(KINDS["1d"](lib), [[2, 3]], "pairs", "row").periods


# Oblique methods


def refinement(lib: Any, s: Any) -> Any:
    first = lib.reconstruct(s, PAIRS, drop_attributes=True).F1[::4]
    return {"sigma": s.sigma[:6], "first": first, "set": s.ossa_set, "owcor": lib.owcor(s)}


def mixed(lib: Any, kind: str) -> Any:
    if kind == "mssa":
        return lib.ssa([close_harmonics(), close_harmonics(100, shift=1)], 50)
    return lib.ssa(close_harmonics(), 50, kind=kind)


@case(kind=["1d-ssa", "toeplitz-ssa", "mssa"], kappa=[2, None])
def iterative(lib: Any, kind: str, kappa: float | None) -> Any:
    s = lib.iossa(mixed(lib, kind), PAIRS, kappa=kappa, maxiter=25)
    report = s.iossa_result
    fields = ("iter", "converged", "cond", "wcor", "initial_wcor", "owcor", "initial_tau")
    return refinement(lib, s), {name: np.asarray(getattr(report, name)) for name in fields}


@case()
def iterative_options(lib: Any) -> Any:
    groups = {"a": [5, 2], "b": [1, 4]}
    options = {"tol": 0.05, "kappa": 3, "kappa_balance": 0.2, "norm": np.linalg.norm}
    s = lib.iossa(KINDS["1d"](lib), groups, **options)
    report = s.iossa_result
    return s.sigma[:6], s.iossa_groups, report.iter, report.tau, report.initial_rec.a


@case(kind=["1d-ssa", "toeplitz-ssa", "mssa"], gamma=[2, math.inf], normalize=[True, False])
def filtered(lib: Any, kind: str, gamma: float, normalize: bool) -> Any:
    return refinement(lib, lib.fossa(mixed(lib, kind), PAIRS, gamma=gamma, normalize=normalize))


@case()
def own_filters(lib: Any) -> Any:
    s = KINDS["1d"](lib)
    filters = ([1, -2, 1], [[-1, 1], [1, 0, 1]])
    return tuple(lib.fossa(s, FIVE, filter).sigma[:6] for filter in filters)


@case(kind=["1d", "tall", "toeplitz", "mssa"], k=[2, 3], solver=["ls", "tls"])
def by_roots(lib: Any, kind: str, k: int, solver: str) -> Any:
    s = lib.eossa(KINDS[kind](lib), FIVE, k=k, dimensions=1, solve_method=solver)
    return refinement(lib, s), s.iossa_groups


@case()
def chained_refinements(lib: Any) -> Any:
    first = lib.eossa(KINDS["1d"](lib), FIVE, k=3)
    second = lib.iossa(first, [[2, 3], [4, 5]], maxiter=3)
    third = lib.fossa(second, [3, 4])
    groups = [members(g) for s in (second, third) for g in (s.iossa_groups, s.iossa_groups_all)]
    return second.sigma[:6], third.sigma[:6], tuple(groups)


@case(method=["iossa", "fossa", "eossa"])
def after_refinement(lib: Any, method: str) -> Any:
    s = getattr(lib, method)(mixed(lib, "1d-ssa"), PAIRS)
    return {
        "forecasts": (lib.rforecast(s, PAIRS, 6), lib.vforecast(s, PAIRS, 6)),
        "roots": estimates(lib.parestimate(s, PAIRS[:1])),
        "wcor": lib.wcor(s, PAIRS),
        "contributions": lib.contributions(s, SIX),
    }
