"""Reconstruction as a linear filter."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from rssa_py.containers.numbers import complete_numbers
from rssa_py.containers.tables import Frame, records_frame
from rssa_py.decomposition.decomposition import model_of
from rssa_py.decomposition.model import Model
from rssa_py.decomposition.results import per_group
from rssa_py.embedding.series import SeriesEmbedding
from rssa_py.forecasting.common import require_lags
from rssa_py.frequency.bands import BandReconstruction
from rssa_py.linalg.triples import Triples
from rssa_py.support.arguments import public, whole_number
from rssa_py.support.arrays import Array, Indices, read_only
from rssa_py.support.display import Displayed
from rssa_py.support.sizes import check_matrix, check_vectors


@dataclass(frozen=True, eq=False, repr=False)
class LinearFilter(Displayed):
    """The filter y[s] = sum of coefficients[j] * x[s - lags[j]], away from the ends."""

    coefficients: Array
    # Each window v of the data adds `_left @ _right.T @ v` to the sums, and `_taper` to the counts.
    _left: Array
    _right: Array
    _taper: Array

    @property
    def lags(self) -> Array:
        """From 1 - L to L - 1."""
        return np.arange(1 - len(self._taper), len(self._taper))

    def response(self, frequencies: Any) -> Any:
        """H at frequencies in cycles per observation: cos(2 pi f n) gains abs(H) and angle(H)."""
        flat = complete_numbers(np.ravel(frequencies), "frequencies", ndim=1)
        values = [self.coefficients @ np.exp(-2j * np.pi * f * self.lags) for f in flat]
        return np.array(values, complex).reshape(np.shape(frequencies))[()]

    def weights(self, point: int, N: int) -> Array:
        """The weight of each of `N` values in the result at any `point`, counted from 1.

        The ends are those of a plain series: not one that is extended, circular or has gaps.
        """
        L = len(self._taper)
        N, s = whole_number(N, "N", L), whole_number(point, "point", 1) - 1
        check_vectors(1, N, "Use a smaller N")
        if s >= N:
            raise ValueError(f"point={point} lies past the series. Use a number from 1 to {N}.")
        weights, starts = (
            np.zeros(N, self.coefficients.dtype),
            range(max(0, s - L + 1), min(s, N - L) + 1),
        )
        for start in starts:
            weights[start : start + L] += self._right @ self._left[s - start]
        return weights / sum(self._taper[s - start] for start in starts)

    def __repr__(self) -> str:
        return f"LinearFilter of {len(self.coefficients)} coefficients"

    def to_frame(self) -> Frame:
        """The amplitude and phase of the response, on a grid of frequencies from 0 to 0.5."""
        size = max(1024, 8 * len(self._taper))
        frequencies = np.arange(size // 2 + 1) / size
        values = np.fft.fft(self.coefficients, size)[: len(frequencies)]
        values *= np.exp(-2j * np.pi * frequencies * self.lags[0])
        rows = np.column_stack([frequencies, np.abs(values), np.angle(values)])
        return records_frame(rows.tolist(), ["frequency", "amplitude", "phase"]).set_index(
            "frequency"
        )


@public
def ssa_filter(s: Any, groups: Any = None, *, drop: bool = True) -> Any:
    r"""The linear filter that takes the series to the reconstruction of each group.

    Parameters
    ----------
    s : Decomposition of series, or the result of `cissa`
    groups : list or dict of groups, optional
        As in `reconstruct`. The result of `cissa` has its bands for groups.
    drop : bool
        Return the result of a lone group as it is, not in a mapping.

    Returns
    -------
    LinearFilter, for each group
        With `coefficients`, `lags` and `response(frequencies)`. It holds for the points from L
        to N - L + 1, and `weights` gives the filter of any other.

    Notes
    -----
    A left vector :math:`u` gives :math:`h_j = \sum_k w_k u_k u_{k+j} / \sum_i w_i`, where :math:`w`
    is the taper of `gssa` or else 1, and :math:`H(f) = \sum_j h_j e^{-2 \pi i f j}`. Without a
    taper :math:`h` is symmetric, so there is no shift in phase.

    Examples
    --------
    >>> from rssa_py import datasets, ssa
    >>> season = ssa_filter(ssa(datasets.co2, L=120), ["2:3"])
    >>> abs(season.response([0, 1 / 12])).round(2).tolist()
    [0.0, 1.0]
    """
    if isinstance(s, BandReconstruction):
        if groups is not None:
            raise TypeError("The groups of cissa are its bands. Leave groups out.")
        return per_group({name: _of_bins(bins, s.L) for name, bins in s._bins.items()}, drop)
    model = model_of(s)
    require_lags(model, "A filter")
    return per_group({name: _of_group(model, g) for name, g in model.groups(groups).items()}, drop)


def _of_group(model: Model, group: Indices) -> LinearFilter:
    metric, taper = model.embedding.metric, model.geometry.taper
    if model.special.rows or model.recipe.block or (metric is not None and np.ptp(metric[1])):
        raise ValueError(
            "This reconstruction is no filter: with a row projector, uneven row_oblique or "
            "toeplitz='block', a window's result depends on its place. Decompose without them."
        )
    if taper is None:
        taper = np.ones(model.embedding.shape[0]) if metric is None else metric[0]
    return _filter(model.factors.left(group), model.dual(group, right=False), taper)


def _of_bins(bins: Array, L: int) -> LinearFilter:
    check_matrix(L, 2 * len(bins), "The vectors of the band", "Use cissa with a smaller L")
    angles = 2 * np.pi * np.outer(np.arange(L), bins) / L
    basis = np.hstack([np.cos(angles), np.sin(angles[:, 2 * bins % L > 0])])
    basis /= np.linalg.norm(basis, axis=0)
    return _filter(basis, basis, np.ones(L))


def _filter(basis: Array, dual: Array, taper: Array) -> LinearFilter:
    """Sum the diagonals of the tapered projector: mirrored, they are antidiagonals."""
    L, left = len(taper), basis * taper[:, None]
    triples = Triples(np.ones(basis.shape[1]), left, dual[::-1].conj())
    sums = SeriesEmbedding([2 * L - 1], L).accumulate(triples)
    return LinearFilter(read_only(sums / taper.sum()), left, dual, taper)
