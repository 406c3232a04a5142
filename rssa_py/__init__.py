"""Singular spectrum analysis, with the calls and the numbers of the R package Rssa.

The names in ``__all__`` are the public interface. Everything else is internal.
"""

from rssa_py import batch, datasets
from rssa_py.analysis.correlations import frobenius_cor, owcor, wcor, wcor_default
from rssa_py.analysis.heterogeneity import HeterogeneityMatrix, hmatr
from rssa_py.analysis.matrix import WCorMatrix
from rssa_py.analysis.norms import contributions, wnorm
from rssa_py.analysis.parameters import parestimate
from rssa_py.analysis.roots import SignalRoots
from rssa_py.auto.clustering import grouping_auto_wcor
from rssa_py.auto.grouping import grouping_auto
from rssa_py.auto.periodogram import grouping_auto_pgram
from rssa_py.auto.seasons import auto_decompose
from rssa_py.auto.suggestions import suggest_rank, suggest_window
from rssa_py.auto.trend import auto_trend
from rssa_py.containers.ts import ts
from rssa_py.decomposition.create import ssa
from rssa_py.decomposition.decomposition import Decomposition, summary
from rssa_py.decomposition.reconstruction import Reconstruction, reconstruct, residuals
from rssa_py.embedding.windows import circle, triangle
from rssa_py.forecasting.bootstrap import bforecast
from rssa_py.forecasting.model import Forecast, forecast, predict
from rssa_py.forecasting.recurrence import LRR, lrr, roots
from rssa_py.forecasting.recurrent import rforecast
from rssa_py.forecasting.vector import vforecast
from rssa_py.frequency.circulant import cissa, fourier
from rssa_py.frequency.filters import ssa_filter
from rssa_py.frequency.generalized import gssa
from rssa_py.gaps.iterative import igapfill
from rssa_py.gaps.subspace import gapfill
from rssa_py.gaps.summary import summarize_gaps
from rssa_py.io.reading import read_series
from rssa_py.io.stored import load, save
from rssa_py.plotting.dispatch import clplot, plot
from rssa_py.selection.accuracy import accuracy
from rssa_py.selection.automatic import auto_forecast
from rssa_py.selection.parts import ssa_by_parts
from rssa_py.selection.periodogram import periodogram
from rssa_py.selection.search import forecast_search
from rssa_py.selection.sequential import sequential_ssa
from rssa_py.separation.cadzow import cadzow
from rssa_py.separation.esprit import eossa
from rssa_py.separation.filtered import fossa
from rssa_py.separation.iterative import iossa
from rssa_py.separation.report import IossaResult
from rssa_py.significance.monte_carlo import mcssa
from rssa_py.significance.noise import RedNoise
from rssa_py.significance.power import mcssa_power
from rssa_py.significance.single import mcssa_single
from rssa_py.significance.whitening import whitening_test
from rssa_py.support.alerts import ConvergenceWarning, SSAWarning
from rssa_py.support.limits import limits
from rssa_py.toolbox.capabilities import ssa_capabilities
from rssa_py.toolbox.implicit import (
    hbhcols,
    hbhmatmul,
    hbhrows,
    hcols,
    hmatmul,
    hrows,
    is_hbhmat,
    is_hmat,
    is_tmat,
    tcols,
    tmatmul,
    trows,
)
from rssa_py.toolbox.matrices import hankel, new_hbhmat, new_hmat, new_tmat
from rssa_py.toolbox.storage import (
    calc_v,
    cleanup,
    clone,
    decompose,
    nlambda,
    nsigma,
    nspecial,
    nu,
    nv,
    precache,
)

__version__ = "0.1.0"

__all__ = [
    "LRR",
    "ConvergenceWarning",
    "Decomposition",
    "Forecast",
    "HeterogeneityMatrix",
    "IossaResult",
    "Reconstruction",
    "RedNoise",
    "SSAWarning",
    "SignalRoots",
    "WCorMatrix",
    "accuracy",
    "auto_decompose",
    "auto_forecast",
    "auto_trend",
    "batch",
    "bforecast",
    "cadzow",
    "calc_v",
    "circle",
    "cissa",
    "cleanup",
    "clone",
    "clplot",
    "contributions",
    "datasets",
    "decompose",
    "eossa",
    "forecast",
    "forecast_search",
    "fossa",
    "fourier",
    "frobenius_cor",
    "gapfill",
    "grouping_auto",
    "grouping_auto_pgram",
    "grouping_auto_wcor",
    "gssa",
    "hankel",
    "hbhcols",
    "hbhmatmul",
    "hbhrows",
    "hcols",
    "hmatmul",
    "hmatr",
    "hrows",
    "igapfill",
    "iossa",
    "is_hbhmat",
    "is_hmat",
    "is_tmat",
    "limits",
    "load",
    "lrr",
    "mcssa",
    "mcssa_power",
    "mcssa_single",
    "new_hbhmat",
    "new_hmat",
    "new_tmat",
    "nlambda",
    "nsigma",
    "nspecial",
    "nu",
    "nv",
    "owcor",
    "parestimate",
    "periodogram",
    "plot",
    "precache",
    "predict",
    "read_series",
    "reconstruct",
    "residuals",
    "rforecast",
    "roots",
    "save",
    "sequential_ssa",
    "ssa",
    "ssa_by_parts",
    "ssa_capabilities",
    "ssa_filter",
    "suggest_rank",
    "suggest_window",
    "summarize_gaps",
    "summary",
    "tcols",
    "tmatmul",
    "triangle",
    "trows",
    "ts",
    "vforecast",
    "wcor",
    "wcor_default",
    "whitening_test",
    "wnorm",
]
