"""Series for the cases. NumPy keeps the stream of RandomState fixed, so recordings stay valid."""

from typing import Any

import numpy as np
import pandas as pd


def signal(N: int, seed: int = 0, noise: float = 0.3) -> np.ndarray:
    """An exponential and two harmonics, of rank 5, with white noise."""
    n = np.arange(1, N + 1)
    harmonics = 2 * np.sin(2 * np.pi * n / 12 + seed) + np.cos(2 * np.pi * n / 7.3)
    return 3 * np.exp(0.5 * n / N) + harmonics + white(N, seed) * noise


def white(N: int, seed: int = 0) -> np.ndarray:
    return np.random.RandomState(seed).standard_normal(N)


def close_harmonics(N: int = 120, shift: float = 0.0) -> np.ndarray:
    """Two harmonics that the SVD mixes, with a little noise."""
    n = np.arange(1, N + 1)
    pair = 1.3 * np.sin(2 * np.pi * 0.07 * n + shift) + np.sin(2 * np.pi * 0.085 * n)
    return pair + 0.02 * white(N, N)


def unequal() -> list[np.ndarray]:
    """Three channels of different lengths."""
    return [signal(70, 1), signal(55, 2), signal(64, 3)]


def deaths(library: Any) -> pd.DataFrame:
    """A multivariate ts."""
    return pd.DataFrame({"male": library.datasets.mdeaths, "female": library.datasets.fdeaths})


def ragged() -> np.ndarray:
    """A matrix whose second channel starts late, and whose third ends early."""
    matrix = np.column_stack([signal(60, seed) for seed in (4, 5, 6)])
    matrix[:7, 1] = matrix[-5:, 2] = np.nan
    return matrix


def gapped() -> np.ndarray:
    """A series with a dense gap, and a sparse one."""
    x = signal(90, 7, noise=0.1)
    x[[25, 26, 27, 60, 63]] = np.nan
    return x


def spiral(N: int) -> np.ndarray:
    """Three complex exponentials, with noise."""
    n = np.arange(N)
    terms = 3 * 1.01**n + 2 * np.exp(0.5j * n) + np.exp(-1.3j * n - 0.01 * n)
    return terms + 0.1 * (white(N, 1) + 1j * white(N, 2))


def image(*shape: int) -> np.ndarray:
    """An exponential and two plane waves, of rank 5, with noise."""
    cells, axes = np.indices(shape).T, len(shape)
    waves = 2 * np.sin(cells @ [0.9, 0.4, 0.7][:axes]) + np.cos(cells @ [-0.5, 1.7, 1.2][:axes])
    values = 4 * np.exp(cells @ [0.02, -0.01, 0.03][:axes]) + waves
    return values.T + 0.1 * white(values.size).reshape(shape)
