"""Filter-adjusted oblique SSA."""

import math
from typing import Any

import numpy as np

from rssa_py.containers.numbers import to_numbers
from rssa_py.decomposition.decomposition import Decomposition, model_of
from rssa_py.embedding.grid import Grid
from rssa_py.separation.refine import nested, refined, singular_triples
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
    filter : vector, or list of vectors
        The coefficients of one or more filters. The default takes differences.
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
    normalize, filters = flag(normalize, "normalize"), _filters(filter)
    _, indices = nested(model, nested_groups)
    svd = singular_triples(model, indices)
    Y = svd.V if normalize else svd.V * (svd.sigma / (svd.sigma[0] or 1))
    stacked = np.concatenate([_filtered(Y, taps, model.embedding.positions) for taps in filters])
    # With `normalize` Y^T Y is the identity, which moves no eigenvector.
    if gamma == 0 or not (normalize or math.isinf(gamma)):
        stacked = np.concatenate([Y, gamma * stacked])
    W = np.linalg.svd(np.linalg.qr(stacked, mode="r"))[2].conj().T
    P, Q = (svd.U * svd.sigma, svd.V) if normalize else (svd.U, svd.V * svd.sigma)
    return Decomposition(refined(model, "fossa", P @ W, Q @ W, indices, None))


def _filters(given: Any) -> list[Array]:
    several = isinstance(given, list | tuple) and any(np.ndim(item) for item in given)
    filters = [np.atleast_1d(to_numbers(f, "filter")) for f in (given if several else [given])]
    for taps in filters:
        if taps.ndim > 1 or np.iscomplexobj(taps) or not np.nan_to_num(taps).any():
            raise ValueError(
                f"filter={shown(given)} cannot be used: a filter is a vector of real numbers, "
                "not all zero, such as [-1, 1]."
            )
    # As in Rssa, a missing coefficient is a hole in the filter.
    return [np.nan_to_num(taps) for taps in filters]


def _filtered(vectors: Array, taps: Array, grid: Grid) -> Array:
    stencil = grid.stencil(range(len(taps)))
    if not len(stencil[0]):
        raise ValueError(
            f"The filter has {len(taps)} coefficients, but the right vectors have only "
            f"K = N - L + 1 = {len(grid.mask)} entries. Use a shorter filter or a smaller L."
        )
    filtered = np.zeros_like(vectors[stencil[0]])
    for tap, cells in zip(taps, stencil, strict=True):
        filtered += tap * vectors[cells]
    return filtered
