"""ESPRIT-based oblique SSA."""

from typing import Any

import numpy as np

from rssa_py.analysis.shift import SOLVE_METHODS, SUBSPACES, blend, chosen_axes, shift_matrix
from rssa_py.decomposition.decomposition import Decomposition, model_of
from rssa_py.decomposition.groups import Groups
from rssa_py.separation.refine import refined
from rssa_py.separation.roots import cluster_bases
from rssa_py.support.arguments import choice, public, real_number, whole_number


@public
def eossa(
    x: Decomposition,
    nested_groups: Any = None,
    k: int | str = 2,
    subspace: str = "column",
    dimensions: Any = None,
    solve_method: str = "ls",
    beta: Any = 8,
    *,
    delta: float = 1e-3,
) -> Decomposition:
    r"""Separate a signal into `k` groups by clustering its roots.

    Parameters
    ----------
    x : Decomposition
    nested_groups : groups, optional
        The components to refine, taken as one set. By default the `neig` leading ones.
    k : int or "auto"
        The number of groups, at most that of real roots and conjugate pairs. "auto" takes the
        fewest tight clusters, and keeps multiple roots, as of a polynomial, exact.
    subspace, dimensions, solve_method, beta
        As in `parestimate`.
    delta : float
        For "auto": the largest ratio of the sums of squares within and between clusters.

    Returns
    -------
    Decomposition
        The refined components keep their sum, and come by increasing frequency. Its
        `iossa_groups` holds the groups.

    Notes
    -----
    The eigenvalues :math:`\mu` of the shift matrix (see `parestimate`) are clustered as points
    :math:`(\Re \mu, |\Im \mu|)` by complete linkage, or for "auto" by k-means.
    With :math:`C` made of an orthonormal basis
    of each cluster's invariant subspace, the new factors are :math:`U C` and
    :math:`V \Sigma C^{-T}`. Without noise this separates any signal of finite rank exactly.

    Examples
    --------
    >>> from rssa_py import datasets, ssa
    >>> eossa(ssa(datasets.co2, L=120), "1:6", k=3).iossa_groups
    {'F1': [1, 2], 'F2': [3, 4], 'F3': [5, 6]}
    """
    model = model_of(x)
    count = None if isinstance(k, str) and choice(k, "k", ["auto"]) else whole_number(k, "k", 1)
    delta = real_number(delta, "delta", 0)
    by_rows = choice(subspace, "subspace", SUBSPACES) == "row"
    solve_method = choice(solve_method, "solve_method", SOLVE_METHODS)
    grid = model.embedding.positions if by_rows else model.embedding.window
    axes = chosen_axes(dimensions, grid).values()
    indices = model.component_set(nested_groups, "nested_groups")
    triples = model.factors.triples(indices)
    shifted, other = (triples.V, triples.U) if by_rows else (triples.U, triples.V)
    shifts = [shift_matrix(shifted, grid, "The ESPRIT estimate", solve_method, a) for a in axes]
    C, clusters = cluster_bases(blend(shifts, beta), count, delta)
    shifted, other = shifted @ C, np.linalg.solve(C, (other * triples.sigma).conj().T).conj().T
    P, Q = (other, shifted) if by_rows else (shifted, other)
    groups: Groups = {f"F{place}": indices[found] for place, found in enumerate(clusters, 1)}
    return Decomposition(refined(model, "eossa", P, Q, indices, groups))
