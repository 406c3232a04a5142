"""ESPRIT-based oblique SSA."""

from typing import Any

import numpy as np

from rssa_py.analysis.shift import SOLVE_METHODS, SUBSPACES, blend, chosen_axes, shift_matrix
from rssa_py.decomposition.decomposition import Decomposition, model_of
from rssa_py.decomposition.groups import Groups
from rssa_py.linalg.clusters import cluster_tree, cut_tree
from rssa_py.separation.refine import refined
from rssa_py.support.alerts import warn
from rssa_py.support.arguments import choice, public, whole_number
from rssa_py.support.arrays import EPS, Array, Indices


@public
def eossa(
    x: Decomposition,
    nested_groups: Any = None,
    k: int = 2,
    subspace: str = "column",
    dimensions: Any = None,
    solve_method: str = "ls",
    beta: Any = 8,
) -> Decomposition:
    r"""Separate a signal into `k` groups by clustering its roots.

    Parameters
    ----------
    x : Decomposition
    nested_groups : groups, optional
        The components to refine, taken as one set. By default the `neig` leading ones.
    k : int
        The number of groups, at most that of real roots and conjugate pairs.
    subspace, dimensions, solve_method, beta
        As in `parestimate`.

    Returns
    -------
    Decomposition
        The refined components keep their sum, and come by increasing frequency. Its
        `iossa_groups` holds the groups.

    Notes
    -----
    The eigenvalues :math:`\mu` of the shift matrix (see `parestimate`) are clustered as points
    :math:`(\Re \mu, |\Im \mu|)` by complete linkage. With :math:`C` made of an orthonormal basis
    of each cluster's invariant subspace, the new factors are :math:`U C` and
    :math:`V \Sigma C^{-T}`. Without noise this separates any signal of finite rank exactly.

    Examples
    --------
    >>> from rssa_py import datasets, ssa
    >>> eossa(ssa(datasets.co2, L=120), "1:6", k=3).iossa_groups
    {'F1': [1, 2], 'F2': [3, 4], 'F3': [5, 6]}
    """
    model = model_of(x)
    count = whole_number(k, "k", 1)
    by_rows = choice(subspace, "subspace", SUBSPACES) == "row"
    solve_method = choice(solve_method, "solve_method", SOLVE_METHODS)
    grid = model.embedding.positions if by_rows else model.embedding.window
    axes = chosen_axes(dimensions, grid).values()
    indices = model.component_set(nested_groups, "nested_groups")
    triples = model.factors.triples(indices)
    shifted, other = (triples.V, triples.U) if by_rows else (triples.U, triples.V)
    shifts = [shift_matrix(shifted, grid, "The ESPRIT estimate", solve_method, a) for a in axes]
    C, clusters = _cluster_bases(blend(shifts, beta), count)
    shifted, other = shifted @ C, np.linalg.solve(C, (other * triples.sigma).conj().T).conj().T
    P, Q = (other, shifted) if by_rows else (shifted, other)
    groups: Groups = {f"F{place}": indices[found] for place, found in enumerate(clusters, 1)}
    return Decomposition(refined(model, "eossa", P, Q, indices, groups))


def _cluster_bases(shift: Array, count: int) -> tuple[Array, list[Indices]]:
    """Bases of the invariant subspaces, real for real data, and the columns of each cluster."""
    real = np.isrealobj(shift)
    roots, vectors = np.linalg.eig(shift)
    order = np.lexsort((-np.abs(roots), np.abs(np.angle(roots))))
    roots, vectors = roots[order], vectors[:, order]
    if count > (distinct := int((roots.imag >= 0).sum()) if real else len(roots)):
        raise ValueError(
            f"k={count} is too large: the components have {distinct} real roots or conjugate "
            f"pairs, and a pair cannot be split. Use k <= {distinct}, or refine more components."
        )
    points = roots.real + 1j * np.abs(roots.imag) if real else roots
    clusters = cut_tree(cluster_tree(np.abs(points[:, None] - points)), count)
    C = np.empty_like(shift)
    for cluster in clusters:
        own = vectors[:, cluster]
        parts = np.hstack([own.real, own.imag]) if real else own
        C[:, cluster] = np.linalg.svd(parts, full_matrices=False)[0][:, : len(cluster)]
    sizes = np.linalg.svd(C, compute_uv=False)
    cause = "k splits a multiple root, such as that of a polynomial trend"
    if sizes[-1] <= EPS * sizes[0]:
        raise ValueError(f"The groups cannot be separated: {cause}. Use a k below {count}.")
    if sizes[-1] <= 1e-6 * sizes[0]:
        warn(f"Some groups are huge and nearly cancel each other: {cause}. Use a k below {count}.")
    return C, clusters
