# The public names. `__init__.py` reads this file, and loads each on first use.

from . import batch, datasets
from .analysis.correlations import frobenius_cor, owcor, wcor, wcor_default
from .analysis.heterogeneity import HeterogeneityMatrix, hmatr
from .analysis.matrix import WCorMatrix
from .analysis.norms import contributions, wnorm
from .analysis.parameters import parestimate
from .analysis.roots import SignalRoots
from .auto.clustering import grouping_auto_wcor
from .auto.grouping import grouping_auto
from .auto.periodogram import grouping_auto_pgram
from .auto.seasons import auto_decompose
from .auto.suggestions import suggest_rank, suggest_window
from .auto.trend import auto_trend
from .containers.ts import ts
from .decomposition.create import ssa
from .decomposition.decomposition import Decomposition, summary
from .decomposition.reconstruction import Reconstruction, reconstruct, residuals
from .embedding.windows import circle, triangle
from .forecasting.bootstrap import bforecast
from .forecasting.model import Forecast, forecast, predict
from .forecasting.recurrence import LRR, lrr, roots
from .forecasting.recurrent import rforecast
from .forecasting.vector import vforecast
from .frequency.circulant import cissa, fourier
from .frequency.filters import ssa_filter
from .frequency.generalized import gssa
from .gaps.iterative import igapfill
from .gaps.subspace import gapfill
from .gaps.summary import summarize_gaps
from .io.reading import read_series
from .io.stored import load, save
from .plotting.dispatch import clplot, plot
from .selection.accuracy import accuracy
from .selection.automatic import auto_forecast
from .selection.parts import ssa_by_parts
from .selection.periodogram import periodogram
from .selection.search import forecast_search
from .selection.sequential import sequential_ssa
from .separation.cadzow import cadzow
from .separation.esprit import eossa
from .separation.filtered import fossa
from .separation.iterative import iossa
from .separation.report import IossaResult
from .significance.monte_carlo import mcssa
from .significance.noise import RedNoise
from .significance.power import mcssa_power
from .significance.single import mcssa_single
from .significance.whitening import whitening_test
from .support.alerts import ConvergenceWarning, SSAWarning
from .support.limits import limits
from .toolbox.capabilities import ssa_capabilities
from .toolbox.implicit import (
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
from .toolbox.matrices import hankel, new_hbhmat, new_hmat, new_tmat
from .toolbox.storage import (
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

__version__: str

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
