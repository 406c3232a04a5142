"""Hankel matrices side by side, multiplied through the FFT."""

import functools
from collections.abc import Iterator

import numpy as np

from rssa_py.embedding.tiling import Tiling
from rssa_py.linalg.composed import Downdated
from rssa_py.linalg.correlation import Correlation, correlation
from rssa_py.linalg.fft import Fourier, batches
from rssa_py.linalg.operator import Formed, LinearMap
from rssa_py.linalg.toeplitz import SymmetricToeplitz
from rssa_py.linalg.triples import Triples
from rssa_py.support.arrays import Array

# The recurrence for a Gram matrix costs as much as a plain product with so many columns, and
# so many more multiplications.
_GRAM_COLUMNS, _GRAM_OVERHEAD = 120, 1_000_000
# A convolution with up to so many terms is faster without transforms.
_DIRECT_TERMS = 130_000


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

    gram_products = 1

    def __init__(self, values: Array, tiling: Tiling) -> None:
        self.shape, self.dtype = (tiling.L, tiling.columns), values.dtype
        self._values, self._tiling = np.ascontiguousarray(values), tiling
        if self.dtype.kind != "c" and tiling.L > 1:
            self.gram_map_size = 4 * tiling.L * len(tiling.lengths)

    @functools.cached_property
    def _transforms(self) -> _Transforms:
        return _Transforms(self._tiling, self.dtype)

    @functools.cached_property
    def _kernel(self) -> Array:
        return self._transforms.fourier.kernel(self._tiling.cut(self._values))

    @functools.cached_property
    def _correlation(self) -> Correlation | None:
        """With one tile, a product from either side is the same correlation."""
        return correlation(self._values) if len(self._tiling) == 1 else None

    def matmul(self, vectors: Array) -> Array:
        if vectors.ndim == 1 and self._correlation:
            return self._correlation(vectors, self.shape[0])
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
        if vectors.ndim == 1 and self._correlation:
            return self._correlation(vectors.conj(), self.shape[1]).conj()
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
        L, strides = self.shape[0], (self.dtype.itemsize,) * 2
        blocks = [np.ndarray((len(x) - L + 1, L), x.dtype, x, 0, strides) for x in self._channels]
        return np.concatenate(blocks).T

    def adjoint(self) -> LinearMap:
        if len(self._tiling.lengths) > 1:
            return super().adjoint()
        return HankelMatrix(self._values.conj(), Tiling(self._tiling.lengths, self.shape[1]))

    def border(self) -> Array | None:
        L, K = self.shape
        if self.dtype.kind == "c" or len(self._tiling.lengths) > 1 or K - L not in (0, 1):
            return None
        return self._values[L:] if K > L else self._values[:0]

    def squared_norm(self) -> float:
        return float(np.vdot(self._values, self._values * self._tiling.weights).real)

    def gram(self) -> Array:
        return self._gram_from(self._first_gram_column())

    def gram_map(self) -> LinearMap:
        """Closed into a circle, a channel has a Toeplitz Gram matrix, and L - 1 more columns."""
        L, (leaving, entering) = self.shape[0], self._ends()
        seams = np.hstack([entering, leaving])
        extra = HankelMatrix(seams.ravel(), Tiling([2 * L - 2] * len(seams), L))
        circular = SymmetricToeplitz(self._first_gram_column() + extra._first_gram_column())
        return Downdated(circular, extra)

    def _gram_from(self, first_column: Array) -> Array:
        """A step down a diagonal swaps one term for each channel."""
        L = self.shape[0]
        leaving, entering = self._ends()
        # Cut into rows of L + 1, this holds each diagonal in one column.
        flat = np.zeros(L * (L + 1), self.dtype)
        transposed, diagonals = flat[: L * L].reshape(L, L), flat.reshape(L, L + 1)
        transposed[0] = first_column
        terms = np.concatenate([entering, leaving]).conj().T
        np.matmul(terms, np.concatenate([entering, -leaving]), out=transposed[1:, 1:])
        np.cumsum(diagonals, axis=0, out=diagonals)
        return transposed.T

    @property
    def _channels(self) -> list[Array]:
        return [self._values[span] for span in self._tiling.channels]

    def _ends(self) -> tuple[Array, Array]:
        """The first L - 1 values of each channel, and the last."""
        count, channels = self.shape[0] - 1, self._channels
        return np.array([x[:count] for x in channels]), np.array(
            [x[len(x) - count :] for x in channels]
        )

    def _first_gram_column(self) -> Array:
        L = self.shape[0]
        return self.matmul(np.concatenate([x[: len(x) - L + 1] for x in self._channels]).conj())


class FormedHankel(Formed):
    """The same matrix, held whole."""

    def __init__(self, values: Array, tiling: Tiling) -> None:
        self._structure = HankelMatrix(values, tiling)
        super().__init__(self._structure.dense())

    def gram(self) -> Array:
        rows, columns = self.shape
        if rows * rows * (columns - _GRAM_COLUMNS) < _GRAM_OVERHEAD:
            return super().gram()
        return self._structure._gram_from(self.matmul(self.dense()[0].conj()))


def antidiagonal_sums(triples: Triples, tiling: Tiling) -> Array:
    """The sums along the antidiagonals of each channel's block of U diag(sigma) V^H.

    Each triple is a convolution. They are added as spectra, before one inverse transform.
    """
    dtype = np.result_type(triples.U, triples.V)
    if len(tiling.lengths) == 1 and 0 < len(triples) * tiling.L * tiling.columns <= _DIRECT_TERMS:
        pairs = zip((triples.U * triples.sigma).T, triples.V.T.conj(), strict=True)
        return functools.reduce(np.add, (np.convolve(u, v) for u, v in pairs))
    fourier, tiles = Fourier(tiling.length, real=dtype.kind != "c"), len(tiling)
    total, signals = np.zeros((tiles, fourier.bins), complex), None
    for batch in batches(len(triples), tiles * tiling.length):
        sigma = triples.sigma[batch, None]
        if signals is None or len(signals) > len(sigma):
            # For each triple, the left vector and then the tiles of the right one.
            signals = np.zeros((len(sigma), 1 + tiles, tiling.length), dtype)
            spectra = np.empty((len(sigma), 1 + tiles, fourier.bins), complex)
        np.multiply(triples.U.T[batch], sigma, out=signals[:, 0, : tiling.L])
        tiling.spread(triples.V.T[batch].conj(), signals[:, 1:])
        fourier.forward(signals, spectra)
        products = spectra[:, 1:]
        products *= spectra[:, :1]
        total += products[0] if len(products) == 1 else products.sum(axis=0)
    return tiling.overlap_add(fourier.inverse(total))
