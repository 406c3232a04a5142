"""The working parts of a decomposition, which every method is written against."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from rssa_py.containers.labels import Labels
from rssa_py.decomposition.factors import Factors
from rssa_py.decomposition.groups import Groups, one_each, parse_groups, union
from rssa_py.decomposition.recipe import Recipe
from rssa_py.decomposition.summary import Report
from rssa_py.embedding.base import Embedding
from rssa_py.support.arrays import Array, Indices, norm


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
    embedding: Embedding
    recipe: Recipe
    factors: Factors
    #: How many components `U`, `V` and the default groups cover.
    neig: int
    call: str
    refinement: Refinement | None = None

    @property
    def nsigma(self) -> int:
        return self.factors.limit if self.recipe.lists_all_values else self.neig

    def groups(self, groups: Any, default_count: int | None = None) -> Groups:
        """Parse the user's groups, and compute all their components in one run of the solver.

        None stands for each of the leading components on its own.
        """
        if groups is None:
            parsed = one_each(np.arange(default_count or self.neig))
        else:
            parsed = parse_groups(groups, self.factors.limit)
        self.factors.triples(union(parsed)[-1:])
        return parsed

    def series(self, indices: Indices) -> Array:
        """The flat reconstruction of one group."""
        if not len(indices):
            return np.zeros_like(self.values)
        return self.embedding.average(self.factors.triples(indices))

    def factors_of(self, values: Array, rank: int) -> Factors:
        """Decompose other data in the same way, to read `rank` components from it."""
        # Rssa computes one more than it reads. That shows in Toeplitz SSA, which sorts them.
        return self.recipe.factors(self.embedding, values, min(rank + 1, self.factors.limit))

    def wnorm(self, values: Array) -> float:
        """The Frobenius norm of the trajectory matrix of `values`."""
        return norm(np.sqrt(self.embedding.weights) * values)
