"""The embedding of an image, or of an array with any number of axes."""

import functools
import math
from collections.abc import Sequence

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from rssa_py.embedding.base import Embedding
from rssa_py.embedding.grid import Grid
from rssa_py.embedding.tiling import hankel_weights
from rssa_py.linalg.fft import BoxFourier, batches
from rssa_py.linalg.operator import LinearMap
from rssa_py.linalg.triples import Triples
from rssa_py.support.arrays import Array


class FieldEmbedding(Embedding):
    """Slides a box over an array. The trajectory matrix is Hankel-block-Hankel."""

    def __init__(self, extent: Sequence[int], window: Sequence[int]) -> None:
        self.extent, self.box = tuple(extent), tuple(window)
        self.moves = tuple(N - L + 1 for N, L in zip(extent, window, strict=True))
        self.shape = (math.prod(self.box), math.prod(self.moves))

    @functools.cached_property
    def weights(self) -> Array:
        sides = map(hankel_weights, self.extent[::-1], self.box[::-1])
        return functools.reduce(np.multiply.outer, sides).ravel()

    @property
    def window(self) -> Grid:
        return Grid(np.ones(self.box, bool), (False,) * len(self.box))

    @property
    def positions(self) -> Grid:
        return Grid(np.ones(self.moves, bool), (False,) * len(self.box))

    def matrix(self, values: Array) -> LinearMap:
        return _BlockHankel(self, values)

    def accumulate(self, triples: Triples) -> Array:
        fourier = BoxFourier(self.extent, real=np.isrealobj(triples.U) and np.isrealobj(triples.V))
        total = np.zeros((1, *fourier.bins), complex)
        for batch in batches(len(triples), total.size):
            spectra = fourier.forward(triples.V.T[batch].conj(), self.moves)
            spectra *= fourier.forward(triples.U.T[batch] * triples.sigma[batch, None], self.box)
            total += spectra.sum(axis=0)
        return fourier.backward(total.conj() / fourier.size, self.extent)[0].conj()


class _BlockHankel(LinearMap):
    def __init__(self, embedding: FieldEmbedding, values: Array) -> None:
        self.shape, self.dtype = embedding.shape, values.dtype
        self._embedding, self._values = embedding, values
        self.gram_products = math.prod(embedding.box[:-1])
        self._fourier = fourier = BoxFourier(embedding.extent, real=np.isrealobj(values))
        self._kernel = fourier.forward(values.conj()[None], embedding.extent).conj() / fourier.size

    def matmul(self, vectors: Array) -> Array:
        return self._correlate(vectors, self._embedding.moves, self._embedding.box)

    def rmatmul(self, vectors: Array) -> Array:
        return self._correlate(vectors.conj(), self._embedding.box, self._embedding.moves).conj()

    def dense(self) -> Array:
        return self._windows().reshape(self.shape[::-1]).T

    def squared_norm(self) -> float:
        return float(np.vdot(self._values, self._values * self._embedding.weights).real)

    def gram(self) -> Array:
        """Products give the first block column. A step down a block diagonal swaps one slab."""
        box, windows = self._embedding.box, self._windows()
        order, inner = self.shape[0], math.prod(box[:-1])
        gram = np.zeros((order, order), self.dtype, order="F")
        for row, cell in enumerate(np.ndindex(1, *box[-2::-1])):
            gram[:, row] = self.matmul(windows[(..., *cell)].ravel().conj())
        entering = windows[-1].reshape(-1, order)[:, inner:]
        leaving = windows[0].reshape(-1, order)[:, : order - inner]
        gram[inner:, inner:] = (entering.conj().T @ entering - leaving.conj().T @ leaving).T
        for start in range(inner, order, inner):
            gram[start:, start : start + inner] += gram[
                start - inner : -inner, start - inner : start
            ]
        return gram

    def _windows(self) -> Array:
        """A view with the axes of the position and then those of the cell, the last axis first."""
        array = self._values.reshape(self._embedding.extent[::-1])
        return sliding_window_view(array, self._embedding.box[::-1])

    def _correlate(self, vectors: Array, given: Sequence[int], wanted: Sequence[int]) -> Array:
        rows = np.atleast_2d(vectors.T)
        out = np.empty((len(rows), math.prod(wanted)), self.dtype)
        for batch in batches(len(rows), self._kernel.size):
            spectra = self._fourier.forward(rows[batch], given)
            spectra *= self._kernel
            out[batch] = self._fourier.backward(spectra, wanted)
        return out.T if vectors.ndim == 2 else out[0]
