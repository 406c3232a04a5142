"""Red noise: its simulation, and its fit by maximum likelihood."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from rssa_py.significance.data import one_series
from rssa_py.support.arguments import generator, real_number, whole_number
from rssa_py.support.arrays import EPS, Array, rescaled
from rssa_py.support.sizes import check_vectors

# A fitted |phi| stays this far below 1.
_MARGIN = 1e-12


@dataclass(frozen=True)
class RedNoise:
    r"""A stationary Gaussian autoregression of order 1, with mean zero.

    Parameters
    ----------
    phi : float
        The correlation of neighbours, between -1 and 1. White noise has 0.
    delta : float
        The standard deviation of the innovations, in the units of the data.

    Notes
    -----
    .. math:: \xi_n = \varphi \xi_{n-1} + \delta e_n,

    with independent standard normal :math:`e_n`, and :math:`\xi_1` of variance
    :math:`\delta^2 / (1 - \varphi^2)`.

    Examples
    --------
    >>> fitted = RedNoise.fit(RedNoise(0.7, 2).simulate(100_000, seed=1))
    >>> round(fitted.phi, 1), round(fitted.delta, 1)
    (0.7, 2.0)
    """

    phi: float
    delta: float = 1.0

    def __post_init__(self) -> None:
        phi, delta = real_number(self.phi, "phi"), real_number(self.delta, "delta")
        if abs(phi) >= 1:
            raise ValueError(f"phi={phi:g} gives no stationary noise. Use -1 < phi < 1.")
        if delta <= 0:
            raise ValueError(f"delta={delta:g} is a standard deviation. Use delta > 0.")
        object.__setattr__(self, "phi", phi)
        object.__setattr__(self, "delta", delta)

    def simulate(self, N: int, *, seed: int | np.random.Generator | None = None) -> Array:
        """Draw a series of `N` points."""
        check_vectors(1, length := whole_number(N, "N", 1), "Use a smaller N")
        return draw(self, 1, length, generator(seed))[0]

    @staticmethod
    def fit(x: Any) -> "RedNoise":
        """Fit one series by exact maximum likelihood, without centring it.

        A phi smaller than its standard error, sqrt((1 - phi^2) / N), is set to 0.
        """
        values = one_series(x)
        require_fit(values)
        return maximum_likelihood(values)


def variance(noise: RedNoise) -> float:
    return noise.delta**2 / (1 - noise.phi**2)


def draw(noise: RedNoise, count: int, N: int, random: np.random.Generator) -> Array:
    """`count` series of `N` points, as rows."""
    series = random.standard_normal((count, N))
    series[:, 0] /= math.sqrt(1 - noise.phi**2)
    # Each pass doubles the number of past innovations that every point has summed.
    step, weight = 1, noise.phi
    while step < N and abs(weight) > EPS:
        series[:, step:] += weight * series[:, :-step]
        step, weight = 2 * step, weight * weight
    return series * noise.delta


def maximum_likelihood(values: Array) -> RedNoise:
    """The derivative of the profile likelihood is a cubic with one root in (-1, 1)."""
    x, scale = rescaled(values)
    N, a, b, c = len(x), float(x @ x), float(x[1:] @ x[:-1]), float(x[1:-1] @ x[1:-1])
    phi, step = 0.0, (1 - _MARGIN) / 2
    while step > EPS:
        slope = (((N - 1) * c * phi - (N - 2) * b) * phi - (N * c + a)) * phi + N * b
        phi, step = phi + math.copysign(step, slope), step / 2
    if N * phi**2 < 1 - phi**2:
        phi = 0.0
    innovations = x[1:] - phi * x[:-1]
    squares = (1 - phi**2) * x[0] ** 2 + innovations @ innovations
    return RedNoise(phi, math.sqrt(squares / N) * scale)


def require_fit(values: Array) -> None:
    """Refuse a series whose likelihood has no maximum among stationary models."""
    if 1 - abs(maximum_likelihood(values).phi) < 2 * _MARGIN:
        raise ValueError(
            "Red noise cannot be fitted: the likelihood grows up to |phi| = 1, as it does when a "
            "level or an alternation dwarfs all else. Subtract that part first."
        )
