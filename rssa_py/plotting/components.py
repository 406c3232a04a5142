"""The five plots of a decomposition. Each computes only the components that it shows."""

import itertools
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from rssa_py.analysis.correlations import wcor
from rssa_py.decomposition.decomposition import Decomposition, model_of
from rssa_py.decomposition.groups import numbered, parse_groups, parse_sequence
from rssa_py.decomposition.model import Model
from rssa_py.decomposition.reconstruction import reconstruct
from rssa_py.plotting.channels import channels, draw_table
from rssa_py.plotting.curves import Curve, Panel, draw_curves
from rssa_py.plotting.matrices import draw_correlations
from rssa_py.plotting.options import Options
from rssa_py.plotting.reconstruction import draw_reconstruction
from rssa_py.plotting.time import counting
from rssa_py.plotting.vectors import draw_pairs, draw_vectors
from rssa_py.support.arrays import Indices

_TYPES = ("values", "vectors", "paired", "series", "wcor")


def draw_decomposition(x: Decomposition, options: Options) -> Figure:
    kind, options = options.choice("type", *_TYPES), options.without("type")
    model = model_of(x)
    if kind == "values":
        return _values(model, options)
    if kind == "vectors":
        return draw_vectors(x, _components(model, options), options)
    if kind == "paired":
        return draw_pairs(x, *_pairs(model, options), options)
    groups, labels = _groups(model, options)
    if kind == "wcor":
        return draw_correlations(wcor(x, groups), options, labels)
    if x.kind not in ("1d-ssa", "toeplitz-ssa"):
        return draw_reconstruction(reconstruct(x, groups), options)
    parts = reconstruct(x, groups).values()
    rows = [(label, channels(part)) for label, part in zip(labels, parts, strict=True)]
    return draw_table(rows, options.with_defaults(main="Reconstructed series"), together=False)


def _values(model: Model, options: Options) -> Figure:
    if "idx" in options:
        indices = _components(model, options)
    else:
        indices = np.arange(min(options.count("numvalues", model.nsigma), model.factors.limit))
    index = pd.Index(indices + 1) if "idx" in options else counting(len(indices))
    options = options.with_defaults(
        main="Component norms",
        xlab="Index",
        ylab="norms",
        plot_type="b",
        pch=20,
        grid=True,
        scales={"y": {"log": True}},
    )
    return draw_curves([Panel("", [Curve(index, model.factors.sigma(indices))])], options)


def _components(model: Model, options: Options) -> Indices:
    limit = model.factors.limit
    if "idx" not in options:
        return np.arange(min(options.count("numvectors", min(model.nsigma, 10)), limit))
    indices = parse_sequence(options.get("idx"), limit)
    if not len(indices):
        raise ValueError(f"idx is empty. Choose at least one component from 1 to {limit}.")
    return indices


def _pairs(model: Model, options: Options) -> tuple[Indices, Indices]:
    idx, limit = _components(model, options), model.factors.limit
    if "idy" not in options:
        idx = idx[idx + 1 < limit]
        if not len(idx):
            raise ValueError(
                f"Component {limit} is the last, so it has no next one to be paired with. "
                "Give idy, or choose a window length L that gives more components."
            )
        return idx, idx + 1
    idy = parse_sequence(options.get("idy"), limit)
    if not len(idy) or (len(idx) != len(idy) and 1 not in (len(idx), len(idy))):
        raise ValueError(
            f"idx has {len(idx)} components and idy has {len(idy)}. Give them the same length, "
            "or give one component to pair with each of the others."
        )
    first, second = np.broadcast_arrays(idx, idy)
    return first, second


def _groups(model: Model, options: Options) -> tuple[Any, list[str]]:
    """The groups to pass on, and a label for each: its name, or else its components."""
    groups = options.get("groups")
    if groups is None and ("idx" in options or "numvectors" in options):
        groups = numbered(_components(model, options))
    elif groups is None:
        groups = range(1, min(model.nsigma, model.neig) + 1)
    parsed = parse_groups(groups, model.factors.limit)
    numbers = {name: numbered(group) for name, group in parsed.items()}
    if isinstance(groups, Mapping):
        return numbers, [str(name) for name in parsed]
    return numbers, [notation(group) for group in numbers.values()]


def notation(numbers: list[int]) -> str:
    """Component numbers as R writes them.

    >>> notation([1, 4, 5, 6])
    '1, 4:6'
    """
    grouped = itertools.groupby(enumerate(numbers), lambda item: item[1] - item[0])
    runs = [[number for _, number in run] for _, run in grouped]
    return ", ".join(f"{run[0]}:{run[-1]}" if run[1:] else str(run[0]) for run in runs)
