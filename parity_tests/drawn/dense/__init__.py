"""SSA by its definitions, with formed matrices and loops, behind the calling rules of rssa_py.

It needs NumPy alone. Where a definition leaves a choice, such as the order of components, it
takes the one that the docs of rssa_py state. A call that has no answer raises `Undefined`.
"""

from .algebra import Undefined, perturbed
from .beyond import cissa, fourier, gssa, ssa_filter
from .decomposition import circle, decompose, ssa, triangle
from .forecasts import bforecast, forecast, lrr, predict, rforecast, roots, vforecast
from .gaps import cadzow, gapfill, igapfill, summarize_gaps
from .grouping import grouping_auto, grouping_auto_pgram, grouping_auto_wcor
from .measures import (
    calc_v,
    clone,
    contributions,
    frobenius_cor,
    hmatr,
    nsigma,
    nspecial,
    nu,
    owcor,
    reconstruct,
    residuals,
    wcor,
    wcor_default,
    wnorm,
)
from .oblique import Collapse, eossa, fossa, iossa
from .parameters import parestimate
from .toolbox import hankel, hbhmatmul, hmatmul, new_hbhmat, new_hmat, new_tmat, tmatmul

__all__ = [
    "Collapse",
    "Undefined",
    "bforecast",
    "cadzow",
    "calc_v",
    "circle",
    "cissa",
    "clone",
    "contributions",
    "decompose",
    "eossa",
    "forecast",
    "fossa",
    "fourier",
    "frobenius_cor",
    "gapfill",
    "grouping_auto",
    "grouping_auto_pgram",
    "grouping_auto_wcor",
    "gssa",
    "hankel",
    "hbhmatmul",
    "hmatmul",
    "hmatr",
    "igapfill",
    "iossa",
    "lrr",
    "new_hbhmat",
    "new_hmat",
    "new_tmat",
    "nsigma",
    "nspecial",
    "nu",
    "owcor",
    "parestimate",
    "perturbed",
    "predict",
    "reconstruct",
    "residuals",
    "rforecast",
    "roots",
    "ssa",
    "ssa_filter",
    "summarize_gaps",
    "tmatmul",
    "triangle",
    "vforecast",
    "wcor",
    "wcor_default",
    "wnorm",
]
