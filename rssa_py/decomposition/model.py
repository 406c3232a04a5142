"""The working parts of a decomposition, which every method is written against."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from rssa_py.containers.labels import Labels
from rssa_py.decomposition.factors import Factors, reach
from rssa_py.decomposition.groups import Groups, nonempty_union, one_each, parse_groups, union
from rssa_py.decomposition.recipe import Recipe, Special
from rssa_py.decomposition.summary import Report
from rssa_py.embedding.base import Embedding
from rssa_py.embedding.geometry import Geometry
from rssa_py.embedding.series import split
from rssa_py.support.arrays import Array, Indices, norm
from rssa_py.support.sizes import check_vectors


@dataclass(frozen=True, eq=False)
class Refinement:
    """What the oblique methods have done to a decomposition."""

    #: The components that the last method replaced.
    indices: Indices
    #: The groups that the last `iossa` or `eossa` separated, and all that still hold.
    groups: Groups | None = None
    all_groups: Sequence[Indices] | None = None
    #: The report of the last `iossa`.
    report: Report | None = None


@dataclass(frozen=True, eq=False)
class Model:
    """Flat data with its labels, its embedding and the factors of its trajectory matrix."""

    values: Array
    labels: Labels
    geometry: Geometry
    embedding: Embedding
    recipe: Recipe
    factors: Factors
    #: How many components `U`, `V` and the default groups cover, the special ones included.
    neig: int
    call: str
    #: The projection components that no oblique method has mixed with others.
    special: Special
    refinement: Refinement | None = None

    @property
    def nsigma(self) -> int:
        return self.factors.limit if self.recipe.lists_all_values else self.neig

    @property
    def nv(self) -> int:
        """How many right vectors Rssa would store."""
        if self.recipe.counts_right_vectors or self.embedding.metric is not None:
            return self.neig
        return max(sum(self.special), reach(self.refinement.indices) if self.refinement else 0)

    @property
    def has_whole_window(self) -> bool:
        """Whether the data is series, under a window with no holes: lags are then rows."""
        return self.geometry.is_series and bool(self.geometry.wmask.all())

    @property
    def is_unbroken(self) -> bool:
        """Whether the window takes every position from the start to the end, and no other."""
        return not (self.embedding.is_shaped or any(self.geometry.circular))

    def channels(self, values: Array) -> list[Array]:
        """Split flat series into their channels."""
        return split(values, self.labels.lengths)

    def parse(self, groups: Any, default_count: int | None = None) -> Groups:
        """The user's groups. None stands for each of the leading components on its own."""
        if groups is None:
            return one_each(np.arange(default_count or self.neig))
        return parse_groups(groups, self.factors.limit)

    def groups(self, groups: Any, default_count: int | None = None) -> Groups:
        """Parse the user's groups, and compute all their components in one run of the solver."""
        parsed = self.parse(groups, default_count)
        self.factors.triples(union(parsed)[-1:])
        return parsed

    def component_set(self, groups: Any, name: str) -> Indices:
        """The sorted components of all the user's groups, of which there must be some."""
        return nonempty_union(self.groups(groups), name)

    def series(self, indices: Indices) -> Array:
        """The flat reconstruction of one group."""
        if not len(indices):
            return np.where(self.embedding.weights > 0, np.zeros_like(self.values), np.nan)
        return self.embedding.average(self.factors.triples(indices))

    def series_of(self, groups: Groups) -> dict[Hashable, Array]:
        """The flat reconstruction of each group."""
        check_vectors(len(groups), len(self.values), "Ask for fewer groups at a time")
        return {name: self.series(group) for name, group in groups.items()}

    def refitted(self, values: Array, rank: int, embedding: Embedding | None = None) -> "Model":
        """Decompose other data in the same way, to read `rank` components from it."""
        embedding = embedding or self.embedding
        # Rssa computes one more than it reads. That shows in Toeplitz SSA, which sorts them.
        factors = self.recipe.factors(embedding, values, min(rank + 1, self.factors.limit))
        return replace(
            self,
            values=values,
            embedding=embedding,
            factors=factors,
            special=self.recipe.special,
            refinement=None,
        )

    def unprojected(self) -> "Model":
        """A model whose `refitted` uses no projectors."""
        return replace(self, recipe=replace(self.recipe, projectors=None))

    def dual(self, group: Indices, *, right: bool) -> Array:
        """The matrix D for which ``vector @ D`` holds the coordinates of a column, or a row.

        Oblique components are told apart from each other, not projected on one by one.
        """
        factors, metric = self.factors, self.embedding.metric
        if factors.orthogonal_right if right else factors.orthogonal_left:
            return factors.right(group) if right else factors.left(group).conj()
        refined = reach(self.refinement.indices) if self.refinement else 0
        every = np.arange(self.special.rows, max(reach(group), refined))
        basis = factors.right(every).conj() if right else factors.left(every)
        root = 1.0 if metric is None else np.sqrt(metric[right])[:, None]
        dual = np.zeros((len(basis), self.special.rows + len(every)), basis.dtype)
        dual[:, every] = np.linalg.pinv(basis * root).T * root
        return dual[:, group]

    def wnorm(self, values: Array) -> float:
        """The Frobenius norm of the trajectory matrix of `values`, under the weights if any."""
        return norm(np.sqrt(self.embedding.norm_weights) * self.embedding.visible(values))

    def norms(self, indices: Indices) -> Array:
        """The same norm of each component."""
        sigma = self.factors.sigma(indices)
        if self.embedding.metric is None:
            return sigma
        (rows, columns), triples = self.embedding.metric, self.factors.triples(indices)
        return sigma * np.sqrt((rows @ np.abs(triples.U) ** 2) * (columns @ np.abs(triples.V) ** 2))

    def shares(self, indices: Indices) -> Array:
        """The part of the squared norm of the data that each component has."""
        return (self.norms(indices) / (self.wnorm(self.values) or np.nan)) ** 2
