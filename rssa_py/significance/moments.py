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
    if lagging.right:
        pairs = zip(noise, split(filters, lagging.widths), strict=True)
        outputs = [sum(_covariances(one, part, lagging.L) for one, part in pairs)]
    else:
        outputs = [_covariances(n, filters, K) for n, K in zip(noise, lagging.widths, strict=True)]
    total = np.zeros((2, len(filters)))
    for covariances in map(np.asarray, outputs):
        weights = 4.0 * np.arange(covariances.shape[1], 0, -1)
        weights[0] /= 2
        total += covariances.shape[1] * covariances[:, 0], covariances**2 @ weights
    return total if nuisance is None else total + _nuisance_terms(noise[0], nuisance, filters)


def _covariances(noise: RedNoise, filters: Array, count: int) -> Array:
    """The covariances of the filtered noise, at the lags below `count`."""
    size = filters.shape[1]
    memory = math.ceil(math.log(EPS) / math.log(max(abs(noise.phi), EPS)))
    lags = min(count, size + memory)
    length = good_size(lags + 2 * size, True)
    spectra = np.fft.rfft(filters, length)
    gains = spectra.real**2 + spectra.imag**2
    line = variance(noise) * noise.phi ** np.abs(np.arange(length) - size)
    covariances = np.zeros((len(filters), count))
    covariances[:, :lags] = np.fft.irfft(gains * np.fft.rfft(line), length)[:, size : size + lags]
    return covariances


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
