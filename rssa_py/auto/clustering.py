"""Groups from the w-correlations between components."""

from collections.abc import Hashable, Mapping
from typing import Any

import numpy as np

from rssa_py.analysis.correlations import weighted_correlations
from rssa_py.analysis.matrix import WCorMatrix
from rssa_py.decomposition.decomposition import Decomposition, model_of
from rssa_py.decomposition.groups import numbered, one_each
from rssa_py.decomposition.results import GroupNumbers
from rssa_py.linalg.clusters import METHODS, cluster_tree, cut_tree
from rssa_py.support.arguments import choice, public, real_number
from rssa_py.support.arrays import Array, read_only


class WcorGrouping(GroupNumbers):
    """Groups named "1", "2", ..., with the evidence for them."""

    def __init__(self, groups: Mapping[Hashable, list[int]], tree: Array, wcor: WCorMatrix) -> None:
        super().__init__(groups)
        self._tree, self._wcor = tree, wcor

    @property
    def components(self) -> list[int]:
        """The components that were grouped: the leaves of the tree, and the rows of `wcor`."""
        return sorted(number for group in self.values() for number in group)

    @property
    def hclust(self) -> Array:
        """The tree, as a linkage matrix of SciPy."""
        return read_only(self._tree)

    @property
    def wcor(self) -> WCorMatrix:
        """The w-correlations between the components."""
        return self._wcor


@public
def grouping_auto_wcor(
    x: Decomposition,
    groups: Any = None,
    nclust: float | None = None,
    *,
    method: str = "complete",
    cache: bool = True,
) -> WcorGrouping:
    """Cluster components whose series are correlated.

    Parameters
    ----------
    x : Decomposition
    groups : groups, optional
        The components to group, taken as one set. By default the `neig` leading ones.
    nclust : number, optional
        The number of groups, rounded down. By default half that of the components.
    method : str
        A method of R's ``hclust``: "complete", "single", "average", "mcquitty", "ward.D",
        "ward.D2", "median" or "centroid".
    cache : bool
        Has no effect.

    Returns
    -------
    WcorGrouping

    Notes
    -----
    The distance between components is (1 - w) / 2, for their signed w-correlation w.

    Examples
    --------
    >>> from rssa_py import datasets, ssa
    >>> grouping_auto_wcor(ssa(datasets.co2), "1:6", nclust=3)
    {'1': [1, 4], '2': [2, 3], '3': [5, 6]}
    """
    model, method = model_of(x), choice(method, "method", list(METHODS))
    indices = model.component_set(groups, "groups")
    count = max(1, len(indices) // 2) if nclust is None else int(real_number(nclust, "nclust", 1))
    if count > len(indices):
        raise ValueError(
            f"nclust={count} is too large: there are {len(indices)} components. Use at most that."
        )
    w = weighted_correlations(model, model.series_of(one_each(indices)))
    tree = cluster_tree(np.maximum(1 - np.nan_to_num(w.values.real), 0) / 2, method)
    clusters = enumerate(cut_tree(tree, count), 1)
    return WcorGrouping(
        {str(place): numbered(indices[found]) for place, found in clusters}, tree, w
    )
