"""What every kind of SSA provides."""

import functools
from abc import ABC, abstractmethod

import numpy as np

from rssa_py.embedding.grid import Grid
from rssa_py.linalg.operator import LinearMap
from rssa_py.linalg.triples import Triples
from rssa_py.support.arrays import Array, rescaled
from rssa_py.support.lazy import Lazy


class Embedding(Lazy, ABC):
    """A linear map from data to a trajectory matrix, and the way back.

    An embedding is pure geometry: it holds no data and never changes. Data is one flat
    vector, real or complex, with channels one after another and arrays in column-major
    order. Row i of the matrix is a cell of the window, and column j a position of it.
    """

    #: The rows and columns of the trajectory matrix.
    shape: tuple[int, int]
    #: Whether a mask or a gap removes any row or column.
    is_shaped = False
    #: The weights of the rows and of the columns in the norm of a matrix, unless all are 1.
    metric: tuple[Array, Array] | None = None

    @property
    @abstractmethod
    def weights(self) -> Array:
        """The total weight of the entries that hold each data point: 0 if none does."""

    @property
    @abstractmethod
    def window(self) -> Grid:
        """The cells of the window, in the order of the rows."""

    @property
    @abstractmethod
    def positions(self) -> Grid:
        """The positions of the window, in the order of the columns."""

    @abstractmethod
    def matrix(self, values: Array) -> LinearMap:
        """The trajectory matrix of `values`, as an operator."""

    @abstractmethod
    def accumulate(self, triples: Triples) -> Array:
        """The adjoint of the embedding: add up the entries that belong to each data point."""

    @functools.cached_property
    def norm_weights(self) -> Array:
        """The weight of each data point in the squared norm of the matrix."""
        return self.weights

    @functools.cached_property
    def uncovered(self) -> Array:
        """The indices of the data points of weight 0, about which the matrix says nothing."""
        return np.flatnonzero(self.weights == 0)

    @functools.cached_property
    def _divisors(self) -> Array:
        return np.where(self.weights > 0, self.weights, 1) if len(self.uncovered) else self.weights

    def visible(self, values: Array) -> Array:
        """`values` with zeros at the uncovered points, where they may be NaN."""
        return np.where(self.weights > 0, values, 0) if len(self.uncovered) else values

    def covered(self, values: Array) -> Array:
        """`values` without the uncovered points."""
        return np.delete(values, self.uncovered) if len(self.uncovered) else values

    def average(self, triples: Triples) -> Array:
        """Diagonal averaging: the data whose trajectory matrix is nearest to U diag(sigma) V^H.

        Uncovered points are NaN.
        """
        sigma, scale = rescaled(triples.sigma)
        values = self.accumulate(Triples(sigma, triples.U, triples.V))
        values /= self._divisors
        values[self.uncovered] = np.nan
        if scale != 1:
            values *= scale
        return values

    def sums_of(self, rows: Array, columns: Array) -> Array:
        """`accumulate` for the one matrix with entries ``rows[i] * columns[j]``."""
        left, right = (np.asarray(side, float)[:, None] for side in (rows, columns))
        return self.accumulate(Triples(np.ones(1), left, right))
