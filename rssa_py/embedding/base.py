"""What every kind of SSA provides."""

from abc import ABC, abstractmethod

from rssa_py.embedding.grid import Grid
from rssa_py.linalg.operator import LinearMap
from rssa_py.linalg.triples import Triples
from rssa_py.support.arrays import Array, rescaled


class Embedding(ABC):
    """A linear map from data to a trajectory matrix, and the way back.

    An embedding is pure geometry: it holds no data and never changes. Data is one flat
    vector, real or complex, with channels one after another and arrays in column-major
    order. Row i of the matrix is a cell of the window, and column j a position of it.
    """

    #: The rows and columns of the trajectory matrix.
    shape: tuple[int, int]

    @property
    @abstractmethod
    def weights(self) -> Array:
        """How often each data point occurs in the trajectory matrix."""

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

    def average(self, triples: Triples) -> Array:
        """Diagonal averaging: the data whose trajectory matrix is nearest to U diag(sigma) V^H."""
        sigma, scale = rescaled(triples.sigma)
        values = self.accumulate(Triples(sigma, triples.U, triples.V))
        values /= self.weights
        if scale != 1:
            values *= scale
        return values
