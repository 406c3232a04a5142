"""Automatic groups, and the heterogeneity matrix."""

from typing import Any

import numpy as np

from parity_tests.cases.common import (
    KINDS,
    SIX,
    VARIANTS,
    case,
)
from parity_tests.inputs import (
    close_harmonics,
    signal,
)

BINS = {
    "count": {"freq_bins": 4},
    "bounds": {"freq_bins": [0.031, 0.11, 0.31]},
    "named": {"freq_bins": {"slow": 0.031, "season": [0.061, 0.11]}, "threshold": [0.6, 0.3]},
    "thresholds": {"freq_bins": [0.11], "threshold": [0.1, 0.9], "drop": False},
}


@case(base=["series", "eigen", "factor"], bins=BINS, method=["constant", "linear"])
def by_frequency(lib: Any, base: str, bins: str, method: str) -> Any:
    # Odd lengths have no frequency 0.5, which Rssa leaves out of every bin.
    s = lib.ssa(signal(83), 31)
    found = lib.grouping_auto(s, range(1, 11), base=base, method=method, **BINS[bins])
    return {name: np.array(group) for name, group in found.items()}, found.contributions


@case()
def toeplitz_by_frequency(lib: Any) -> Any:
    return lib.grouping_auto_pgram(KINDS["toeplitz"](lib), SIX, "series", [0.03, 0.11, 0.4])


@case(
    method=["complete", "single", "average", "mcquitty", "ward.D", "ward.D2", "median", "centroid"]
)
def by_correlation(lib: Any, method: str) -> Any:
    return lib.grouping_auto_wcor(KINDS["1d"](lib), range(2, 20), nclust=5, method=method)


@case(variant=["image", "gaps", "centred"])
def variant_by_correlation(lib: Any, variant: str) -> Any:
    found = lib.grouping_auto(VARIANTS[variant](lib), range(1, 10), grouping_method="wcor")
    return found, found.wcor


@case(kind=["1d-ssa", "toeplitz-ssa"])
def heterogeneity(lib: Any, kind: str) -> Any:
    x = np.concatenate([signal(25), close_harmonics(20)])
    return lib.hmatr(x, B=24, T=30, L=10, neig=3, kind=kind)


@case()
def heterogeneity_defaults(lib: Any) -> Any:
    return np.asarray(lib.hmatr(signal(170)))[::9, ::9]
