"""Eigenvectors and factor vectors, alone and in pairs."""

import numpy as np
from matplotlib.figure import Figure

from rssa_py.analysis.correlations import frobenius_correlations
from rssa_py.analysis.matrix import strongest
from rssa_py.analysis.norms import contributions
from rssa_py.decomposition.decomposition import Decomposition, model_of
from rssa_py.decomposition.groups import numbered, one_each
from rssa_py.plotting.channels import Channel, channels, joined, real_channels
from rssa_py.plotting.curves import Curve, Panel, draw_curves
from rssa_py.plotting.images import draw_images
from rssa_py.plotting.options import Options
from rssa_py.plotting.reconstruction import ARRAY_KINDS
from rssa_py.plotting.slices import chosen, sliced
from rssa_py.plotting.time import counting
from rssa_py.support.alerts import warn
from rssa_py.support.arrays import EPS, Array, Indices

_BARE = {"scales": {"draw": False, "relation": "free"}, "symmetric": True, "ref": True}


def draw_vectors(x: Decomposition, indices: Indices, options: Options) -> Figure:
    factor = options.choice("vectors", "eigen", "factor") == "factor"
    options = options.with_defaults(main="Factor vectors" if factor else "Eigenvectors")
    arrays = _on_grid(x, indices, factor)
    if x.kind in ARRAY_KINDS:
        arrays = [sliced(array, options) for array in arrays]
    titles = _titles(x, indices, options)
    if x.kind in ARRAY_KINDS and arrays[0].ndim == 2:
        named = list(zip(titles, arrays, strict=True))
        return draw_images(named, options.with_defaults(add_ranges=False))
    panels = []
    for title, parts in zip(titles, _as_channels(x, arrays, factor, options), strict=True):
        if len(parts) == 1 or options.flag("superpose"):
            panels.append(Panel(title, _curves(parts)))
        else:
            panels += [Panel(joined(title, p.name), _curves([p._replace(name="")])) for p in parts]
    per_vector = len(panels) // len(titles)
    if 1 < per_vector <= 6 and len(titles) > 1:
        return draw_curves(panels, options.with_defaults(**_BARE), shape=0.6, columns=per_vector)
    return draw_curves(panels, options.with_defaults(**_BARE), shape=0.75)


def draw_pairs(x: Decomposition, idx: Indices, idy: Indices, options: Options) -> Figure:
    """Each vector of `idx` upwards, against its partner in `idy`."""
    factor = options.choice("vectors", "eigen", "factor") == "factor"
    both = np.concatenate([idx, idy])
    arrays, titles = _on_grid(x, both, factor), _titles(x, both, options)
    if x.kind in ARRAY_KINDS:
        # A NaN after each column keeps the line from jumping back across the window.
        tables = [array.reshape(len(array), -1) for array in arrays]
        arrays = [np.vstack([t, np.full(t.shape[1], np.nan)]).ravel(order="F") for t in tables]
    parts = [real_channels(own) for own in _as_channels(x, arrays, factor, options)]
    panels = []
    for first, second in zip(range(len(idx)), range(len(idx), len(both)), strict=True):
        pairs = zip(parts[first], parts[second], strict=True)
        curves = [Curve(b.values, a.values, a.name) for a, b in pairs]
        panels.append(Panel(f"{titles[first]} vs {titles[second]}", curves))
    main = f"Pairs of {'factor vectors' if factor else 'eigenvectors'}"
    return draw_curves(panels, options.with_defaults(main=main, aspect=1, **_BARE), shape=1)


def _on_grid(x: Decomposition, indices: Indices, factor: bool) -> list[Array]:
    """Each vector in the shape of the window or of its positions, with NaN in the holes."""
    model = model_of(x)
    mask = (model.embedding.positions if factor else model.embedding.window).mask
    vectors = (model.factors.right if factor else model.factors.left)(indices)
    arrays = [np.full(mask.shape, np.nan, vectors.dtype, order="F") for _ in indices]
    for array, vector in zip(arrays, vectors.T, strict=True):
        array.T[mask.T] = vector
    return arrays


def _as_channels(
    x: Decomposition, arrays: list[Array], factor: bool, options: Options
) -> list[list[Channel]]:
    """Lay each vector over its lags or, for a factor vector, the times where the windows start."""
    if not factor or x.kind in ARRAY_KINDS:
        return [[Channel("", counting(len(array)), array.ravel())] for array in arrays]
    data = channels(x.F)
    observed = model_of(x).labels.observed
    lag = max(map(len, observed)) - len(arrays[0])
    times = [p.time[rows.start : rows.stop - lag] for p, rows in zip(data, observed, strict=True)]
    picked = chosen(options, "series", [part.name for part in data])
    tables = [array.reshape(len(array), -1) for array in arrays]
    return [
        [Channel(data[c].name, times[c], table[: len(times[c]), c]) for c in picked]
        for table in tables
    ]


def _curves(parts: list[Channel]) -> list[Curve]:
    return [Curve(index, values, name) for name, index, values in real_channels(parts)]


def _titles(x: Decomposition, indices: Indices, options: Options) -> list[str]:
    numbers = numbered(indices)
    if not options.flag("plot_contrib", True):
        return [str(number) for number in numbers]
    model = model_of(x)
    if model.refinement is not None:
        worst = strongest(frobenius_correlations(model, one_each(np.unique(indices))))
        if abs(worst) >= np.sqrt(EPS):
            warn(
                "The components are not orthogonal as matrices (their largest cosine is "
                f"{worst:.3g}), so their contributions do not add up. Pass plot_contrib=False "
                "to leave them out."
            )
    shares = np.nan_to_num(contributions(x, numbers))
    return [f"{n} ({percent(share)})" for n, share in zip(numbers, shares, strict=True)]


def percent(share: float) -> str:
    """Two decimals, as in Rssa, or two digits where those would hide the size.

    >>> [percent(share) for share in (0.98765, 0.000016, 1e-20)]
    ['98.77%', '0.0016%', '0%']
    """
    value = 100 * share
    digits = round(value, 2) if value >= 0.1 or value < 1e-10 else float(f"{value:.2g}")
    return f"{digits:g}%"
