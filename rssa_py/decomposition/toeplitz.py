"""Toeplitz SSA: vectors from the lag covariances of stationary series."""

import functools
from collections.abc import Callable

import numpy as np

from rssa_py.decomposition.covariance import block_covariance, lag_covariances
from rssa_py.decomposition.factors import Factors, MatrixSource, reach
from rssa_py.embedding.base import Embedding
from rssa_py.embedding.series import split
from rssa_py.linalg.lanczos import Stopping
from rssa_py.linalg.toeplitz import ToeplitzEigenvectors, ranked_eigenvectors
from rssa_py.linalg.triples import Triples
from rssa_py.support.arrays import Array, Indices, columns, rescaled, unit_columns
from rssa_py.support.lazy import Guarded
from rssa_py.support.sizes import check_vectors


class ToeplitzFactors(Factors, Guarded):
    """U holds eigenvectors of the channels' summed lag covariances, and sigma V is X^T U.

    With `block`, V holds those of the covariances between all channels, and sigma U is X V.
    As in Rssa, the first `neig` vectors are chosen by eigenvalue and then sorted by sigma.
    Later ones keep the order of their eigenvalues, so that no component is ever renumbered.
    """

    def __init__(
        self,
        embedding: Embedding,
        values: Array,
        neig: int,
        stopping: Stopping,
        *,
        by_modulus: bool,
        block: bool,
    ) -> None:
        super().__init__()
        self.limit = embedding.shape[block]
        self.orthogonal_left, self.orthogonal_right = not block, block
        self._embedding, self._values, self._neig = embedding, values, neig
        self._stopping, self._by_modulus, self._block = stopping, by_modulus, block
        self._source = MatrixSource.of(embedding, values)
        self._known = Triples.none(embedding.shape)

    def sigma(self, indices: Indices) -> Array:
        return self._covering(indices).sigma[indices] * self._source.scale

    def left(self, indices: Indices) -> Array:
        return columns(self._covering(indices).U, indices)

    def right(self, indices: Indices) -> Array:
        return columns(self._covering(indices).V, indices)

    def computed(self) -> Triples:
        return self._known

    def adopt(self, triples: Triples) -> None:
        self._known = triples

    def _covering(self, indices: Indices) -> Triples:
        with self._lock:
            if not len(self._known):
                first = self._following(self._neig)
                self._known = first[np.argsort(-first.sigma, kind="stable")]
            if len(self._known) < reach(indices):
                self._known += self._following(reach(indices))
            return self._known

    def _following(self, count: int) -> Triples:
        check_vectors(count, max(self._embedding.shape), "Ask for fewer components", "vectors")
        vectors, matrix = self._leading(count)[:, len(self._known) :], self._source.build()
        derived, sigma = unit_columns((matrix.matmul if self._block else matrix.rmatmul)(vectors))
        return Triples(sigma, derived, vectors) if self._block else Triples(sigma, vectors, derived)

    @functools.cached_property
    def _leading(self) -> Callable[[int], Array]:
        """Gives so many eigenvectors."""
        L, grid = self._embedding.shape[0], self._embedding.positions
        widths = grid.mask.sum(axis=0)
        values = rescaled(self._values)[0]
        channels = [values] if len(widths) == 1 else split(values, widths + L - 1)
        if self._block:
            return functools.partial(
                _first, ranked_eigenvectors(block_covariance(channels, widths[0]))
            )
        lags = np.sum([lag_covariances(channel, L, *grid.circular) for channel in channels], axis=0)
        return ToeplitzEigenvectors(lags, self._stopping, by_modulus=self._by_modulus).leading


def _first(vectors: Array, count: int) -> Array:
    return vectors[:, :count]
