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
