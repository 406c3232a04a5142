"""Which plot an object gets, and what its arguments by position are."""

import functools
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from rssa_py.analysis.heterogeneity import HeterogeneityMatrix
from rssa_py.analysis.matrix import WCorMatrix
from rssa_py.analysis.roots import SignalRoots
from rssa_py.auto.clustering import WcorGrouping
from rssa_py.auto.periodogram import PgramGrouping
from rssa_py.auto.trend import Trend
from rssa_py.containers.numbers import to_numbers
from rssa_py.decomposition.decomposition import Decomposition
from rssa_py.decomposition.reconstruction import Reconstruction, reconstruct
from rssa_py.decomposition.results import GroupNumbers
from rssa_py.forecasting.model import Forecast
from rssa_py.forecasting.recurrence import LRR, roots
from rssa_py.frequency.filters import LinearFilter
from rssa_py.gaps.summary import GapSummary
from rssa_py.plotting import selection, significance
from rssa_py.plotting.channels import channels, draw_table, joined, real_channels
from rssa_py.plotting.components import draw_decomposition
from rssa_py.plotting.forecasts import draw_forecasts
from rssa_py.plotting.frequency import draw_filters
from rssa_py.plotting.gaps import draw_gaps
from rssa_py.plotting.groupings import draw_contributions, draw_dendrogram
from rssa_py.plotting.images import draw_images
from rssa_py.plotting.matrices import draw_correlations, draw_heterogeneity
from rssa_py.plotting.options import Options, PlotMethod, checked_options
from rssa_py.plotting.reconstruction import draw_reconstruction
from rssa_py.plotting.roots import draw_roots
from rssa_py.plotting.slices import sliced
from rssa_py.support.alerts import warn
from rssa_py.toolbox.classical import SeasonalDecomposition

Method: TypeAlias = Callable[[Any, Options], Figure]

#: A bare matrix with more columns is drawn as an image, as R's plot of a series stops there too.
_MOST_CHANNELS = 10
_DATA = (pd.Series, pd.DataFrame, np.ndarray, list, tuple, range)


def draw(x: Any, args: Sequence[Any], given: Mapping[str, Any]) -> Figure:
    method, positional = _method(x)
    if len(args) > len(positional):
        allowed = f"only {', '.join(positional)}" if positional else "nothing else"
        raise TypeError(
            f"plot() of a {type(x).__name__} takes {allowed} by position. Name the other "
            "arguments, as in main='Title'."
        )
    named = dict(zip(positional, args, strict=False))
    if twice := named.keys() & given.keys():
        raise TypeError(f"plot() got {min(twice)!r} by position and by name. Pass it once.")
    options = checked_options("plot", {**named, **given})
    figure = method(x, options)
    if unread := options.unread():
        warn(f"This plot has no use for {' and '.join(unread)}. Leave that out, or change type.")
    return figure


def _method(x: Any) -> tuple[Method, Sequence[str]]:
    methods: list[PlotMethod] = [
        *selection.METHODS,
        *significance.METHODS,
        (Decomposition, draw_decomposition, ["type"]),
        (Reconstruction, draw_reconstruction, ["slice"]),
        (WCorMatrix, draw_correlations, ["grid"]),
        (HeterogeneityMatrix, draw_heterogeneity, ["col", "main", "xlab", "ylab"]),
        (WcorGrouping, draw_dendrogram, ["labels", "hang"]),
        (PgramGrouping, draw_contributions, ["superpose", "order"]),
        (Trend, _trend, []),
        (SeasonalDecomposition, _classical, []),
        (GapSummary, _gaps, []),
        # R scripts call plot() on a stored lattice plot to show it.
        (Figure, lambda figure, _: figure, []),
    ]
    for kind, method, positional in methods:
        if isinstance(x, kind):
            return method, positional
    results = list(_results(x))
    if not results:
        raise ValueError(
            "There is nothing to draw: the result is empty. Choose at least one group."
        )
    if all(isinstance(result, SignalRoots | LRR) for _, result in results):
        return functools.partial(_roots, results), []
    if all(isinstance(result, LinearFilter) for _, result in results):
        return lambda _, options: draw_filters(results, options), []
    if all(isinstance(result, Forecast) for _, result in results):
        return lambda _, options: draw_forecasts(results, options), ["include", "PI"]
    if all(isinstance(result, _DATA) for _, result in results) and not isinstance(x, GroupNumbers):
        return functools.partial(_data, results), []
    raise TypeError(
        f"Cannot plot a {type(x).__name__}. Pass a series, a decomposition, or the result of "
        "reconstruct, wcor, parestimate, lrr, hmatr, grouping_auto, summarize_gaps or a forecast."
    )


def _results(x: Any, name: str = "") -> Iterator[tuple[str, Any]]:
    """`x` itself, or the result of each group and of each direction in it."""
    if isinstance(x, Mapping):
        for key, result in x.items():
            yield from _results(result, joined(name, str(key)))
    else:
        yield name, x


def _trend(x: Trend, options: Options) -> Figure:
    parts = reconstruct(x.decomposition, {"Trend": x.components})
    return draw_reconstruction(parts, options.with_defaults(main="Trend"))


def _classical(x: SeasonalDecomposition, options: Options) -> Figure:
    parts = {"observed": x.x, "trend": x.trend, "seasonal": x.seasonal, "random": x.random}
    titled = options.with_defaults(main=f"Decomposition of {x.type} time series")
    return _data(list(parts.items()), parts, titled)


def _gaps(x: GapSummary, options: Options) -> Figure:
    return draw_gaps(x.N, np.array(x.na_idx, dtype=np.intp) - 1, options)


def _roots(results: Sequence[tuple[str, Any]], _: Any, options: Options) -> Figure:
    if all(isinstance(result, LRR) for _, result in results):
        options = options.with_defaults(main="Roots of Linear Recurrence Relation")
    named = [(name, roots(r) if isinstance(r, LRR) else r.roots) for name, r in results]
    return draw_roots(named, options)


def _data(results: Sequence[tuple[str, Any]], x: Any, options: Options) -> Figure:
    """Series and images, such as forecasts and filled gaps, for which R has plots of its own."""
    first = results[0][1]
    if isinstance(x, np.ndarray) and x.ndim == 1 and np.iscomplexobj(x):
        return draw_roots([("", x)], options.with_defaults(main=None))
    shape: tuple[int, ...] = first.shape if isinstance(first, np.ndarray) else ()
    if len(shape) > 2 or max(shape[1:], default=0) > _MOST_CHANNELS:
        results = [(name, sliced(to_numbers(a, "the array"), options)) for name, a in results]
        if all(array.ndim == 2 for _, array in results):
            return draw_images(results, options)
    rows = [(name, real_channels(channels(data))) for name, data in results]
    return draw_table(rows, options, together=False)
