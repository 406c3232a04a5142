"""Correlations of one signal with many vectors in turn, as an iterative solver needs them."""

import functools
from typing import Protocol

import numpy as np
from ducc0 import fft

from rssa_py.linalg.fft import SPLIT_FROM, Fourier
from rssa_py.support.arrays import Array, read_only


class Correlation(Protocol):
    """It reuses a buffer, so threads must not share one."""

    def __call__(self, vector: Array, count: int) -> Array:
        """A new array of ``sum_j signal[i + j] vector[j]``, for i below `count`."""


def correlation(signal: Array) -> Correlation:
    """Prepare to correlate `signal` with vectors that stay within it."""
    return _Folded(signal) if np.isrealobj(signal) and len(signal) < SPLIT_FROM else _Plain(signal)


class _Plain:
    def __init__(self, signal: Array) -> None:
        self._fourier = Fourier(len(signal), real=np.isrealobj(signal))
        self._signal = self._fourier.padded(signal)
        self._kernel = self._fourier.kernel(self._signal)
        self._spectrum = np.empty_like(self._kernel)

    def __call__(self, vector: Array, count: int) -> Array:
        self._signal[: len(vector)] = vector
        self._signal[len(vector) :] = 0
        self._fourier.forward(self._signal, self._spectrum)
        self._spectrum *= self._kernel
        return self._fourier.backward(self._spectrum, self._signal)[:count].copy()


class _Folded:
    """The right-angle convolution, which at moderate lengths beats a real transform.

    The second half of a real vector is the imaginary part of the first. Turned through a
    quarter circle along its length, that makes one complex cyclic correlation of half the size.
    """

    def __init__(self, signal: Array) -> None:
        self._turn = _quarter_turn(fft.good_size((len(signal) + 1) // 2))
        self._work = np.empty_like(self._turn)
        self._kernel = self._spectrum(signal).conj() / len(self._turn)

    def __call__(self, vector: Array, count: int) -> Array:
        work, half = self._spectrum(vector), len(self._turn)
        work *= self._kernel
        fft.c2c(work, forward=False, out=work)
        work *= self._turn
        if count <= half:
            return work.real[:count].copy()
        return np.concatenate([work.real, work.imag[: count - half]])

    def _spectrum(self, vector: Array) -> Array:
        work, half = self._work, len(self._turn)
        work[: len(vector)] = vector[:half]
        if len(vector) > half:
            np.negative(vector[half:], out=work.imag[: len(vector) - half])
        else:
            work[len(vector) :] = 0
        work *= self._turn
        return fft.c2c(work, forward=False, out=work)


@functools.lru_cache(maxsize=16)
def _quarter_turn(length: int) -> Array:
    return read_only(np.exp(np.arange(length) * (-0.5j * np.pi / length)))
