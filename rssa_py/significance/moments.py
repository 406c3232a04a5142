"""The exact mean and standard deviation of squared projections of red noise."""

import math

import numpy as np
from ducc0.fft import good_size

from rssa_py.significance.data import split
from rssa_py.significance.lagged import BLOCK, Lagging
from rssa_py.significance.noise import RedNoise, variance
from rssa_py.significance.surrogates import Hypothesis
from rssa_py.support.arrays import EPS, Array


def moments(hypothesis: Hypothesis, lagging: Lagging, vectors: Array) -> tuple[Array, Array]:
    """The mean and standard deviation of `Lagging.powers`, for each column of `vectors`.

    The projections of R consecutive lagged vectors are a stationary series with covariances c.
    Their sum of squares has the mean R c(0) and the variance 2 sum (R - |l|) c(l)^2.
    """
    step = max(1, 4 * BLOCK // sum(lagging.lengths))
    parts = [
        _moments(hypothesis, lagging, vectors.T[start : start + step])
        for start in range(0, vectors.shape[1], step)
    ]
    mean, spread = np.hstack(parts)
    return mean, np.sqrt(np.maximum(spread, 0))


def _moments(hypothesis: Hypothesis, lagging: Lagging, filters: Array) -> Array:
    noise, nuisance = hypothesis
    memory = math.ceil(math.log(EPS) / math.log(max(EPS, *(abs(one.phi) for one in noise))))
    reach = lagging.size + memory
    if lagging.right:
        pairs = zip(noise, split(filters, lagging.widths), strict=True)
        parts = [_covariances(one, part, min(lagging.L, reach)) for one, part in pairs]
        total = _sum_of_squares(np.sum(parts, axis=0), lagging.L)
    else:
        total = np.zeros((2, len(filters)))
        for one, K in zip(noise, lagging.widths, strict=True):
            total += _sum_of_squares(_covariances(one, filters, min(K, reach)), K)
    return total if nuisance is None else total + _nuisance_terms(noise[0], nuisance, filters)


def _sum_of_squares(covariances: Array, count: int) -> Array:
    """Its mean and variance, over `count` points. Covariances at later lags are negligible."""
    weights = 4.0 * (count - np.arange(covariances.shape[1]))
    weights[0] /= 2
    return np.array([count * covariances[:, 0], covariances**2 @ weights])


def _covariances(noise: RedNoise, filters: Array, lags: int) -> Array:
    """The covariances of the filtered noise, at the lags below `lags`."""
    size = filters.shape[1]
    length = good_size(lags + 2 * size, True)
    spectra = np.fft.rfft(filters, length)
    gains = spectra.real**2 + spectra.imag**2
    line = variance(noise) * noise.phi ** np.abs(np.arange(length) - size)
    return np.fft.irfft(gains * np.fft.rfft(line), length)[:, size : size + lags]


def _nuisance_terms(noise: RedNoise, nuisance: Array, filters: Array) -> Array:
    """A nuisance adds its own power to the mean, and a term 2 b' xi, linear in the noise."""
    N = len(nuisance)
    length = good_size(2 * N, True)
    spectra = np.fft.rfft(filters, length)
    filtered = np.fft.irfft(np.fft.rfft(nuisance, length) * spectra.conj(), length)
    projections = filtered[:, : N - filters.shape[1] + 1]
    b = np.fft.rfft(projections, length) * spectra
    steps = np.arange(length)
    density = np.fft.rfft(variance(noise) * noise.phi ** np.minimum(steps, length - steps)).real
    density[1 : (length + 1) // 2] *= 2
    linear = (b.real**2 + b.imag**2) @ density / length
    return np.array([(projections**2).sum(axis=1), 4 * linear])
