"""Hierarchical clustering, with the method names and the results of R's ``hclust``."""

from typing import Any

import numpy as np

from rssa_py.support.arrays import Array, Indices

# SciPy's name for each method, and whether R applies its update to the distances themselves
# where SciPy squares them first.
METHODS: dict[str, tuple[Any, bool]] = {
    "complete": ("complete", False),
    "single": ("single", False),
    "average": ("average", False),
    "mcquitty": ("weighted", False),
    "ward.D2": ("ward", False),
    "ward.D": ("ward", True),
    "median": ("median", True),
    "centroid": ("centroid", True),
}


def cluster_tree(distances: Array, method: str = "complete") -> Array:
    """SciPy's linkage matrix for a square matrix of distances."""
    # Imported on use: it takes about as long as the rest of the package.
    from scipy.cluster import hierarchy

    if len(distances) < 2:
        return np.empty((0, 4))
    name, unsquared = METHODS[method]
    pairs = distances[np.triu_indices(len(distances), 1)]
    tree = hierarchy.linkage(np.sqrt(pairs) if unsquared else pairs, name)
    if unsquared:
        tree[:, 2] **= 2
    return tree


def cut_tree(tree: Array, count: int) -> list[Indices]:
    """`count` clusters, each sorted, in the order of their first points."""
    total = len(tree) + 1
    clusters = {point: [point] for point in range(total)}
    for merge, (one, other, *_) in enumerate(tree[: total - count]):
        clusters[total + merge] = clusters.pop(int(one)) + clusters.pop(int(other))
    return [np.array(cluster) for cluster in sorted(map(sorted, clusters.values()))]
