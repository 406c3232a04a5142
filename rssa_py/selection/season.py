"""The period of a series, and its seasonal part."""

import math

import numpy as np

from rssa_py.selection.subspace import by_merit, detrended, levels
from rssa_py.support.arrays import EPS, Array, rescaled

_LONGEST_DETECTED = 400
#: The false alarms of a normal score this high are rare even among all the periods tried.
_DETECTION_SCORE = 4.0
#: Windows, in cycles. The whole series is one more.
_CYCLES = (2, 3, 4, 6, 9, 14)
_MERIT_POWER = 10
#: How far the signal-to-noise ratio of a harmonic is replaced by the mean of all.
_POOLING = 0.7
#: A season with a lower mean signal-to-noise ratio is dropped.
_LEAST_RATIO = 1.5


def detected_period(y: Array) -> int:
    """The whole period that best explains the prewhitened series, or 1 if none stands out."""
    y = rescaled(y)[0]
    if len(y) < 8 or (e := detrended(y)).std() <= 1e3 * EPS * np.abs(y).max():
        return 1
    e = e[1:] - e[:-1] * (e[1:] @ e[:-1]) / (e @ e)
    e -= e.mean()
    n, total = len(e), float(e @ e)
    best, best_gain, t = 1, 0.0, np.arange(n)
    for period in range(2, min(len(y) // 3, _LONGEST_DETECTED) + 1):
        phase = t % period
        explained = float((np.bincount(phase, e) ** 2 / np.bincount(phase)).sum())
        rest = max(total - explained, 1e-12 * total)
        gain = n * math.log(total / rest) - 3 * (period - 1)
        if gain > best_gain and _score(explained, period - 1, rest, n - period) > _DETECTION_SCORE:
            best, best_gain = period, gain
    return best


def _score(explained: float, used: int, rest: float, left: int) -> float:
    """An F statistic as a normal deviate, by Paulson's approximation."""
    root, a, b = (explained / used / (rest / left)) ** (1 / 3), 2 / (9 * used), 2 / (9 * left)
    return ((1 - b) * root - (1 - a)) / math.sqrt(a + b * root**2)


def seasonal_part(y: Array, period: int) -> tuple[Array, Array]:
    """The season at each point, and its next cycle. Both are zero with under two cycles of data.

    The vectors are the harmonics of the period. Windows of several cycles are weighted by how
    well each has foretold the next cycle, and each harmonic is shrunk by its share of noise.
    """
    n, count = len(y), len(y) // period
    if period < 2 or count < 2:
        return np.zeros(n), np.zeros(period)
    harmonics = np.fft.rfft(_without_trend(y, period)[n % period :].reshape(count, period))
    harmonics[:, 0] = 0
    windows = np.unique(np.minimum([*_CYCLES, count], count))
    sums = np.cumsum(np.vstack([0 * harmonics[:1], harmonics]), axis=0)
    ends = np.arange(1, count + 1)
    starts = np.maximum(ends - windows[:, None], 0)
    means = (sums[ends] - sums[starts]) / (ends - starts)[..., None]
    errors = (np.abs(means[:, :-1] - harmonics[1:]) ** 2).sum(axis=(1, 2))
    weights = by_merit(errors, _MERIT_POWER)
    latest = weights @ means[:, -1]
    influence = (weights / windows) @ (ends > count - windows[:, None])
    noise = (np.abs(np.diff(harmonics, axis=0)) ** 2).mean(axis=0) / 2 * (influence @ influence)
    gains = _gains(np.abs(latest) ** 2, noise)
    moving = sum(w * levels(harmonics, int(k)) for w, k in zip(weights, windows, strict=True))
    past = np.fft.irfft(gains * (latest + moving) / 2, period).ravel()
    return np.append(past[period - n % period : period], past), np.fft.irfft(gains * latest, period)


def _without_trend(y: Array, period: int) -> Array:
    """The first stage of sequential SSA. A second pass mends the ends, where the season leaks."""
    t = np.arange(len(y))
    phase = t % period
    y = y - t * (y[-period:].mean() - y[:period].mean()) / (len(y) - period)
    profile = np.bincount(phase, y - levels(y, period)) / np.bincount(phase)
    return y - levels(y - (profile - profile.mean())[phase], period)


def _gains(power: Array, noise: Array) -> Array:
    ratios = (power + 1e-100) / (noise + 1e-100)
    overall = ratios[1:].mean()
    pooled = _POOLING * overall + (1 - _POOLING) * ratios
    return np.maximum(1 - 1 / pooled, 0) * (1 - min(_LEAST_RATIO / overall, 1) ** 2)
