"""Groups from the frequencies of components."""

from collections.abc import Hashable, Mapping, Sequence
from typing import Any

import numpy as np

from rssa_py.containers.numbers import complete_numbers
from rssa_py.decomposition.decomposition import Decomposition, model_of
from rssa_py.decomposition.groups import numbered
from rssa_py.decomposition.model import Model
from rssa_py.decomposition.results import GroupNumbers
from rssa_py.embedding.series import split
from rssa_py.support.arguments import choice, flag, public, real_number, shown, whole_number
from rssa_py.support.arrays import Array, Indices, read_only, rescaled
from rssa_py.support.sizes import check_items, check_matrix, listed

# A Fourier frequency this near to a bound, in cycles per series, lies on it.
_ON_THE_BOUND = 1e-9


class PgramGrouping(GroupNumbers):
    """Groups named after frequency bins, with the evidence for them."""

    def __init__(
        self,
        indices: Indices,
        bins: Sequence[Hashable],
        shares: Array,
        threshold: Array,
        drop: bool,
    ) -> None:
        self._indices, self._bins, self._shares, self._threshold = indices, bins, shares, threshold
        if self.type == "splitting":
            chosen = shares.argmax(axis=1)[:, None] == np.arange(len(bins))
        else:
            chosen = shares >= threshold
        groups = {name: numbered(indices[own]) for name, own in zip(bins, chosen.T, strict=True)}
        super().__init__({name: group for name, group in groups.items() if group or not drop})

    @property
    def components(self) -> list[int]:
        """The components that were grouped."""
        return numbered(self._indices)

    @property
    def bins(self) -> list[Hashable]:
        """The names of all bins, empty ones included."""
        return list(self._bins)

    @property
    def contributions(self) -> Array:
        """The share of each component's power, in a row, that lies in each bin."""
        return read_only(self._shares)

    @property
    def threshold(self) -> Array:
        """The threshold of each bin."""
        return read_only(self._threshold)

    @property
    def type(self) -> str:
        """The rule: "splitting" if no threshold is positive, or else "independent"."""
        return "independent" if (self._threshold > 0).any() else "splitting"


@public
def grouping_auto_pgram(
    x: Decomposition,
    groups: Any = None,
    base: str = "series",
    freq_bins: Any = 2,
    threshold: Any = 0,
    method: str = "constant",
    *,
    drop: bool = True,
    cache: bool = True,
) -> PgramGrouping:
    r"""Group the components of series by the frequency bins that hold their power.

    Parameters
    ----------
    x : Decomposition
    groups : groups, optional
        The components to group, taken as one set. By default the `neig` leading ones.
    base : {"series", "eigen", "factor"}
        Whose periodogram is taken: the component's series, left vector or right vector.
    freq_bins : int, list or dict
        A number of equal bins, or a flat list of consecutive upper bounds. In a dict, or a list
        that holds a pair, a pair is [low, high) and a number b is [0, b). Frequencies are cycles
        per observation, and a bin that ends at 0.5 includes it.
    threshold : number, list or dict
        With none positive, each component goes to its best bin. Otherwise it goes to every bin
        in which its share reaches the threshold. Bins and thresholds are recycled, as in R.
    method : {"constant", "linear"}
        Whether power sits at the Fourier frequencies, or is spread evenly around each.
    drop : bool
        Leave out empty groups.
    cache : bool
        Has no effect.

    Returns
    -------
    PgramGrouping

    Notes
    -----
    With :math:`P_k = |\mathrm{DFT}_k|^2` for M values, and each frequency counted with its
    negative, the share of a bin is :math:`\sum_{low \le k / M < high} P_k / \sum_k P_k`. There
    is no centring, taper or padding. Channels add their power.

    Examples
    --------
    >>> from rssa_py import datasets, ssa
    >>> grouping_auto_pgram(ssa(datasets.co2, L=120), "1:6", freq_bins=[0.05, 0.1, 0.5])
    {'F1': [1, 4], 'F2': [2, 3], 'F3': [5, 6]}
    """
    model = model_of(x)
    base = choice(base, "base", ("series", "eigen", "factor"))
    spread = choice(method, "method", ("constant", "linear")) == "linear"
    if not model.has_whole_window or (base != "eigen" and model.embedding.is_shaped):
        raise ValueError(
            "A periodogram needs series with no gaps. Use grouping_method='wcor', or base='eigen' "
            "for series with gaps."
        )
    names, bounds, thresholds = _bins(freq_bins, threshold)
    indices = model.component_set(groups, "groups")
    shares = [band_shares(model, one, bounds, base, spread) for one in indices[:, None]]
    return PgramGrouping(indices, names, np.array(shares), thresholds, flag(drop, "drop"))


def band_shares(
    model: Model, group: Indices, bounds: Array, base: str = "series", spread: bool = False
) -> Array:
    """The share of a group's power between each row of `bounds`. A zero series has none."""
    power = np.sum([_band_power(y, bounds, spread) for y in _signals(model, group, base)], axis=0)
    return power[:-1] / (power[-1] or 1)


def _band_power(series: Array, bounds: Array, spread: bool) -> Array:
    """The power of `series` between each row of `bounds`, and last its whole power."""
    N = len(series)
    cycles = np.arange(N)
    # A frequency and its negative count together.
    power = np.bincount(np.minimum(cycles, N - cycles), np.abs(np.fft.fft(series)) ** 2 / N)
    cycles = cycles[: len(power)]
    if spread:
        edges = np.concatenate([[0], (cycles[:-1] + 0.5) / N, [0.5]])
        below = np.interp(bounds, edges, np.append(0, np.cumsum(power)))
        return np.append(below[:, 1] - below[:, 0], power.sum())
    check_matrix(len(bounds), len(cycles), "The frequencies of each bin", "Use fewer freq_bins")
    limits = bounds * N - _ON_THE_BOUND
    if not (bounds[:, 0] == 0.5).any():
        limits[bounds[:, 1] == 0.5, 1] = np.inf
    inside = (cycles >= limits[:, :1]) & (cycles < limits[:, 1:])
    return np.append(inside @ power, power.sum())


def _signals(model: Model, one: Indices, base: str) -> list[Array]:
    if base == "eigen":
        return [model.factors.left(one)[:, 0]]
    if base == "factor":
        return split(model.factors.right(one)[:, 0], model.geometry.moves)
    return model.channels(rescaled(model.embedding.visible(model.series(one)))[0])


def _bins(freq_bins: Any, threshold: Any) -> tuple[list[Hashable], Array, Array]:
    """The name, the (low, high) bounds and the threshold of each bin."""
    levels = list(threshold.values()) if isinstance(threshold, Mapping) else np.ravel(threshold)
    thresholds, bounds = complete_numbers(levels, "threshold", ndim=1), _bounds(freq_bins)
    if np.iscomplexobj(thresholds):
        raise TypeError(f"threshold must be real, not {shown(threshold)}.")
    if not (len(thresholds) and len(bounds)) or (bounds[:, 0] > bounds[:, 1]).any():
        raise ValueError(
            f"freq_bins={shown(freq_bins)} and threshold={shown(threshold)} must give at least "
            "one bin, with its low bound first, and one threshold."
        )
    count = max(len(bounds), len(thresholds))
    given = next((list(m) for m in (freq_bins, threshold) if isinstance(m, Mapping)), [])
    names = [*given, *(f"F{place + 1}" for place in range(len(given), count))]
    return names, np.resize(bounds, (count, 2)), np.resize(thresholds, count)


def _bounds(freq_bins: Any) -> Array:
    def frequency(value: Any) -> float:
        return real_number(value, "A bound in freq_bins", finite=False)

    if not np.iterable(freq_bins):
        if frequency(freq_bins) >= 2:
            check_items(count := whole_number(freq_bins, "freq_bins"), "freq_bins")
            return _bounds(np.linspace(0, 0.5, count + 1)[1:])
        freq_bins = [freq_bins]
    items = listed(freq_bins.values() if isinstance(freq_bins, Mapping) else freq_bins, "freq_bins")
    if not isinstance(freq_bins, Mapping) and not any(map(np.ndim, items)):
        highs = [frequency(item) for item in items]
        return np.column_stack([[-np.inf, *highs][:-1], highs])
    if any(np.size(item) not in (1, 2) for item in items):
        raise ValueError(f"freq_bins={shown(freq_bins)}: each bin is a number or a pair of them.")
    pairs = [[-np.inf, *map(frequency, np.ravel(item))][-2:] for item in items]
    return np.reshape(pairs, (-1, 2))
