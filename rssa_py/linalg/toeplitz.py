"""Symmetric Toeplitz matrices and their leading eigenvectors."""

import functools

import numpy as np

from rssa_py.linalg.correlation import correlation
from rssa_py.linalg.fft import Fourier
from rssa_py.linalg.lanczos import Stopping
from rssa_py.linalg.operator import LinearMap
from rssa_py.linalg.triples import standard_phases
from rssa_py.linalg.truncated import TruncatedSVD
from rssa_py.support.arrays import Array

# Up to this order all eigenvectors from LAPACK cost less than fifty from Lanczos.
_DENSE_ORDER = 1000


class SymmetricToeplitz(LinearMap):
    """The real matrix with entries ``lags[abs(i - j)]``.

    With `definite`, a multiple of the identity is added that leaves no eigenvalue negative.
    """

    def __init__(self, lags: Array, *, definite: bool = False) -> None:
        order = len(lags)
        self.shape, self.dtype = (order, order), lags.dtype
        mirrored = np.concatenate([lags[:0:-1], lags])
        if definite:
            # The spectrum of a circulant matrix encloses that of its Toeplitz corner.
            fourier = Fourier(2 * order - 1, real=True)
            circulant = np.roll(fourier.padded(mirrored), 1 - order)
            mirrored[order - 1] -= min(fourier.forward(circulant).real.min(), 0.0)
        self._correlation = correlation(mirrored)

    def matmul(self, vectors: Array) -> Array:
        if vectors.ndim == 2:
            return np.array([self.matmul(vector) for vector in vectors.T]).T
        return self._correlation(vectors[::-1], self.shape[0])

    def rmatmul(self, vectors: Array) -> Array:
        return self.matmul(vectors)


class ToeplitzEigenvectors:
    """Eigenvectors by decreasing eigenvalue, or with `by_modulus` by its absolute value."""

    def __init__(self, lags: Array, stopping: Stopping, *, by_modulus: bool) -> None:
        order = len(lags)
        self._source: Array | TruncatedSVD
        if order <= _DENSE_ORDER:
            steps = np.arange(order)
            self._source = ranked_eigenvectors(lags[np.abs(steps[:, None] - steps)], by_modulus)
        else:
            # Singular vectors of a definite matrix are its eigenvectors in order. Its shift
            # inflates the values, so a tolerance relative to them would be too lax.
            build = functools.partial(SymmetricToeplitz, lags, definite=not by_modulus)
            strict = Stopping(tol=0.0, maxiter=stopping.maxiter)
            self._source = TruncatedSVD(build, (order, order), "lanczos", strict)

    def leading(self, count: int) -> Array:
        """The first `count` of them, as columns."""
        if isinstance(self._source, TruncatedSVD):
            return self._source.left(count)
        return self._source[:, :count]


def ranked_eigenvectors(matrix: Array, by_modulus: bool = False) -> Array:
    """All eigenvectors of a formed symmetric matrix, in the order of `ToeplitzEigenvectors`."""
    values, vectors = np.linalg.eigh(matrix)
    ranking = np.argsort(-np.abs(values) if by_modulus else -values, kind="stable")
    return (vectors * standard_phases(vectors))[:, ranking]
