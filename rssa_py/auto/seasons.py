"""Trend, periodic parts and residual, with nothing to choose."""

import itertools
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from rssa_py.auto.harmonics import interpolated
from rssa_py.auto.periodogram import band_shares
from rssa_py.auto.periods import Peak, detect_periods
from rssa_py.auto.suggestions import CANDIDATES, ROUNDING, signal_rank, window_for
from rssa_py.containers.labels import Labels
from rssa_py.containers.seasons import index_period
from rssa_py.containers.unpack import layout, require_series, unpack
from rssa_py.decomposition.create import ssa
from rssa_py.decomposition.decomposition import Decomposition, model_of
from rssa_py.decomposition.groups import notation, numbered
from rssa_py.decomposition.reconstruction import Reconstruction, reconstruct
from rssa_py.decomposition.results import GroupNumbers
from rssa_py.embedding.series import split
from rssa_py.separation.filtered import fossa
from rssa_py.support.arguments import public
from rssa_py.support.arrays import Array, norm
from rssa_py.support.progress import progress

# The trend lies below this part of the lowest frequency found, and below this frequency.
_TREND_PART, _TREND_FREQUENCY = 0.6, 0.1
# A periodic part reaches a third of the lowest frequency beyond its peak, which lets it vary,
# but only within these multiples of 1 / L.
_SIDEBANDS = (2, 5)
# Components count as mixed when one has this share of its power in the band of another group.
_MIXED = 0.15
# Below this share they count as pure.
_PURE = 1e-3
_FILLING_ROUNDS, _FILLING_STEPS = 3, 30


class _Choice(NamedTuple):
    s: Decomposition
    groups: dict[str, list[int]]
    periods: list[float]


class AutoDecomposition(Reconstruction):
    """A reconstruction with the groups "Trend", "Period 12" and so on, and how it was made."""

    def __init__(self, chosen: _Choice, filled: int) -> None:
        parts = reconstruct(chosen.s, chosen.groups)
        super().__init__(parts, parts.series, parts.residuals, chosen.s.kind)
        self._chosen, self._filled = chosen, filled

    @property
    def trend(self) -> Any:
        """The trend, level included. It is zero if there is none."""
        return self["Trend"]

    @property
    def periods(self) -> list[float]:
        """The period of each further group, in observations, the longest first."""
        return list(self._chosen.periods)

    @property
    def L(self) -> int:
        """The window length."""
        return model_of(self._chosen.s).embedding.shape[0]

    @property
    def groups(self) -> GroupNumbers:
        """The components of `decomposition` in each group."""
        return GroupNumbers({name: list(group) for name, group in self._chosen.groups.items()})

    @property
    def decomposition(self) -> Decomposition:
        """``ssa(series, L)``, refined by `fossa` if its components were mixed."""
        return self._chosen.s

    @property
    def method(self) -> str:
        """The choices, in one line."""
        steps = [f"filled {self._filled} missing value(s)"] if self._filled else []
        steps.append(f"L={self.L}")
        if self.decomposition.ossa_set:
            steps.append(f"fossa on 1:{max(self.decomposition.ossa_set)}")
        groups = self._chosen.groups.items()
        steps += [f"{name}={notation(group) or 'none'}" for name, group in groups]
        return "; ".join(steps)

    def _caption(self) -> str:
        return f"{self.method}\n{super()._caption()}"

    def __repr__(self) -> str:
        return f"{self.method}\n{super().__repr__()}"


@public
def auto_decompose(x: Any, *, L: int | None = None) -> AutoDecomposition:
    """Split a series into its trend, a part for each period that it has, and the residual.

    Parameters
    ----------
    x : real series, or channels
        Gaps are filled first. Channels are decomposed together, so give them similar scales.
    L : int, optional
        The window length. By default a whole number of periods, near half the series.

    Returns
    -------
    AutoDecomposition
        A reconstruction with `trend`, `periods`, `residuals` and the filled `series`. To go on
        by hand, ``reconstruct(result.decomposition, result.groups)`` gives the same parts.

    Notes
    -----
    A period is a peak of the periodogram that stands above both a fitted red noise and its own
    neighbours, so white noise and random walks have none. Each harmonic of a season counts as a
    period. The components that `suggest_rank` keeps then join the period, or the trend, in whose
    band most of their power lies.

    Examples
    --------
    >>> from rssa_py import datasets
    >>> list(auto_decompose(datasets.nottem))
    ['Trend', 'Period 12', 'Period 6']
    """
    require_series(x, "auto_decompose")
    values, labels = unpack(x, trim=layout(x) == "channels")
    if np.iscomplexobj(values):
        raise ValueError("auto_decompose takes real data. Pass its two parts as channels.")
    gaps, season = np.isnan(values), index_period(x)
    if gaps.any():
        channels = split(values, labels.lengths)
        values = np.concatenate([interpolated(channel) for channel in channels])
        # Each round finds the periods in better values than the last.
        for _ in range(_FILLING_ROUNDS):
            found = [
                peak.frequency for peak in detect_periods(split(values, labels.lengths), season)
            ]
            values = np.concatenate([interpolated(channel, found) for channel in channels])
        for _ in progress(range(_FILLING_ROUNDS), "filling gaps"):
            values = _refilled(values, gaps, _choose(values, labels, L, season))
    return AutoDecomposition(_choose(values, labels, L, season), int(gaps.sum()))


def _refilled(values: Array, gaps: Array, chosen: _Choice) -> Array:
    model = model_of(chosen.s)
    signal = np.arange(max(max(group, default=0) for group in chosen.groups.values()))
    for _ in range(_FILLING_STEPS):
        fit = model.refitted(values, len(signal)).series(signal)
        change, values = norm((fit - values)[gaps]), np.where(gaps, fit, values)
        if change <= 1e-3 * norm(fit - values) * np.sqrt(gaps.mean()):
            break
    return values


def _choose(values: Array, labels: Labels, L: int | None, season: int | None) -> _Choice:
    peaks = detect_periods(split(values, labels.lengths), season)
    if L is None:
        strongest = max(peaks, key=lambda peak: peak.power).period if peaks else None
        L = int(window_for((min(labels.lengths) + 1) // 2, "", strongest))
    s = ssa(labels.restore(values.copy()), L)
    model = model_of(s)
    rank, bands = int(signal_rank(model)), _bands(peaks, model.embedding.shape[0], season)
    sigma = model.factors.sigma(np.arange(min(CANDIDATES, model.factors.limit)))
    count = max(1, int((sigma > ROUNDING * sigma[0]).sum()))
    shares = _shares(s, count, bands)
    if rank > 1 and (mixing := _mixing(shares[:rank])) > _PURE:
        refined = fossa(s, range(1, rank + 1))
        # Mild mixing is often noise, unless the refinement all but removes it.
        enough = mixing if mixing > _MIXED else mixing / 10
        if _mixing((new := _shares(refined, count, bands))[:rank]) < enough:
            s, shares = refined, new
    owners = np.where(shares.max(axis=1) >= 0.5, shares.argmax(axis=1), -1)
    groups: dict[str, list[int]] = {"Trend": []}
    # The second component of a gentle slope often lies just at the level of the noise.
    periods, kept = [], rank + int(0 in owners[:rank])
    for place, peak in enumerate(peaks, 1):
        own = np.flatnonzero(owners == place)
        # A peak is evidence enough for one pair, even where the rank stops before it.
        own = own[: max(int((own < rank).sum()), 2 if peak.period > 2.02 else 1)]
        if len(own):
            groups[_label(peak.period, len(values) / len(labels.lengths), groups)] = numbered(own)
            periods.append(peak.period)
            kept = max(kept, own[0])
    groups["Trend"] = numbered(np.flatnonzero(owners[:kept] == 0))
    return _Choice(s, groups, periods)


def _bands(peaks: Sequence[Peak], L: int, season: int | None) -> Array:
    """The (low, high) frequencies of the trend, and then of each peak. They do not overlap."""
    # Even a yearly season too faint to be found is no trend.
    lowest = min([1 / (season or 1), *(peak.low for peak in peaks)])
    trend = min(_TREND_FREQUENCY, _TREND_PART * lowest)
    middles = [(one.high + other.low) / 2 for one, other in itertools.pairwise(peaks)]
    walls = [trend, *middles, np.inf]
    reach = np.clip(peaks[0].frequency / 3 if peaks else 0, *np.divide(_SIDEBANDS, L))
    around = [
        (max(walls[k], peak.low - reach), min(walls[k + 1], peak.high + reach))
        for k, peak in enumerate(peaks)
    ]
    return np.array([(0, trend), *around])


def _shares(s: Decomposition, count: int, bands: Array) -> Array:
    return np.array([band_shares(model_of(s), np.array([k]), bands) for k in range(count)])


def _mixing(shares: Array) -> float:
    """The largest share that any component has in its second band."""
    return float(np.sort(shares)[:, -2].max(initial=0)) if shares.shape[1] > 1 else 0.0


def _label(period: float, N: float, taken: dict[str, list[int]]) -> str:
    """A period is named as a whole number if the series is too short to tell them apart."""
    if abs(N / period - N / round(period)) < 0.3 and f"Period {round(period)}" not in taken:
        return f"Period {round(period)}"
    digits = max(3, len(str(round(period))))
    while (name := f"Period {period:.{digits}g}") in taken:
        digits += 1
    return name
