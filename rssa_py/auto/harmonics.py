"""Harmonics of known frequencies, fitted by least squares."""

from collections.abc import Sequence

import numpy as np

from rssa_py.gaps.bridging import bridged
from rssa_py.support.arrays import Array, rescaled

# The p-values below which the season as a whole, and then each harmonic, count as present.
_SEASON_LEVEL, _HARMONIC_LEVEL = 0.002, 0.02
_MOST_HARMONICS = 6


def interpolated(values: Array, frequencies: Sequence[float] = ()) -> Array:
    """Fill gaps with a line and these harmonics, plus straight lines across what those leave."""
    known = ~np.isnan(values)
    fit = np.zeros_like(values)
    if len(frequencies) and known.sum() > 4 * len(frequencies) + 4:
        design = np.column_stack([_polynomial(len(values), 1), *_waves(len(values), frequencies)])
        fit = design @ np.linalg.lstsq(design[known], values[known], rcond=1e-3)[0]
    return bridged(values, fit)


def seasonal_harmonics(x: Array, period: int) -> list[tuple[float, float]]:
    """The frequency and power of each harmonic of `period` that F tests find in `x`.

    A few cycles give a periodogram too little background, but a period named in advance can be
    tested directly, against a parabola with first-order autoregressive noise.
    """
    # Imported on use, to keep the import of the package light.
    from scipy.special import fdtrc

    N, x = len(x), rescaled(x)[0].real
    frequencies = np.arange(1, min(period // 2, _MOST_HARMONICS) + 1) / period
    trend, waves = _polynomial(N, 2), _waves(N, frequencies)
    full = np.column_stack([trend, *waves])
    free = N - 2 - full.shape[1]
    if 5 * period > 2 * N or free < 4:
        return []
    rest = _residual(full, x)
    floor = 1e-24 * (x @ x) + 1e-300
    # The estimate from the residuals of a short series is biased downwards.
    phi = min(rest[1:] @ rest[:-1] / (rest @ rest + floor) + 5 / N, 1.0)

    def unexplained(*columns: Array) -> float:
        design = np.column_stack([trend, *columns])
        left = _residual(design[1:] - phi * design[:-1], x[1:] - phi * x[:-1])
        return float(left @ left + floor)

    least = unexplained(*waves)

    def p_value(*kept: Array) -> float:
        dropped = sum(wave.shape[1] for wave in waves) - sum(wave.shape[1] for wave in kept)
        return float(fdtrc(dropped, free, max(unexplained(*kept) / least - 1, 0) * free / dropped))

    if p_value() >= _SEASON_LEVEL:
        return []
    return [
        (float(f), float(((waves[k].T @ _residual(trend, x)) ** 2).sum() / (2 * N) ** 2))
        for k, f in enumerate(frequencies)
        if p_value(*waves[:k], *waves[k + 1 :]) < _HARMONIC_LEVEL
    ]


def _polynomial(N: int, degree: int) -> Array:
    return np.vander(np.linspace(-1, 1, N), degree + 1)


def _waves(N: int, frequencies: Sequence[float] | Array) -> list[Array]:
    """The cosine and sine of each frequency. At 0.5 there is no sine."""
    angles = [2 * np.pi * f * np.arange(N) for f in frequencies]
    return [
        np.column_stack([np.cos(angle), np.sin(angle)][: 2 if f < 0.5 else 1])
        for f, angle in zip(frequencies, angles, strict=True)
    ]


def _residual(design: Array, y: Array) -> Array:
    return y - design @ np.linalg.lstsq(design, y)[0]
