"""How much of each root's term a group holds."""

import functools
from collections.abc import Mapping, Sequence

import numpy as np

from rssa_py.decomposition.model import Model
from rssa_py.support.arrays import Array, Indices, read_only, rescaled
from rssa_py.support.lazy import Lazy

# Two roots count as one if their terms drift apart by less than this over the whole data.
_SAME_ROOT = 1e-2
# Terms that leave more of the norm unexplained have drifted out of phase with the series.
_WORST_FIT = 0.4


class Amplitudes(Lazy):
    """The least-squares fit of the roots' terms to the series of a group, made on first use."""

    def __init__(self, model: Model, group: Indices, roots: Mapping[int, Array]) -> None:
        self._model, self._group, self._roots = model, group, roots

    @functools.cached_property
    def coefficients(self) -> Array:
        """amplitude * exp(i phase) for each root, with a column for each of several channels."""
        model, extent = self._model, self._model.geometry.extent
        roots = np.array([self._roots[axis] for axis in sorted(self._roots)]).T
        values = model.series(self._group)
        if model.recipe.kind.multichannel:
            # Time counts from the first row of the container, also in a channel that starts late.
            pairs = zip(model.labels.observed, model.channels(values), strict=True)
            padded = [np.append(np.full(rows.start, np.nan), channel) for rows, channel in pairs]
            fits = [_fit(channel, channel.shape, roots) for channel in padded]
            return read_only(np.column_stack(fits))
        if roots.shape[1] < len(extent):
            return read_only(np.full(len(roots), np.nan + 0j))
        return read_only(_fit(values, extent, roots))


def _fit(values: Array, extent: Sequence[int], roots: Array) -> Array:
    """`roots` has a row for each term, and a column for each axis."""
    count, real = len(roots), np.isrealobj(values)
    if real:
        lone = ~_coincide(roots.conj(), roots, extent).any(axis=1)
        roots = np.vstack([roots, roots[lone].conj()])
    # Growing terms are measured at the end of the data and others at its start: none overflows.
    anchors = np.where(np.abs(roots) > 1, extent, 1)
    terms = np.ones((1, len(roots)), complex)
    for axis, side in enumerate(extent):
        powers = roots[:, axis] ** (np.arange(1, side + 1)[:, None] - anchors[:, axis])
        terms = (powers[:, None] * terms).reshape(side * len(terms), len(roots))
    known = ~np.isnan(values)
    scaled, scale = rescaled(values[known])
    found = np.linalg.lstsq(terms[known], scaled)[0]
    if np.linalg.norm(terms[known] @ found - scaled) > _WORST_FIT * np.linalg.norm(scaled):
        return np.full(count, np.nan + 0j)
    with np.errstate(all="ignore"):
        found = found * scale * (roots**-anchors).prod(axis=1)
    if real:
        turning = ~_coincide(roots.conj(), roots, extent).diagonal()
        found = np.where(turning, 2 * found, found.real)
    found[_coincide(roots, roots, extent).sum(axis=1) > 1] = np.nan
    return found[:count]


def _coincide(some: Array, others: Array, extent: Sequence[int]) -> Array:
    return (np.abs(some[:, None] - others) * extent < _SAME_ROOT).all(axis=2)
