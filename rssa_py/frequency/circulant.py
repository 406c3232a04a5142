"""Circulant SSA, and the Fourier decomposition as its limit."""

from typing import Any

import numpy as np

from rssa_py.containers.real import complete_series
from rssa_py.decomposition.covariance import lag_covariances
from rssa_py.embedding.series import window_length
from rssa_py.embedding.tiling import hankel_weights
from rssa_py.frequency.bands import BandReconstruction, by_bands, wants_extension
from rssa_py.frequency.extension import ar_extended
from rssa_py.linalg.fft import Fourier
from rssa_py.support.arguments import public
from rssa_py.support.arrays import Array, rescaled


@public
def cissa(
    x: Any, L: int | None = None, bands: Any = None, *, extension: str = "none"
) -> BandReconstruction:
    r"""Circulant SSA: split a series by frequencies that are known in advance.

    Parameters
    ----------
    x : series
    L : int, optional
        The window length, by default half the series. The bins lie at k / L, so choose a
        multiple of the period.
    bands : dict, optional
        Names for closed intervals (low, high) of frequency, or for lists of them. The first band
        that holds a bin takes it. By default each bin is a group, F1 being frequency 0.
    extension : {"none", "ar"}
        First lengthen the series by L values at each end, by autoregression. That improves
        trends, and spoils harmonics that would be exact.

    Returns
    -------
    BandReconstruction
        A reconstruction that also has `frequencies`, `shares` and `band_shares`.

    Notes
    -----
    The series of a bin averages the antidiagonals of :math:`B_k B_k^T X`, where :math:`B_k` holds
    the cosine and sine of frequency k / L (Bógalo, Poncela and Senra 2020). The shares are the
    eigenvalues of the circulant matrix that stands in for the lag covariances.

    Examples
    --------
    >>> from rssa_py import datasets
    >>> r = cissa(datasets.nottem, L=120, bands={"year": (1 / 12, 1 / 12)})
    >>> print(f"{r.band_shares['year']:.2f}")
    0.92
    """
    values, labels = complete_series(x, "cissa")
    N, (scaled, scale) = len(values), rescaled(values)
    length = window_length(L, [N])
    added = length if wants_extension(extension) else 0
    project = _CirculantAverage(ar_extended(scaled, added) if added else scaled, length)
    covariances, lags = lag_covariances(scaled - scaled.mean(), length), np.arange(length)
    power = np.fft.fft((length - lags) * covariances + lags * covariances[-lags]).real

    def series_of(chosen: Array) -> Array:
        return project(np.fft.irfft(chosen, length) if length > 1 else chosen)[added:][:N] * scale

    return by_bands(values, labels, bands, length, power, series_of)


@public
def fourier(x: Any, bands: Any = None, *, extension: str = "none") -> BandReconstruction:
    """Split a series by its discrete Fourier transform: `cissa` with one window over all of it.

    Parameters
    ----------
    x, bands
        As in `cissa`. The bins lie at k / M, for the length M of the extended series.
    extension : {"none", "ar"}
        First lengthen the series by half at each end, by autoregression.

    Returns
    -------
    BandReconstruction

    Examples
    --------
    >>> r = fourier([3, 1, 3, 1], {"level": (0, 0)})
    >>> r.level, r.residuals
    ([2.0, 2.0, 2.0, 2.0], [1.0, -1.0, 1.0, -1.0])
    """
    values, labels = complete_series(x, "fourier")
    N, (scaled, scale) = len(values), rescaled(values)
    added = N // 2 if wants_extension(extension) else 0
    longer = ar_extended(scaled, added) if added else scaled
    spectrum, power = np.fft.rfft(longer), np.abs(np.fft.fft(longer - longer.mean())) ** 2

    def series_of(chosen: Array) -> Array:
        return np.fft.irfft(spectrum * chosen, len(longer))[added:][:N] * scale

    return by_bands(values, labels, bands, len(longer), power, series_of)


class _CirculantAverage:
    """The antidiagonal means of C X, for a symmetric circulant C, in a few convolutions.

    Points s and t interact through C's entry at their distance d, once in each window that holds
    both. There are L - d such windows, less those that would stick out of either end.
    """

    def __init__(self, x: Array, L: int) -> None:
        self._x, self._L, self._weights = x, L, hankel_weights(len(x), L)
        self._fourier = Fourier(len(x) + L, real=True)
        #: How many windows over each point would begin before the series.
        self._early = np.maximum(L - 1 - np.arange(len(x)), 0)
        self._spectra = self._transform(np.array([x, self._early * x, self._early[::-1] * x]))

    def __call__(self, row: Array) -> Array:
        whole, early, late = self._spectra
        # Filters over the past and the present, whose conjugates run over the future.
        halved = np.append(row[0] / 2, row[1:])
        counted, plain = self._transform(np.array([halved * np.arange(self._L, 0, -1), halved]))
        inner = 2 * counted.real * whole - plain.conj() * early - plain * late
        sums = self._fourier.inverse(np.array([inner, plain * whole, plain.conj() * whole]))
        total, past, future = sums[:, : len(self._x)]
        return (total - self._early * past - self._early[::-1] * future) / self._weights

    def _transform(self, rows: Array) -> Array:
        return self._fourier.forward(self._fourier.padded(rows))
