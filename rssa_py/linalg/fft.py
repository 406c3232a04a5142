"""Fourier transforms for convolutions, on ducc0."""

import functools
import math
from collections.abc import Iterator, Sequence

import numpy as np
from ducc0 import fft

from rssa_py.support.arrays import Array
from rssa_py.support.threads import THREADED_TRANSFORM, thread_count

# From this length on, two passes of short transforms beat one long transform.
SPLIT_FROM = 2**15
# The pass down the columns of a grid is strided, and slows down once they leave the cache.
_BEST_HEIGHT = 256
# Vectors are transformed together up to this many numbers, which bounds the work memory.
_BATCH_ENTRIES = 2**17

# Until a large block has been freed, glibc gives work buffers back to the system at once, and
# their pages fault in again at each use. That can double the time of an iterative method.
np.empty(8 * _BATCH_ENTRIES)


class Fourier:
    """A discrete Fourier transform along the last axis, of a fast length.

    It serves convolutions only, which frees it in two ways. The frequencies come in no
    stated order, so a long transform runs as a grid of short, vectorised ones with no
    transposition. And both directions have a positive exponent and no scaling, so they
    share their phase factors: ``backward(forward(x).conj()) == length * x.conj()``.
    """

    def __init__(self, at_least: int, *, real: bool) -> None:
        self._real = real
        self._grid = height, width = _grid(at_least)
        self.length = height * width
        self._spectral_grid = (height // 2 + 1 if real else height, width)
        self.bins = math.prod(self._spectral_grid)
        self._phases = _phases(self._spectral_grid, self.length) if width > 1 else None

    def forward(self, signal: Array, out: Array | None = None) -> Array:
        """Transform `signal`, of shape (..., length), into shape (..., bins)."""
        if out is None:
            out = np.empty((*signal.shape[:-1], self.bins), complex)
        transform, threads = fft.r2c if self._real else fft.c2c, _threads(signal)
        if self._phases is None:
            return transform(signal, axes=(-1,), forward=False, out=out, nthreads=threads)
        spectrum, grid = out.reshape(-1, *self._spectral_grid), signal.reshape(-1, *self._grid)
        transform(grid, axes=(1,), forward=False, out=spectrum, nthreads=threads)
        spectrum *= self._phases
        fft.c2c(spectrum, axes=(2,), forward=False, out=spectrum, nthreads=threads)
        return out

    def backward(self, spectrum: Array, out: Array | None = None) -> Array:
        """Transform `spectrum`, which is overwritten, into shape (..., length)."""
        if out is None:
            out = np.empty((*spectrum.shape[:-1], self.length), float if self._real else complex)
        grid, axes, threads = out, (-1,), _threads(out)
        if self._phases is not None:
            grid, axes = out.reshape(-1, *self._grid), (1,)
            spectrum = spectrum.reshape(-1, *self._spectral_grid)
            fft.c2c(spectrum, axes=(2,), forward=False, out=spectrum, nthreads=threads)
            spectrum *= self._phases
        if self._real:
            height = self._grid[0]
            fft.c2r(spectrum, axes=axes, lastsize=height, forward=False, out=grid, nthreads=threads)
        else:
            fft.c2c(spectrum, axes=axes, forward=False, out=grid, nthreads=threads)
        return out

    def padded(self, signal: Array) -> Array:
        """`signal` with zeros appended up to the length of the transform."""
        out = np.zeros((*signal.shape[:-1], self.length), float if self._real else complex)
        out[..., : signal.shape[-1]] = signal
        return out

    def kernel(self, signal: Array) -> Array:
        """The factor with which ``backward(kernel * forward(v))[i] = sum_j signal[i + j] v[j]``."""
        return self._conjugate_scaled(self.forward(signal.conj()))

    def inverse(self, spectrum: Array) -> Array:
        """Undo `forward`, overwriting `spectrum`."""
        return self.backward(self._conjugate_scaled(spectrum)).conj()

    def _conjugate_scaled(self, spectrum: Array) -> Array:
        np.conjugate(spectrum, out=spectrum)
        spectrum *= 1 / self.length
        return spectrum


class BoxFourier:
    """The same transform over all axes of arrays that come flat, in column-major order.

    Axes are taken one at a time, so that rows of padding are never transformed.
    """

    def __init__(self, at_least: Sequence[int], *, real: bool) -> None:
        self._real = real
        # Reversed, a column-major array is row-major.
        self._sides = [fft.good_size(side, real) for side in reversed(at_least)]
        self.size = math.prod(self._sides)
        self.bins = (*self._sides[:-1], self._sides[-1] // 2 + 1 if real else self._sides[-1])

    def forward(self, rows: Array, shape: Sequence[int]) -> Array:
        """Transform each row, an array of `shape` padded with zeros, into shape (k, *bins)."""
        array = rows.reshape(len(rows), *reversed(shape))
        for axis in range(len(shape), 0, -1):
            halved = self._real and axis == len(shape)
            sides = (*array.shape[:axis], self._sides[axis - 1], *array.shape[axis + 1 :])
            padded = np.zeros(sides, float if halved else complex)
            padded[tuple(map(slice, array.shape))] = array
            options = {"axes": (axis,), "forward": False, "nthreads": _threads(padded)}
            array = fft.r2c(padded, **options) if halved else fft.c2c(padded, out=padded, **options)
        return array

    def backward(self, spectra: Array, shape: Sequence[int]) -> Array:
        """Transform `spectra`, which are overwritten, and keep a corner of `shape` as flat rows."""
        array = spectra
        for axis, kept in enumerate(reversed(shape), 1):
            options = {"axes": (axis,), "forward": False, "nthreads": _threads(array)}
            if self._real and axis == len(shape):
                array = fft.c2r(array, lastsize=self._sides[-1], **options)
            else:
                fft.c2c(array, out=array, **options)
            array = array[(*[slice(None)] * axis, slice(kept))]
        return array.reshape(len(array), -1)


def batches(count: int, entries: int) -> Iterator[slice]:
    """Split `count` transforms of so many `entries` into groups that run together."""
    size = max(1, _BATCH_ENTRIES // entries)
    return (slice(start, start + size) for start in range(0, count, size))


def fast_length(at_least: int) -> int:
    """The length that `Fourier` chooses."""
    return math.prod(_grid(at_least))


@functools.lru_cache(maxsize=256)
def _grid(at_least: int) -> tuple[int, int]:
    """The sides of the smallest roughly square grid of fast lengths that is large enough."""
    if at_least < SPLIT_FROM:
        return fft.good_size(at_least, True), 1
    side = math.isqrt(at_least)
    heights = {fft.good_size(height, True) for height in range(side // 4, side)}
    grids = [(height, fft.good_size(-(-at_least // height), True)) for height in sorted(heights)]
    return min(grids, key=lambda grid: (math.prod(grid), abs(grid[0] - _BEST_HEIGHT)))


def _phases(shape: tuple[int, int], length: int) -> Array:
    """exp(2 pi i j k / length) over the grid, as products of far fewer exponentials."""
    height, width = shape
    fine = next(step for step in range(math.isqrt(width), 0, -1) if width % step == 0)
    angles = (2j * np.pi / length) * np.arange(height)[:, None, None]
    coarse = np.exp(angles * np.arange(0, width, fine)[:, None])
    return (coarse * np.exp(angles * np.arange(fine))).reshape(shape)


def _threads(array: Array) -> int:
    """The thread count for ducc0, where 0 stands for its default."""
    return thread_count() if array.size >= THREADED_TRANSFORM else 1
