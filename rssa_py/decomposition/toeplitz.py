"""Toeplitz SSA: left vectors from the lag covariances of a stationary series."""

import numpy as np

from rssa_py.decomposition.factors import Factors, reach
from rssa_py.embedding.base import Embedding
from rssa_py.linalg.fft import Fourier
from rssa_py.linalg.lanczos import Stopping
from rssa_py.linalg.toeplitz import ToeplitzEigenvectors
from rssa_py.linalg.triples import Triples
from rssa_py.linalg.truncated import Guarded
from rssa_py.support.arrays import Array, Indices, columns, rescaled, unit_columns


class ToeplitzFactors(Factors, Guarded):
    """U holds eigenvectors of the lag-covariance matrix, and sigma V is X^T U.

    As in Rssa, the first `neig` vectors are chosen by eigenvalue and then sorted by sigma.
    Later ones keep the order of their eigenvalues, so that no component is ever renumbered.
    """

    orthogonal_right = False

    def __init__(
        self,
        embedding: Embedding,
        values: Array,
        neig: int,
        stopping: Stopping,
        *,
        by_modulus: bool,
    ) -> None:
        super().__init__()
        self.limit = embedding.shape[0]
        self._embedding, self._neig = embedding, neig
        self._values, self._scale = rescaled(values)
        self._stopping, self._by_modulus = stopping, by_modulus
        self._eigenvectors: ToeplitzEigenvectors | None = None
        self._known = Triples(np.empty(0), *(np.empty((side, 0)) for side in embedding.shape))

    def sigma(self, indices: Indices) -> Array:
        return self._covering(indices).sigma[indices] * self._scale

    def left(self, indices: Indices) -> Array:
        return columns(self._covering(indices).U, indices)

    def right(self, indices: Indices) -> Array:
        return columns(self._covering(indices).V, indices)

    def _covering(self, indices: Indices) -> Triples:
        with self._lock:
            if not len(self._known):
                first = self._following(self._neig)
                self._known = first[np.argsort(-first.sigma, kind="stable")]
            if len(self._known) < reach(indices):
                self._known += self._following(reach(indices))
            return self._known

    def _following(self, count: int) -> Triples:
        if self._eigenvectors is None:
            lags = lag_covariances(self._values, self.limit, *self._embedding.positions.circular)
            self._eigenvectors = ToeplitzEigenvectors(
                lags, self._stopping, by_modulus=self._by_modulus
            )
        U = self._eigenvectors.leading(count)[:, len(self._known) :]
        V, sigma = unit_columns(self._embedding.matrix(self._values).rmatmul(U))
        return Triples(sigma, U, V)


def lag_covariances(values: Array, count: int, circular: bool = False) -> Array:
    """For each lag k below `count`, the uncentred mean of the products x[n] x[n + k].

    There are N - k of them, or N around a circle.
    """
    N, lags = len(values), np.arange(count)
    fourier = Fourier(N + (N if circular else count), real=True)
    spectrum = fourier.forward(fourier.padded(values))
    spectrum *= spectrum.conj()
    sums = fourier.inverse(spectrum)
    # The products that wrap around are those of lag N - k.
    return (sums[lags] + sums[N - lags]) / N if circular else sums[lags] / (N - lags)
