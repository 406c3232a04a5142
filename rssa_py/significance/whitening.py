"""Tests of red noise that whiten the series, and then test for white noise."""

import functools
import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from rssa_py.containers.tables import Frame, records_frame
from rssa_py.significance.data import one_series
from rssa_py.significance.noise import RedNoise
from rssa_py.significance.options import checked_alpha
from rssa_py.significance.result import described, verdict
from rssa_py.support.alerts import warn
from rssa_py.support.arguments import choice, public, shown
from rssa_py.support.arrays import Array, rescaled
from rssa_py.support.display import Displayed


@dataclass(frozen=True, repr=False)
class WhiteningTest(Displayed):
    """The verdict of `whitening_test`."""

    method: str
    statistic: float
    p_value: float
    alpha: float
    noise: RedNoise

    @property
    def reject(self) -> bool:
        """Whether the series differs from the noise."""
        return self.p_value < self.alpha

    def __repr__(self) -> str:
        return (
            f"{self.method.title()} test: {verdict(self.p_value, self.alpha)}\n"
            f"Noise: {described(self.noise)}"
        )

    def to_frame(self) -> Frame:
        """One row."""
        names = ("method", "statistic", "p_value", "reject")
        return records_frame([[getattr(self, name) for name in names]], names)


@public
def whitening_test(
    x: Any, method: str = "wavelet", *, alpha: float = 0.05, noise: RedNoise | None = None
) -> WhiteningTest:
    r"""Test a series against red noise without simulation, by making the noise white.

    Parameters
    ----------
    x : series
        Real, with no gaps and mean zero. For "wavelet" its length is a power of two, from 16.
    method : {"wavelet", "box-pierce"}
    alpha : float
    noise : RedNoise, optional
        Only its `phi` matters. By default it is fitted, which makes the wavelet test
        conservative, and leaves the Box-Pierce test nothing to find.

    Returns
    -------
    WhiteningTest
        With `reject`, `p_value`, `statistic` and `noise`.

    Notes
    -----
    The whitened series is :math:`y = S^{-1/2} x`, where :math:`S_{ij} = \varphi^{|i - j|}`.
    Box-Pierce compares :math:`N r_1^2`, from its lag-1 autocorrelation, with :math:`\chi^2_1`.
    The wavelet test of Nason and Savchev takes the largest of the coarsest Daubechies details
    of its normalised periodogram, with Bonferroni's bound. See Poteshkin (2024), section 2.1.7.

    Examples
    --------
    >>> noise = RedNoise(0.7, 1)
    >>> x = noise.simulate(128, seed=1) + 2 * np.cos(2 * np.pi * np.arange(128) / 5)
    >>> whitening_test(x, noise=noise).reject
    True
    """
    values = one_series(x)
    method, alpha = choice(method, "method", list(METHODS)), checked_alpha(alpha)
    N = len(values)
    if method == "wavelet" and (N < 16 or N & (N - 1)):
        remedy = f"Pass the last {2 ** (N.bit_length() - 1)}, or use" if N > 16 else "Use"
        raise ValueError(
            f"The wavelet test needs 16, 32, 64, ... points, but the series has {N}. {remedy} "
            "method='box-pierce' or mcssa."
        )
    if noise is None:
        noise = RedNoise.fit(values)
        if method == "box-pierce":
            warn(
                "Fitting the noise removes the lag-1 correlation that the Box-Pierce test looks "
                "for, so it almost never rejects. Pass a known noise, or use mcssa."
            )
    elif not isinstance(noise, RedNoise):
        raise TypeError(f"noise must be RedNoise(phi, delta) or None, not {shown(noise)}.")
    statistic, p_value = METHODS[method](whitened(rescaled(values)[0], noise.phi))
    return WhiteningTest(method, statistic, p_value, alpha, noise)


def whitened(values: Array, phi: float) -> Array:
    """Multiply a series, or each column, by the symmetric root of the inverse of S.

    That inverse Q is tridiagonal, and its root is 2 / pi times the integral of Q / (t^2 + Q) over
    t > 0. The trapezoidal rule in log t gives it to rounding error, with no matrix of order N.
    """
    from scipy.linalg import solveh_banded

    bands = np.repeat([[-phi], [1 + phi**2]], len(values), axis=1)
    bands[1, [0, -1]] = 1
    product = values * bands[1].reshape(-1, *[1] * (values.ndim - 1))
    product[1:] -= phi * values[:-1]
    product[:-1] -= phi * values[1:]
    step, total = 0.3, np.zeros(values.shape)
    for t in np.exp(np.arange(math.log(1 - abs(phi)) - 33, 34, step)):
        total += t * solveh_banded(bands + np.array([[0], [t * t]]), product, check_finite=False)
    return total * (2 * step / np.pi / math.sqrt(1 - phi**2))


def box_pierce(y: Array) -> tuple[float, float]:
    """The statistic at lag 1, and its p-value."""
    centred = y - y.mean()
    statistic = len(y) * float(centred[1:] @ centred[:-1] / (centred @ centred)) ** 2
    return statistic, math.erfc(math.sqrt(statistic / 2))


def wavelet(y: Array) -> tuple[float, float]:
    """The largest coarse detail of the periodogram, and its p-value."""
    N, low = len(y), daubechies(10)
    count = 1 if N == 16 else 3 if N == 32 else 7 if N <= 1024 else 15
    smooth = np.abs(np.fft.rfft(y)[1:]) ** 2 / (N * y.var(ddof=1))
    taps, statistic = np.arange(len(low)), 0.0
    while len(smooth) > 1:
        even = np.arange(0, len(smooth), 2)[:, None]
        if len(smooth) <= count + 1:
            details = smooth[(even + 1 - taps) % len(smooth)] @ (low * (-1) ** taps)
            statistic = max(statistic, float(np.abs(details).max()))
        smooth = smooth[(even + taps) % len(smooth)] @ low
    return statistic, min(1.0, count * math.erfc(statistic / math.sqrt(2)))


@functools.cache
def daubechies(moments: int) -> Array:
    """The extremal-phase low-pass filter with so many vanishing moments."""
    centres = 1 - 2 * np.roots([math.comb(moments - 1 + k, k) for k in reversed(range(moments))])
    zeros = centres + np.sqrt(centres**2 - 1 + 0j)
    inside = np.where(np.abs(zeros) < 1, zeros, 1 / zeros)
    taps = np.poly(np.append(inside, -np.ones(moments))).real
    return taps * (math.sqrt(2) / taps.sum())


METHODS = {"wavelet": wavelet, "box-pierce": box_pierce}
