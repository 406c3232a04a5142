"""SSA by its definitions, with formed matrices and loops, and series with known answers."""

import numpy as np


def trajectory(channels, L):
    return np.array([x[j : j + L] for x in channels for j in range(len(x) - L + 1)]).T


def hankelize(matrix):
    flipped = matrix[::-1]
    return np.array([flipped.diagonal(k).mean() for k in range(1 - len(matrix), matrix.shape[1])])


def assert_close(got, expected, tolerance=1e-10):
    """The largest error is at most `tolerance` times the largest expected entry."""
    expected = np.asarray(expected)
    assert np.shape(got) == expected.shape
    size = np.nanmax(np.abs(expected), initial=0)
    np.testing.assert_allclose(np.asarray(got), expected, rtol=0, atol=tolerance * size)


def noise(*shape, seed=0, dtype=float):
    random = np.random.default_rng([seed, *shape])
    real = random.standard_normal(shape)
    return real + 1j * random.standard_normal(shape) if dtype is complex else real


def wave(period, N=100, first=1):
    return np.sin(2 * np.pi * np.arange(first, first + N) / period)


def two_waves(N=100, first=1):
    """A series of rank 4 whose two harmonics are not orthogonal."""
    return 2 * wave(10, N, first) + wave(13, N, first)


def two_channels(N=100, first=1):
    return np.column_stack([two_waves(N, first), 2 * wave(10, N, first) - wave(13, N, first)])


def plane_waves(height, width):
    """An image of rank 4, with the angular frequencies (0.9, 0.4) and (-0.5, 1.7)."""
    i, j = np.indices((height, width)) + 1
    return 2 * np.cos(0.9 * i + 0.4 * j + 0.3) + np.cos(-0.5 * i + 1.7 * j)


def with_gaps(x, where):
    x = np.array(x)
    x[where] = np.nan
    return x
