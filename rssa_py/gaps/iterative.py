"""Filling gaps by repeated reconstruction."""

from collections.abc import Callable
from typing import Any

import numpy as np

from rssa_py.containers.numbers import complete_numbers
from rssa_py.containers.unpack import unpack_like
from rssa_py.decomposition.decomposition import Decomposition, model_of
from rssa_py.decomposition.factors import AbsentFactors, reach
from rssa_py.decomposition.groups import union
from rssa_py.decomposition.model import Model
from rssa_py.decomposition.results import per_group
from rssa_py.gaps.summary import require_gaps
from rssa_py.support.alerts import warn
from rssa_py.support.arguments import choice, flag, public
from rssa_py.support.arrays import Array
from rssa_py.support.iteration import Iteration
from rssa_py.support.sizes import check_vectors


@public
def igapfill(
    x: Decomposition,
    groups: Any,
    fill: Any = None,
    tol: float = 1e-6,
    maxiter: int = 0,
    norm: Callable[[Array], float] | None = None,
    base: str = "original",
    *,
    trace: bool = False,
    drop: bool = True,
    drop_attributes: bool = False,
    cache: bool = True,
) -> Any:
    r"""Fill gaps by putting the reconstruction into them, and decomposing again, until it settles.

    Parameters
    ----------
    x : Decomposition
        Of any data with missing values, images included.
    groups : list or dict of groups
        The iterations use all components up to the largest in any group. The groups only
        choose what is put into the gaps at the end.
    fill : number, or data shaped like the input, optional
        The first guess. By default the mean of each channel.
    tol, maxiter, norm, trace
        As in `cadzow`.
    base : {"original", "reconstructed"}
        Whether the known points keep their values, or are replaced by the reconstruction too.
    drop, drop_attributes, cache
        As in `rforecast`.

    Returns
    -------
    For each group, the whole data. Points outside `mask`, or beyond the reach of a shaped
    window, stay missing, with a warning.

    Notes
    -----
    Each step sets :math:`x_t \leftarrow f_t` at every missing :math:`t`, where :math:`f` is the
    reconstruction of the leading components of the current :math:`x` (Kondrashov and Ghil 2006).

    Examples
    --------
    >>> from rssa_py import ssa
    >>> y = np.sin(np.arange(30.0))
    >>> y[15] = np.nan
    >>> print(f"{igapfill(ssa(y, L=8), ['1:2'])[15]:.4f} {np.sin(15):.4f}")
    0.6503 0.6503
    """
    model, plain = model_of(x, with_factors=False), flag(drop_attributes, "drop_attributes")
    require_gaps(x)
    if model.refinement is not None:
        raise ValueError("igapfill decomposes anew at each step. Pass the result of ssa itself.")
    original = choice(base, "base", ("original", "reconstructed")) == "original"
    if not original and isinstance(model.factors, AbsentFactors):
        raise ValueError(
            "base='reconstructed' starts from a reconstruction, but no window fits between the "
            "gaps. Use base='original', or a smaller L."
        )
    loop = Iteration("igapfill", tol, maxiter, norm, trace, model.values)
    embedding = model.geometry.embedding(np.ones(len(model.values), bool))
    parsed = model.refitted(model.values, 0, embedding).parse(groups)
    check_vectors(len(parsed), len(model.values), "Ask for fewer groups at a time")
    rank = reach(union(parsed))
    signal = np.arange(rank)
    start = model.values if original else model.series(signal[: model.factors.limit])
    gaps = np.isnan(start) & (embedding.weights > 0)
    following = _first_guess(model, start, gaps, fill)
    for _ in loop:
        current = model.refitted(following, rank, embedding)
        following = np.where(gaps, current.series(signal), current.values)
        loop.record(embedding.covered(following - current.values))
    if left := int((np.isnan(model.values) & ~gaps).sum()) if original else 0:
        warn(
            f"{left} missing point(s) lie outside the mask or the window's reach, and stay missing."
        )
    results = {}
    for name, group in parsed.items():
        series = current.series(group)
        values = np.where(gaps, series, start) if original else series
        results[name] = model.labels.restore(values, plain=plain)
    return per_group(results, drop)


def _first_guess(model: Model, start: Array, gaps: Array, fill: Any) -> Array:
    if fill is None:
        known = [part[~np.isnan(part)] for part in model.channels(start)]
        means = [(part / len(part)).sum() for part in known]
        guess = np.repeat(means, model.labels.lengths)
    elif np.isscalar(fill):
        guess = complete_numbers([fill], "fill", ndim=1)
    else:
        guess = unpack_like(fill, model.labels, "fill")
    filled = np.where(gaps, guess, start)
    if np.isnan(filled[gaps]).any() or filled.dtype != start.dtype:
        raise ValueError("fill must give every gap a number, a real one for real data.")
    return filled
