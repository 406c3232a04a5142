"""Oblique methods."""

import math
from typing import Any

import numpy as np

from parity_tests.cases.common import (
    FIVE,
    KINDS,
    PAIRS,
    SIX,
    case,
)
from parity_tests.defined import estimates, members
from parity_tests.inputs import (
    close_harmonics,
)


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
