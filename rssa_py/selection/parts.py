"""SSA of a series in segments."""

from collections.abc import Hashable
from typing import Any

import numpy as np

from rssa_py.containers.unpack import unpack
from rssa_py.decomposition.create import ssa
from rssa_py.decomposition.decomposition import model_of
from rssa_py.decomposition.groups import union
from rssa_py.decomposition.model import Model
from rssa_py.decomposition.reconstruction import Reconstruction
from rssa_py.support.arguments import public, whole_number
from rssa_py.support.arrays import Array
from rssa_py.support.progress import progress
from rssa_py.support.sizes import check_vectors


@public
def ssa_by_parts(
    x: Any, segment: int, L: int | None = None, groups: Any = None, *, overlap: int = 0
) -> Reconstruction:
    """Cut a series into segments, reconstruct each on its own, and join the results.

    This follows a structure that changes, with fewer components than the whole series needs.
    A component number can mean different things in different segments, so prefer groups that
    hold the whole signal, or a dominant trend.

    Parameters
    ----------
    x : series, or channels of one length
        Channels are decomposed together, by MSSA.
    segment : int
        The length of each segment. The last one is moved back to end with the data.
    L : int, optional
        The window in each segment. By default half of it.
    groups : list or dict of groups, optional
        As in `reconstruct`, and the same in each segment.
    overlap : int
        The number of points that neighbouring segments share. Shared points get the mean.

    Returns
    -------
    Reconstruction
        With one segment, that of `ssa`.

    Examples
    --------
    >>> t = np.arange(60)
    >>> x = np.concatenate([np.sin(t), np.sin(t / 3)])
    >>> bool(np.abs(ssa_by_parts(x, 60, groups=["1:2"]).residuals).max() < 1e-9)
    True
    """
    values, labels = unpack(x, trim=False)
    if len(set(labels.lengths)) > 1:
        raise ValueError(
            f"The channels have from {min(labels.lengths)} to {max(labels.lengths)} points, but "
            "segments need one length. Cut them to it, or pass each on its own."
        )
    table = values.reshape(len(labels.lengths), -1)
    starts, size = _segments(table.shape[1], segment, overlap, L)
    totals: dict[Hashable, Array] = {}
    signal, counts = np.zeros_like(table), np.zeros(table.shape)
    for start in progress(starts, "segments"):
        part = np.s_[:, start : start + size]
        try:
            model = model_of(ssa(table[part][0] if len(table) == 1 else list(table[part]), L))
        except ValueError as error:
            raise ValueError(f"In points {start + 1} to {start + size}: {error}") from None
        parsed = model.groups(groups)
        check_vectors(len(parsed), table.size, "Ask for fewer groups at a time")
        for name, group in parsed.items():
            total = totals.setdefault(name, np.zeros_like(table))
            total[part] += np.nan_to_num(_rows(model, model.series(group)))
        fitted = _rows(model, model.series(union(parsed)))
        signal[part] += np.nan_to_num(fitted)
        counts[part] += ~np.isnan(fitted)
    shares = 1 / np.where(counts > 0, counts, np.nan)
    return Reconstruction(
        {name: labels.restore((total * shares).ravel()) for name, total in totals.items()},
        labels.restore(values),
        labels.restore((table - signal * shares).ravel()),
        model.recipe.kind.name,
    )


def _rows(model: Model, flat: Array) -> Array:
    """A row for each channel, with the missing values at its ends put back."""
    return np.atleast_2d(model.labels.restore(flat))


def _segments(N: int, segment: Any, overlap: Any, L: Any) -> tuple[list[int], int]:
    size, shared = whole_number(segment, "segment", 3), whole_number(overlap, "overlap", 0)
    if size > N:
        raise ValueError(f"segment={size} is longer than the series. Use at most {N}.")
    if shared >= size:
        raise ValueError(
            f"overlap={shared} leaves no step between segments. Use at most {size - 1}."
        )
    if L is not None and whole_number(L, "L") >= size:
        raise ValueError(
            f"L={L} does not fit in segments of {size} points. Use L <= {size - 1}, best about "
            f"{size // 2}, or longer segments."
        )
    return [*range(0, N - size, size - shared), N - size], size
