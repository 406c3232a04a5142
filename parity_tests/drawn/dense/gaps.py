"""Filling gaps, and the other iteration on a whole series: Cadzow's."""

import numpy as np

from .algebra import Undefined, adjoint, orthonormal, pinv
from .decomposition import flat, span
from .forecasts import continued, lrr
from .trajectory import antidiagonal_means, lagged


def _largest(change):
    return abs(change).max()


def summarize_gaps(x, L):
    return {length: _gaps(x, length) for length in L}


def gapfill(s, groups, base="original", method="sequential", alpha=None):
    def fill(group):
        U = orthonormal(s.U[:, group])
        channels = s.channels(s.values if base == "original" else s.series(group))
        filled = [y.copy() for y in channels]
        for x, y in zip(s.channels(s.values), filled, strict=True):
            own = span(x) if "mssa" in s.kind else slice(None)
            sequential = method == "sequential"
            y[own] = _from_both_sides(y[own], U, alpha) if sequential else _by_projection(y[own], U)
        return s.joined(filled)

    return s.each(groups, fill)


def igapfill(s, groups, maxiter, tol=1e-6, fill=None, base="original", norm=_largest):
    signal = range(max(s.union(groups)) + 1)
    start = s.values if base == "original" else s.series(signal)
    gaps = np.isnan(start) & (s.gapless.sums(s.gapless.entry_weights) > 0)
    if fill is None:
        fill = np.concatenate([np.full(len(y), np.nanmean(y)) for y in s.channels(start)])
    elif not np.isscalar(fill):
        fill = flat(fill)
    y = np.where(gaps, fill, start)
    for _ in range(maxiter):
        last = s.again(y, len(signal), layout=s.gapless)
        y = np.where(gaps, last.series(signal), y)
        if norm(np.nan_to_num(y - last.values)) < tol:
            break
    replaced = gaps | (base != "original")
    return s.each(groups, lambda group: s.shaped(np.where(replaced, last.series(group), start)))


def cadzow(s, rank, maxiter, tol=1e-6, correct=True, norm=_largest):
    if rank > len(s.sigma):
        raise Undefined("There are fewer components.")
    y = s.series(range(rank))
    for _ in range(maxiter - 1):
        following = s.again(y, rank).series(range(rank))
        if norm(np.nan_to_num(following - y)) < tol:
            break
        y = following
    if correct:
        Y, X, weights = y[s.layout.points], s.values[s.layout.points], s.layout.entry_weights
        y = y * np.vdot(Y, weights * X) / np.vdot(Y, weights * Y)
    return s.shaped(y)


def _gaps(x, L):
    """The first and last point of each gap, counted from 1, with its place and its kind."""
    runs = []
    for t in np.flatnonzero(np.isnan(x)) + 1:
        if runs and t - runs[-1][1] <= L:
            runs[-1][1] = t
        else:
            runs.append([t, t])
    return [
        (
            left,
            right,
            "left" if left < L else "right" if right > len(x) - L else "internal",
            "dense" if np.isnan(x[left - 1 : right]).all() else "sparse",
        )
        for left, right in runs
    ]


def _from_both_sides(y, U, alpha):
    filled, forward, backward = y.copy(), lrr(U), lrr(U[::-1])
    for left, right, place, _ in _gaps(y, len(U)):
        still, sides = np.zeros(right - left + 1), []
        if place != "left":
            sides.append(continued(y[: left - 1], forward, still))
        if place != "right" and len(y) - right >= len(backward):
            sides.append(continued(y[right:][::-1], backward, still)[::-1])
        if sides:
            share = np.linspace(0, 1, len(still)) if alpha is None else alpha
            filled[left - 1 : right] = (1 - share) * sides[0] + share * sides[-1]
    return filled


def _by_projection(y, U):
    """A window stays as it is if its known points do not determine a vector of the span."""
    X = lagged(y, len(U))
    for window in X.T:
        known = ~np.isnan(window)
        if np.linalg.eigvalsh(adjoint(U[known]) @ U[known]).min() >= 1e-7:
            window[:] = U @ (pinv(U[known]) @ window[known])
    return antidiagonal_means(X)
