"""Finding the periods of a series, against a background that may be red noise or a trend."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from rssa_py.auto.harmonics import seasonal_harmonics
from rssa_py.linalg.fft import fast_length
from rssa_py.support.arrays import Array, rescaled

# Distances here are in bins: cycles over the whole series.
_FEWEST_CYCLES = 2.5
# A tapered peak covers this far on each side, and peaks nearer than this are one.
_LOBE = 2
# The neighbours that give the local background lie up to this far, or a fifth of the frequency.
_NEIGHBOURHOOD = 12
_GRID = 8
# About the share of series of pure noise in which a period is found.
_FALSE_ALARMS = 0.01
# Widens the threshold, since the background is itself an estimate.
_CAUTION = 1.3
_MOST_PEAKS = 20


class Peak(NamedTuple):
    """A frequency in cycles per observation, with the range and power of its peak."""

    frequency: float
    low: float
    high: float
    power: float

    @property
    def period(self) -> float:
        return 1 / self.frequency


def detect_periods(channels: Sequence[Array], expected: int | None = None) -> list[Peak]:
    """The peaks of all channels, by increasing frequency. The calendar may suggest a period."""
    resolution = (_LOBE + 0.5) / min(map(len, channels))
    merged: list[Peak] = []
    for peak in sorted(peak for channel in channels for peak in _channel_peaks(channel, expected)):
        if merged and peak.frequency - merged[-1].high < resolution:
            last = merged.pop()
            strongest = max(last, peak, key=lambda one: one.power)
            peak = strongest._replace(low=last.low, high=peak.high)
        merged.append(peak)
    return merged


def _channel_peaks(x: Array, expected: int | None) -> list[Peak]:
    peaks = _peaks(x)
    if not peaks and len(x) > 8:
        # A step or a steep trend buries the spectrum. Among the changes it is only an outlier.
        changes = np.diff(rescaled(x)[0].real)
        low, high = np.quantile(changes, [0.25, 0.75])
        clipped = np.clip(changes, low - 3 * (high - low), high + 3 * (high - low))
        peaks = _peaks(clipped) if (clipped != changes).any() else []
    for frequency, power in seasonal_harmonics(x, expected) if expected else []:
        if all(abs(peak.frequency - frequency) * len(x) > 1 for peak in peaks):
            peaks.append(Peak(frequency, frequency, frequency, power))
    return peaks


def _peaks(x: Array) -> list[Peak]:
    """The local maxima of the tapered periodogram that stand above two estimates of the noise."""
    N = len(x)
    if N < 8:
        return []
    power, per_bin = _spectrum(x)
    bins = np.arange(len(power)) / per_bin
    mirrored = np.append(power, power[-2])
    tops = 1 + np.flatnonzero((mirrored[1:-1] > mirrored[:-2]) & (mirrored[1:-1] >= mirrored[2:]))
    tops = tops[bins[tops] >= _FEWEST_CYCLES]
    coarse = np.interp(np.arange(1, N // 2 + 1), bins, power)
    threshold = _CAUTION * np.log(N / _FALSE_ALARMS)
    found: Array = np.empty(0, np.intp)
    # The peaks of one pass no longer raise the background of the next.
    for _ in range(3):
        quiet = (
            np.abs(np.arange(1, len(coarse) + 1)[:, None] - bins[found]).min(1, initial=N) >= _LOBE
        )
        ratios = power[tops] / _red_background(coarse, quiet, bins[tops], N)
        # A wandering trend can look like a few long cycles, the more so the longer it is.
        needed = threshold * np.where(bins[tops] < 5, np.clip(N / 60, 1, 4), 1)
        # A multiple of the lowest frequency needs less evidence.
        if len(found):
            needed[_are_harmonics(bins[tops], bins[found].min())] = threshold / 2
        # At frequency 0.5 noise has one degree of freedom, not two, and so higher peaks.
        needed = needed * np.where(N / 2 - bins[tops] < 1, 1.5, 1)
        passing = np.flatnonzero(ratios > needed)
        passing = passing[np.argsort(-ratios[passing])][: 50 * _MOST_PEAKS]
        local = [_local_background(coarse, quiet, bins[top]) for top in tops[passing]]
        found = tops[passing[power[tops[passing]] > needed[passing] * local]][:_MOST_PEAKS]
    frequencies = [_summit(mirrored, top) / per_bin / N for top in found]
    return [Peak(f, f, f, float(power[top])) for f, top in zip(frequencies, found, strict=True)]


def _spectrum(x: Array) -> tuple[Array, float]:
    """The Hann periodogram of what a parabola leaves, on a grid with so many points per bin."""
    x, time = rescaled(x)[0].real, np.linspace(-1, 1, len(x))
    rest = x - np.polyval(np.polyfit(time, x, 2), time)
    taper = np.hanning(len(x) + 2)[1:-1]
    size = 2 * fast_length(_GRID * len(x) // 2)
    power = np.abs(np.fft.rfft(rest * taper, size)) ** 2 / len(x) ** 2
    # A floor above rounding errors, in which no peak can then be found.
    return power + max(1e-24 * np.abs(x).max() ** 2, 1e-12 * power.max(), 1e-300), size / len(x)


def _red_background(coarse: Array, quiet: Array, bins: Array, N: int) -> Array:
    """At `bins`, the spectrum of the first-order autoregression that fits `coarse` robustly."""

    def shape(phi: float, at: Array) -> Array:
        return 1 / (1 + phi**2 - 2 * phi * np.cos(2 * np.pi * at / N))

    used = np.flatnonzero(quiet if quiet.sum() > 2 else np.ones_like(quiet))
    fits = []
    for phi in np.tanh(np.arange(-1.5, 4, 0.125)):
        errors = np.log(coarse[used] / shape(phi, used + 1))
        level = np.median(errors)
        fits.append((np.abs(errors - level).mean(), phi, level))
    _, phi, level = min(fits)
    # The median of a periodogram is ln 2 times its mean.
    return np.exp(level) / np.log(2) * shape(phi, bins)


def _local_background(coarse: Array, quiet: Array, centre: float) -> float:
    """The geometric mean of the levels on the two sides, which follows a slope."""
    reach, levels = max(_NEIGHBOURHOOD, centre / 5), []
    for low, high in ((centre - reach, centre - _LOBE), (centre + _LOBE, centre + reach)):
        side = slice(max(int(np.ceil(low)) - 1, 0), max(int(high), 0))
        if quiet[side].any():
            levels.append(np.log(np.median(coarse[side][quiet[side]])))
    return float(np.exp(np.mean(levels)) / np.log(2)) if levels else 0.0


def _are_harmonics(bins: Array, base: float) -> Array:
    multiples = np.rint(bins / base)
    return (multiples >= 2) & (multiples <= 12) & (np.abs(bins - multiples * base) < 0.5)


def _summit(power: Array, top: int) -> float:
    """The top of the parabola through the logarithms of three neighbours."""
    before, at, after = np.log(power[top - 1 : top + 2])
    return float(top + (before - after) / (2 * (before - 2 * at + after)))
