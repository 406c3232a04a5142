"""ESPRIT-based oblique SSA."""

from typing import Any

import numpy as np

from rssa_py.analysis.shift import SOLVE_METHODS, SUBSPACES, check_dimensions, shift_matrix
from rssa_py.containers.numbers import to_numbers
from rssa_py.decomposition.decomposition import Decomposition, model_of
from rssa_py.decomposition.groups import Groups
from rssa_py.separation.refine import nested, refined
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
    subspace, dimensions, solve_method
        As in `parestimate`.
    beta : float
        Weighs the directions of an image. Series have only one.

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
    check_dimensions(dimensions, grid)
    to_numbers(beta, "beta")
    _, indices = nested(model, nested_groups)
    triples = model.factors.triples(indices)
    shifted, other = (triples.V, triples.U) if by_rows else (triples.U, triples.V)
    shift = shift_matrix(shifted, grid, "The ESPRIT estimate", solve_method)
    C, clusters = _cluster_bases(shift, count)
    shifted, other = shifted @ C, np.linalg.solve(C, (other * triples.sigma).conj().T).conj().T
    P, Q = (other, shifted) if by_rows else (shifted, other)
    groups: Groups = {f"F{place}": indices[found] for place, found in enumerate(clusters, 1)}
    return Decomposition(refined(model, "eossa", P, Q, indices, groups))


def _cluster_bases(shift: Array, count: int) -> tuple[Array, list[Indices]]:
    """Real bases of the invariant subspaces, and the columns that belong to each cluster."""
    roots, vectors = np.linalg.eig(shift)
    order = np.lexsort((-np.abs(roots), np.abs(np.angle(roots))))
    roots, vectors = roots[order], vectors[:, order]
    if count > (distinct := int((roots.imag >= 0).sum())):
        raise ValueError(
            f"k={count} is too large: the components have {distinct} real roots or conjugate "
            f"pairs, and a pair cannot be split. Use k <= {distinct}, or refine more components."
        )
    clusters = _complete_linkage(np.column_stack([roots.real, np.abs(roots.imag)]), count)
    C = np.empty(shift.shape)
    for cluster in clusters:
        parts = np.hstack([vectors[:, cluster].real, vectors[:, cluster].imag])
        C[:, cluster] = np.linalg.svd(parts, full_matrices=False)[0][:, : len(cluster)]
    sizes = np.linalg.svd(C, compute_uv=False)
    cause = "k splits a multiple root, such as that of a polynomial trend"
    if sizes[-1] <= EPS * sizes[0]:
        raise ValueError(f"The groups cannot be separated: {cause}. Use a k below {count}.")
    if sizes[-1] <= 1e-6 * sizes[0]:
        warn(f"Some groups are huge and nearly cancel each other: {cause}. Use a k below {count}.")
    return C, clusters


def _complete_linkage(points: Array, count: int) -> list[Indices]:
    """`count` clusters, each sorted, in the order of their first points."""
    # Imported on use: it takes about as long as the rest of the package.
    from scipy.cluster.hierarchy import linkage

    total = len(points)
    clusters = {point: [point] for point in range(total)}
    if count < total:
        for merge, (one, other, *_) in enumerate(linkage(points, "complete")[: total - count]):
            clusters[total + merge] = clusters.pop(int(one)) + clusters.pop(int(other))
    return [np.array(cluster) for cluster in sorted(map(sorted, clusters.values()))]
