"""Bands of frequency bins, and the reconstruction that they give."""

from collections.abc import Callable, Hashable, Mapping
from typing import Any

import numpy as np

from rssa_py.containers.labels import Labels
from rssa_py.containers.numbers import complete_numbers
from rssa_py.decomposition.reconstruction import Reconstruction
from rssa_py.support.alerts import warn
from rssa_py.support.arguments import choice, shown
from rssa_py.support.arrays import Array, read_only
from rssa_py.support.progress import progress
from rssa_py.support.sizes import check_matrix, listed

# Lets the band (1/12, 1/12) hold the bin 8/96, whatever the rounding.
_SLACK = 1e-12


class BandReconstruction(Reconstruction):
    """The series of each band. What no band takes is in `residuals`."""

    def __init__(
        self, parts: Reconstruction, L: int, shares: Array, bins: Mapping[Hashable, Array]
    ) -> None:
        super().__init__(parts, parts.series, parts.residuals, "1d-ssa")
        self._L, self._shares, self._bins = L, shares, bins

    @property
    def L(self) -> int:
        """The length of the window. In `fourier` it is that of the extended series."""
        return self._L

    @property
    def frequencies(self) -> Array:
        """The frequency of each bin, k / L, in cycles per observation."""
        return np.arange(len(self._shares)) / self._L

    @property
    def shares(self) -> Array:
        """The share of each bin in the power of the centred series."""
        return read_only(self._shares)

    @property
    def band_shares(self) -> dict[Hashable, float]:
        """The share of each band."""
        return {name: float(self._shares[bins].sum()) for name, bins in self._bins.items()}


def wants_extension(extension: Any) -> bool:
    return choice(extension, "extension", ("none", "ar")) == "ar"


def by_bands(
    values: Array,
    labels: Labels,
    bands: Any,
    L: int,
    power: Array,
    series_of: Callable[[Array], Array],
) -> BandReconstruction:
    """Assemble the result. `power` has all L frequencies, and `series_of` takes a mask of bins."""
    count, cycles = L // 2 + 1, np.arange(L)
    named = None if bands is None else _named(bands)
    what, total = "A series for each band", count if named is None else len(named)
    check_matrix(total, len(values), what, "Name the bands that you need")
    if named is None:
        bins: dict[Hashable, Array] = {f"F{k + 1}": np.array([k]) for k in range(count)}
    else:
        bins = _claimed_bins(named, np.arange(count) / L)
    parts, rest = {}, values.copy()
    for name, own in progress(bins.items(), "bands"):
        chosen = np.zeros(count)
        chosen[own] = 1
        parts[name] = series_of(chosen)
        rest -= parts[name]
    folded = np.bincount(np.minimum(cycles, L - cycles), np.abs(power))
    restored = {name: labels.restore(part) for name, part in parts.items()}
    whole = Reconstruction(restored, labels.restore(values.copy()), labels.restore(rest), "1d-ssa")
    return BandReconstruction(whole, L, folded / (folded.sum() or 1), bins)


def _named(bands: Any) -> Mapping[Hashable, Any]:
    if isinstance(bands, Mapping):
        return bands
    given = listed(bands, "bands") if np.iterable(bands) else [bands]
    if not all(np.ndim(band) for band in given):
        raise TypeError(
            f"bands={shown(bands)} must map names to (low, high), like {{'trend': (0, 0.02)}}."
        )
    return {f"F{place}": band for place, band in enumerate(given, 1)}


def _claimed_bins(bands: Mapping[Hashable, Any], frequencies: Array) -> dict[Hashable, Array]:
    free, claimed = np.ones(len(frequencies), bool), {}
    for name, given in bands.items():
        band = listed(given, "a band") if np.iterable(given) else [given]
        pairs = complete_numbers(
            band if any(map(np.ndim, band)) else [band], f"the band {name!r}", 2
        )
        if pairs.shape[1] != 2 or (pairs[:, 0] > np.minimum(pairs[:, 1], 0.5 + _SLACK)).any():
            raise ValueError(
                f"The band {name!r} is {shown(band)}. Give (low, high), or a list of such pairs, "
                "in cycles per observation from 0 to 0.5: a period of 12 is 1/12."
            )
        inside = (frequencies >= pairs[:, :1] - _SLACK) & (frequencies <= pairs[:, 1:] + _SLACK)
        claimed[name] = np.flatnonzero(inside.any(axis=0) & free)
        free[claimed[name]] = False
        if not inside.any():
            warn(
                f"The band {name!r} holds no bin, so its series is zero. Widen it, or choose a "
                "window that is a multiple of the period."
            )
    return claimed
