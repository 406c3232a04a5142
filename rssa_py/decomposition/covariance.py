"""The covariance matrices of Toeplitz SSA: uncentred means of lagged products."""

from collections.abc import Sequence

import numpy as np

from rssa_py.linalg.fft import Fourier
from rssa_py.support.arrays import Array


def lag_covariances(values: Array, count: int, circular: bool = False) -> Array:
    """For each lag k below `count`, the mean of the products x[n] x[n + k].

    There are N - k of them, or N around a circle.
    """
    N, lags = len(values), np.arange(count)
    sums = _lagged_sums(values[None], N if circular else count)[0, 0]
    # The products that wrap around are those of lag N - k.
    return (sums[lags] + sums[N - lags]) / N if circular else sums[lags] / (N - lags)


def block_covariance(channels: Sequence[Array], K: int) -> Array:
    """The matrix whose block (a, b) has the mean of x_a[n] x_b[n + j - i] in cell (i, j).

    The channels have one length, and each block is K x K.
    """
    sums, steps = _lagged_sums(np.array(channels), K), np.arange(K)
    lags = steps - steps[:, None]
    blocks = sums[:, :, lags] / (len(channels[0]) - np.abs(lags))
    return blocks.transpose(0, 2, 1, 3).reshape(len(channels) * K, -1)


def _lagged_sums(channels: Array, reach: int) -> Array:
    """Entry (a, b, m) sums x_a[n] x_b[n + m], for lags of either sign up to `reach`."""
    fourier = Fourier(channels.shape[1] + reach, real=True)
    spectra = fourier.forward(fourier.padded(channels))
    return fourier.inverse(spectra.conj()[:, None] * spectra)
