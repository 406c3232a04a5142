"""Filter-adjusted oblique SSA."""

import math
from typing import Any

import numpy as np

from rssa_py.containers.numbers import to_numbers
from rssa_py.decomposition.decomposition import Decomposition, model_of
from rssa_py.embedding.grid import Grid
from rssa_py.separation.refine import refined, singular_triples
from rssa_py.support.arguments import flag, public, real_number, shown
from rssa_py.support.arrays import Array


@public
def fossa(
    x: Decomposition,
    nested_groups: Any = None,
    filter: Any = (-1, 1),
    gamma: float = math.inf,
    normalize: bool = True,
) -> Decomposition:
    r"""Separate components of similar size by their response to a filter.

    Parameters
    ----------
    x : Decomposition
    nested_groups : groups, optional
        The components to refine, taken as one set. By default the `neig` leading ones.
    filter : vector, array, or a list of them
        The coefficients of one or more filters. The default takes differences. On an image one
        vector runs along each axis, the vectors of a list take the axes in turn, and a 2-D
        array is a filter over both.
    gamma : float
        The weight of the filtered vectors beside the unfiltered ones.
    normalize : bool
        Filter the right vectors alone, so that their singular values play no part.

    Returns
    -------
    Decomposition
        The refined components keep their sum, and come by decreasing response: with the
        default filter, high frequencies first. Their `sigma` is not sorted.

    Notes
    -----
    Let :math:`U \Sigma V^T` be the SVD of the set, :math:`Y = V` (or :math:`V \Sigma` without
    `normalize`), and :math:`W` the eigenvectors of :math:`Y^T Y + \gamma^2 \Phi(Y)^T \Phi(Y)`
    for the filter :math:`\Phi`. The new factors are :math:`U \Sigma W` and :math:`V W` (or
    :math:`U W` and :math:`V \Sigma W`).

    Examples
    --------
    >>> from rssa_py import reconstruct, ssa
    >>> n = np.arange(1, 150)
    >>> fast, slow = np.sin(2 * np.pi * n / 5), np.sin(2 * np.pi * n / 10)
    >>> r = reconstruct(fossa(ssa(fast + slow, L=70), "1:4"), ["1:2", "3:4"])
    >>> print(f"{np.abs(r.F1 - fast).max():.2f}")
    0.02
    """
    model = model_of(x)
    gamma = abs(real_number(gamma, "gamma", finite=False))
    grid = model.embedding.positions
    normalize, filters = flag(normalize, "normalize"), _filters(filter, grid.directions)
    indices = model.component_set(nested_groups, "nested_groups")
    svd = singular_triples(model, indices)
    Y = svd.V if normalize else svd.V * (svd.sigma / (svd.sigma[0] or 1))
    stacked = np.concatenate([_filtered(Y, taps, grid) for taps in filters])
    # With `normalize` Y^T Y is the identity, which moves no eigenvector.
    if gamma == 0 or not (normalize or math.isinf(gamma)):
        stacked = np.concatenate([Y, gamma * stacked])
    W = np.linalg.svd(np.linalg.qr(stacked, mode="r"))[2].conj().T
    P, Q = (svd.U * svd.sigma, svd.V) if normalize else (svd.U, svd.V * svd.sigma)
    return Decomposition(refined(model, "fossa", P @ W, Q @ W, indices, None))


def _filters(given: Any, directions: int) -> list[Array]:
    """Each filter as an array with an axis for each direction."""
    if not (isinstance(given, list | tuple) and any(np.ndim(item) for item in given)):
        given = [given] * (directions if np.ndim(given) <= 1 else 1)
    filters = []
    for place, item in enumerate(given):
        taps = np.atleast_1d(to_numbers(item, "filter"))
        if taps.ndim == 1:
            taps = taps.reshape(np.where(np.arange(directions) == place % directions, len(taps), 1))
        if taps.ndim != directions or np.iscomplexobj(taps) or not np.nan_to_num(taps).any():
            raise ValueError(
                f"The filter {shown(item)} cannot be used: a filter is a vector of real numbers, "
                "not all zero, such as [-1, 1], or an array of them with the axes of the data."
            )
        filters.append(taps)
    return filters


def _filtered(vectors: Array, taps: Array, grid: Grid) -> Array:
    """A missing coefficient is a hole in the filter."""
    used = ~np.isnan(taps)
    stencil = grid.cover(np.argwhere(used))
    if not len(stencil[0]):
        raise ValueError(
            f"The filter of shape {taps.shape} fits nowhere in the right vectors, which have only "
            f"{len(vectors)} entries. Use a shorter filter or a smaller L."
        )
    filtered = np.zeros_like(vectors[stencil[0]])
    for tap, cells in zip(taps[used], stencil, strict=True):
        filtered += tap * vectors[cells]
    return filtered
