"""Singular spectrum analysis, with the calls and the numbers of the R package Rssa.

The names in ``__all__`` are the public interface. Everything else is internal.
"""

from rssa_py import datasets
from rssa_py.analysis.correlations import owcor, wcor
from rssa_py.analysis.matrix import WCorMatrix
from rssa_py.analysis.norms import contributions, wnorm
from rssa_py.analysis.parameters import SignalRoots, parestimate
from rssa_py.containers.ts import ts
from rssa_py.decomposition.create import ssa
from rssa_py.decomposition.decomposition import Decomposition, summary
from rssa_py.decomposition.reconstruction import Reconstruction, reconstruct, residuals
from rssa_py.forecasting.recurrence import LRR, lrr, roots
from rssa_py.forecasting.recurrent import rforecast
from rssa_py.forecasting.vector import vforecast
from rssa_py.separation.esprit import eossa
from rssa_py.separation.filtered import fossa
from rssa_py.separation.iterative import iossa
from rssa_py.separation.report import IossaResult
from rssa_py.support.alerts import ConvergenceWarning, SSAWarning

__version__ = "0.1.0"

__all__ = [
    "LRR",
    "ConvergenceWarning",
    "Decomposition",
    "IossaResult",
    "Reconstruction",
    "SSAWarning",
    "SignalRoots",
    "WCorMatrix",
    "contributions",
    "datasets",
    "eossa",
    "fossa",
    "iossa",
    "lrr",
    "owcor",
    "parestimate",
    "reconstruct",
    "residuals",
    "rforecast",
    "roots",
    "ssa",
    "summary",
    "ts",
    "vforecast",
    "wcor",
    "wnorm",
]
