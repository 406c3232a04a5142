"""Clusters of signal roots, and the invariant subspace of each."""

import contextlib

import numpy as np

from rssa_py.linalg.clusters import cluster_tree, cut_tree
from rssa_py.support.alerts import warn
from rssa_py.support.arrays import EPS, Array, Indices

_LLOYD_STEPS = 100


def cluster_bases(shift: Array, count: int | None, delta: float) -> tuple[Array, list[Indices]]:
    """Bases of the invariant subspaces, real for real data, and the columns of each cluster.

    With no `count`, there are as few clusters as make their spread smaller than `delta`.
    """
    real = np.isrealobj(shift)
    roots, vectors = np.linalg.eig(shift)
    order = np.lexsort((-np.abs(roots), np.abs(np.angle(roots))))
    roots, vectors = roots[order], vectors[:, order]
    points = roots.real + 1j * np.abs(roots.imag) if real else roots
    distinct = int((roots.imag >= 0).sum()) if real else len(roots)
    if count is None:
        clusters = _tight_clusters(points, delta)
    elif count <= distinct:
        clusters = cut_tree(cluster_tree(np.abs(points[:, None] - points)), count)
    else:
        raise ValueError(
            f"k={count} is too large: the components have {distinct} real roots or conjugate "
            f"pairs, and a pair cannot be split. Use k <= {distinct}, or refine more components."
        )
    C = np.empty_like(shift)
    for cluster in clusters:
        own = vectors[:, cluster]
        parts = np.hstack([own.real, own.imag]) if real else own
        basis = np.linalg.svd(parts, full_matrices=False)[0][:, : len(cluster)]
        C[:, cluster] = basis if count else _sharpened(basis, shift, roots, cluster)
    _check_independence(C, f"k below {count}" if count else "larger delta")
    return C, clusters


def split_radius(multiplicity: int) -> float:
    """How far rounding scatters the copies of a multiple root, at most."""
    return float(np.clip(3 * EPS ** (1 / multiplicity), 1e-3, 0.03))


def _tight_clusters(points: Array, delta: float) -> list[Indices]:
    """k-means from Ward's tree, for the first k with sums of squares within / between < delta."""
    deviations = np.abs(points - points.mean())
    if deviations.max() < split_radius(len(points)):
        return [np.arange(len(points))]
    tree = cluster_tree(np.abs(points[:, None] - points), "ward.D2")
    for count in range(2, len(set(points)) + 1):
        clusters = cut_tree(tree, count)
        for _ in range(_LLOYD_STEPS):
            centres = np.array([points[cluster].mean() for cluster in clusters])
            nearest = np.abs(points[:, None] - centres).argmin(axis=1)
            before, clusters = (
                clusters,
                [np.flatnonzero(nearest == k) for k in dict.fromkeys(nearest)],
            )
            if list(map(list, before)) == list(map(list, clusters)):
                break
        within = sum(len(cluster) * points[cluster].var() for cluster in clusters)
        if within < delta * ((deviations**2).sum() - within):
            break
    return clusters


def _sharpened(basis: Array, shift: Array, roots: Array, cluster: Indices) -> Array:
    """The nearest basis of the exact subspace. A multiple root has nearly parallel eigenvectors."""
    # Imported on use, to keep the import of the package light.
    from scipy.linalg import schur

    def belongs(value: complex, imaginary: float = 0.0) -> bool:
        return bool(np.abs(roots - (value + 1j * imaginary)).argmin() in cluster)

    with contextlib.suppress(np.linalg.LinAlgError):
        _, vectors, size = schur(shift, sort=belongs)
        if size == len(cluster):
            a, _, bh = np.linalg.svd(vectors[:, :size].conj().T @ basis)
            return vectors[:, :size] @ a @ bh
    return basis


def _check_independence(C: Array, remedy: str) -> None:
    sizes = np.linalg.svd(C, compute_uv=False)
    cause = f"they split a multiple root, such as that of a polynomial trend. Use a {remedy}."
    if sizes[-1] <= EPS * sizes[0]:
        raise ValueError(f"The groups cannot be separated: {cause}")
    if sizes[-1] <= 1e-6 * sizes[0]:
        warn(f"Some groups are huge and nearly cancel each other: {cause}")
