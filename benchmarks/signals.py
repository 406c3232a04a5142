"""The data of the workloads, at any size. It is the same in every run."""

import numpy as np

from rssa_py import datasets
from rssa_py.support.arrays import Array


def co2(N: int = 468) -> Array:
    return datasets.co2.to_numpy()[:N]


def noisy(N: int, channels: int = 1) -> Array:
    """x(N): a line and two harmonics, with unit white noise. Channels differ in their noise."""
    t = np.arange(1, N + 1)
    signal = 5 * t / N + 2 * np.sin(2 * np.pi * t / 12) + np.sin(2 * np.pi * t / 365.25)
    return (signal + np.random.default_rng(1).standard_normal((channels, N))).T.squeeze()


def gapped(N: int) -> Array:
    """x(N) without the 400 points in its middle."""
    x = noisy(N)
    x[N // 2 - 200 : N // 2 + 200] = np.nan
    return x


def image(side: int) -> Array:
    """A smooth hill and three plane waves, with unit white noise."""
    i, j = np.ogrid[:side, :side]
    x = 5 * np.exp(-4 * ((i / side - 0.4) ** 2 + (j / side - 0.6) ** 2))
    for amplitude, down, across in (2, 12, 30), (1.5, -20, 9), (1, 7, 5):
        x += amplitude * np.sin(2 * np.pi * (i / down + j / across))
    return x + np.random.default_rng(1).standard_normal(x.shape)
