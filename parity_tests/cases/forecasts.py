"""Recurrences, forecasts and roots."""

from typing import Any

from parity_tests.cases.common import (
    CHANNELS,
    FIVE,
    KINDS,
    ONE_SERIES,
    PARTS,
    SIX,
    case,
)
from parity_tests.defined import estimates, root_set
from parity_tests.inputs import (
    ragged,
    signal,
    white,
)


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


@case(kind=KINDS, method=["recurrent", "vector"])
def predicted(lib: Any, kind: str, method: str) -> Any:
    return lib.predict(KINDS[kind](lib), [FIVE], 5, method)


@case(method=["recurrent", "vector"], interval=["none", "prediction"])
def forecast_objects(lib: Any, method: str, interval: str) -> Any:
    f = lib.forecast(lib.ssa(lib.datasets.USAccDeaths, 24), [SIX], 4, method, interval, R=3)
    return f.mean, f.fitted, f.residuals, f.x


@case(type=["recurrent", "vector"], only_new=[True, False])
def bootstrap_without_noise(lib: Any, type: str, only_new: bool) -> Any:
    """With no residuals to draw, the random numbers of the two sides play no part."""
    s = lib.ssa(lib.ts(signal(40, noise=0), start=2000, frequency=4), 15, svd_method="svd")
    return lib.bforecast(s, [FIVE], 3, 5, [0.8, 0.95], type, "prediction", only_new)
