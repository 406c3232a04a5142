"""Hankel matrices side by side, multiplied through the FFT."""

from collections.abc import Iterator, Sequence

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from rssa_py.embedding.tiling import Tiling
from rssa_py.linalg.fft import Fourier, batches
from rssa_py.linalg.operator import LinearMap
from rssa_py.linalg.triples import Triples
from rssa_py.support.arrays import Array


class _Transforms:
    """Transforms of vectors from either side of the matrix, in reused buffers."""

    def __init__(self, tiling: Tiling, dtype: np.dtype) -> None:
        self.fourier = Fourier(tiling.length, real=dtype.kind != "c")
        self._tiling, self._dtype = tiling, dtype
        self._buffers: dict[tuple[str, int, int], Array] = {}

    def batches(self, count: int) -> Iterator[slice]:
        return batches(count, len(self._tiling) * self._tiling.length)

    def of_left(self, rows: Array) -> Array:
        """The spectra of window-long rows: shape (k, 1, bins)."""
        padded = self._signal("left", len(rows), 1)
        padded[:, 0, : self._tiling.L] = rows
        return self.fourier.forward(padded, self.spectrum("left", len(rows), 1))

    def of_right(self, rows: Array) -> Array:
        """The spectra of column-long rows: shape (k, tiles, bins)."""
        padded = self._signal("right", len(rows), len(self._tiling))
        self._tiling.spread(rows, padded)
        return self.fourier.forward(padded, self.spectrum("right", *padded.shape[:2]))

    def backward(self, spectra: Array) -> Array:
        return self.fourier.backward(spectra, self._signal("result", *spectra.shape[:2]))

    def spectrum(self, name: str, count: int, tiles: int) -> Array:
        return self._buffer((f"{name} spectrum", count, tiles), self.fourier.bins, complex)

    def _signal(self, name: str, count: int, tiles: int) -> Array:
        return self._buffer((name, count, tiles), self.fourier.length, self._dtype)

    def _buffer(self, key: tuple[str, int, int], length: int, dtype: np.dtype | type) -> Array:
        if key not in self._buffers:
            self._buffers[key] = np.zeros((*key[1:], length), dtype)
        return self._buffers[key]


class HankelMatrix(LinearMap):
    """The trajectory matrix [X_1 : ... : X_s], where X_c[i, j] is value i + j of channel c."""

    has_fast_gram = True

    def __init__(self, channels: Sequence[Array], values: Array, tiling: Tiling) -> None:
        self.shape, self.dtype = (tiling.L, tiling.columns), values.dtype
        self._channels, self._tiling = channels, tiling
        self._transforms = _Transforms(tiling, values.dtype)
        self._kernel = self._transforms.fourier.kernel(tiling.cut(values))

    def matmul(self, vectors: Array) -> Array:
        rows, transforms = np.atleast_2d(vectors.T), self._transforms
        out = np.empty((len(rows), self.shape[0]), self.dtype)
        for batch in transforms.batches(len(rows)):
            spectra = transforms.of_right(rows[batch])
            spectra *= self._kernel
            if len(self._tiling) > 1:
                spectra = spectra.sum(axis=1, keepdims=True)
            out[batch] = transforms.backward(spectra)[:, 0, : self.shape[0]]
        return out.T if vectors.ndim == 2 else out[0]

    def rmatmul(self, vectors: Array) -> Array:
        rows, transforms = np.atleast_2d(vectors.T).conj(), self._transforms
        out = np.empty((len(rows), self.shape[1]), self.dtype)
        for batch in transforms.batches(len(rows)):
            spectra = transforms.of_left(rows[batch])
            tiles = len(self._tiling)
            products = spectra if tiles == 1 else transforms.spectrum("right", len(spectra), tiles)
            np.multiply(spectra, self._kernel, out=products)
            self._tiling.collect(transforms.backward(products), out[batch])
        return (out.T if vectors.ndim == 2 else out[0]).conj()

    def dense(self) -> Array:
        L = self.shape[0]
        return np.concatenate([sliding_window_view(channel, L) for channel in self._channels]).T

    def gram(self) -> Array:
        """One product gives the first column; a step down a diagonal swaps one term per channel."""
        L = self.shape[0]
        first_row = np.concatenate([channel[: len(channel) - L + 1] for channel in self._channels])
        leaving = np.array([channel[: L - 1] for channel in self._channels])
        entering = np.array([channel[len(channel) - L + 1 :] for channel in self._channels])
        gram = np.empty((L, L), self.dtype)
        gram[:, 0] = self.matmul(first_row.conj())
        gram[0] = gram[:, 0].conj()
        gram[1:, 1:] = np.vstack([entering, -leaving]).T @ np.vstack([entering, leaving]).conj()
        for i in range(1, L):
            gram[i, 1:] += gram[i - 1, :-1]
        return gram


def antidiagonal_sums(triples: Triples, tiling: Tiling) -> Array:
    """The sums along the antidiagonals of each channel's block of U diag(sigma) V^H.

    Each triple is a convolution. They are added as spectra, before one inverse transform.
    """
    transforms = _Transforms(tiling, np.result_type(triples.U, triples.V))
    total = np.zeros((len(tiling), transforms.fourier.bins), complex)
    for batch in transforms.batches(len(triples)):
        spectra = transforms.of_right(triples.V.T[batch].conj())
        spectra *= transforms.of_left(triples.U.T[batch] * triples.sigma[batch, None])
        total += spectra[0] if len(spectra) == 1 else spectra.sum(axis=0)
    return tiling.overlap_add(transforms.fourier.inverse(total))
