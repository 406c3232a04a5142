"""Where the gaps of a series lie, as a window of some length sees them."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from rssa_py.containers.numbers import to_numbers
from rssa_py.containers.regular import check_times
from rssa_py.containers.tables import Frame, records_frame
from rssa_py.decomposition.decomposition import Decomposition, model_of
from rssa_py.decomposition.groups import numbered
from rssa_py.embedding.series import window_length
from rssa_py.support.arguments import public
from rssa_py.support.arrays import Indices
from rssa_py.support.display import Displayed
from rssa_py.support.sizes import listed


class Gap(NamedTuple):
    """Missing values with less than a window between them, from `left` to `right` counted from 1.

    `pos` is "left" or "right" if the gap lies within a window of that end, or else "internal".
    `kind` is "dense" if all its points are missing, or else "sparse".
    """

    left: int
    right: int
    pos: str
    kind: str


class GapSummary(Mapping[int, tuple[Gap, ...]], Displayed):
    """The gaps for each window length, as a mapping."""

    def __init__(self, missing: Indices, N: int, windows: Sequence[int]) -> None:
        self._missing, self._N, self._windows = missing, N, windows

    @property
    def N(self) -> int:
        """The length of the series."""
        return self._N

    @property
    def L_range(self) -> list[int]:
        """The window lengths."""
        return list(self._windows)

    @property
    def na_idx(self) -> list[int]:
        """The positions of the missing values, counted from 1."""
        return numbered(self._missing)

    def __getitem__(self, L: int) -> tuple[Gap, ...]:
        if L not in self._windows:
            raise KeyError(f"L={L} was not asked for. Call summarize_gaps(x, L={L}).")
        return find_gaps(self._missing, self._N, L)

    def __iter__(self) -> Iterator[int]:
        return iter(self._windows)

    def __len__(self) -> int:
        return len(self._windows)

    def __repr__(self) -> str:
        title = self._caption()
        return f"{title}\n{self.to_frame()!r}" if len(self._missing) else title

    def _caption(self) -> str:
        return f"{len(self._missing)} missing value(s) among {self._N}"

    def to_frame(self) -> Frame:
        """A row for each window length and gap."""
        return records_frame([(L, *gap) for L in self for gap in self[L]], ["L", *Gap._fields])


@public
def summarize_gaps(x: Any, L: Any = None) -> GapSummary:
    """List the gaps of a series. Missing values at most `L` apart form one gap.

    Parameters
    ----------
    x : series, or the Decomposition of one
    L : int or sequence of int, optional
        The window lengths. By default all up to half the series.

    Returns
    -------
    GapSummary
        A mapping from each window length to its gaps.

    Examples
    --------
    >>> summarize_gaps([1, 2, 3, None, 5, None, 7, 8, 9, 10], L=3)[3]
    (Gap(left=4, right=6, pos='internal', kind='sparse'),)
    """
    values = to_numbers(x.F if isinstance(x, Decomposition) else x, "the series")
    if values.size != len(np.atleast_1d(values)) or not values.size:
        raise ValueError(
            f"summarize_gaps takes one series, but the data has the shape {values.shape}. "
            "Pass one channel at a time."
        )
    check_times(x)
    N = values.size
    if L is None:
        windows: Sequence[int] = range(1, (N + 1) // 2 + 1)
    else:
        given = np.ravel(listed(L, "L") if np.iterable(L) and not isinstance(L, str) else L)
        windows = list(dict.fromkeys(window_length(length, [N]) for length in given))
    return GapSummary(np.flatnonzero(np.isnan(values)), N, windows)


def find_gaps(missing: Indices, N: int, L: int) -> tuple[Gap, ...]:
    """Group the sorted indices of the missing values."""
    gaps = []
    for run in np.split(missing, np.flatnonzero(np.diff(missing) > L) + 1) if len(missing) else []:
        left, right = int(run[0]) + 1, int(run[-1]) + 1
        pos = "left" if left < L else "right" if right > N - L else "internal"
        gaps.append(Gap(left, right, pos, "dense" if len(run) == right - left + 1 else "sparse"))
    return tuple(gaps)


def require_gaps(x: Decomposition) -> None:
    """Refuse data in which there is nothing to fill."""
    model = model_of(x, with_factors=False)
    if model.is_unbroken and not np.isnan(model.values).any():
        raise ValueError(
            "The data has no gaps to fill. Mark missing values with NaN. Those at the ends of an "
            "MSSA channel only shorten it: use a forecast there."
        )
