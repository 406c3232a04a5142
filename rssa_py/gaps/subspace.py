"""Filling gaps from the signal subspace of the complete windows."""

from typing import Any

import numpy as np

from rssa_py.containers.numbers import complete_numbers
from rssa_py.decomposition.decomposition import Decomposition, model_of
from rssa_py.decomposition.results import per_group
from rssa_py.embedding.series import SeriesEmbedding
from rssa_py.forecasting.common import require_lags
from rssa_py.forecasting.explosion import warn_if_explosive
from rssa_py.forecasting.recurrence import coefficients, continue_series
from rssa_py.gaps.summary import find_gaps, require_gaps
from rssa_py.linalg.triples import Triples
from rssa_py.support.alerts import warn
from rssa_py.support.arguments import choice, flag, other_order, public
from rssa_py.support.arrays import Array, rescaled
from rssa_py.support.sizes import check_vectors

# A window is filled only if its known points keep this share of every direction of the signal.
_LEAST_SHARE = 1e-7


@public
@other_order(3, ["alpha"], lambda args: not isinstance(args[3], str))
def gapfill(
    x: Decomposition,
    groups: Any = None,
    base: str = "original",
    method: str = "sequential",
    alpha: Any = None,
    *,
    drop: bool = True,
    drop_attributes: bool = False,
    cache: bool = True,
) -> Any:
    r"""Fill the gaps of series from the structure of their complete windows.

    Parameters
    ----------
    x : Decomposition
        Of one or several series with missing values.
    groups : list or dict of groups, optional
        As in `reconstruct`.
    base : {"original", "reconstructed"}
        The series whose gaps are filled.
    method : {"sequential", "simultaneous"}
    alpha : float or callable, optional
        For "sequential": the weight of the backward forecast, or a function that takes the
        length of a gap and gives the weights. By default it rises from 0 to 1 across the gap.
    drop, drop_attributes, cache
        As in `rforecast`.

    Returns
    -------
    For each group, the whole series. It warns if a gap remains.

    Notes
    -----
    "sequential" forecasts each gap of `summarize_gaps` from both sides by `lrr`, so it
    overwrites the observed points inside a sparse gap. "simultaneous" replaces every lagged
    vector by the vector :math:`U c` that is nearest on its known points, and averages; this
    changes observed points too, and cannot bridge a gap as long as the window.

    Examples
    --------
    >>> from rssa_py import ssa
    >>> y = np.array([1, 2, 3, 4, 5, np.nan, 7, 8, 9, 10])
    >>> print(f"{gapfill(ssa(y, L=3), ['1:2'])[5]:.6f}")
    6.000000
    """
    model, plain = model_of(x), flag(drop_attributes, "drop_attributes")
    require_lags(model, "gapfill, unlike igapfill,")
    require_gaps(x)
    original = choice(base, "base", ("original", "reconstructed")) == "original"
    sequential = choice(method, "method", ("sequential", "simultaneous")) == "sequential"
    if not callable(alpha):
        _backward_weights(alpha, np.size(alpha))
    results, parsed = {}, model.groups(groups)
    check_vectors(len(parsed), len(model.values), "Ask for fewer groups at a time")
    for name, group in parsed.items():
        basis = model.factors.column_basis(group)
        channels = model.channels(model.values if original else model.series(group))
        with np.errstate(over="ignore", invalid="ignore"):
            parts = [
                _by_forecasts(y, basis, alpha) if sequential else _by_projection(y, basis)
                for y in channels
            ]
        filled = np.concatenate(parts)
        new = [
            part[np.isnan(y) & np.isfinite(part)] for y, part in zip(channels, parts, strict=True)
        ]
        warn_if_explosive(channels, new, "The forecast into the gaps")
        if unfilled := int((~np.isfinite(filled)).sum()):
            warn(
                f"{unfilled} point(s) could not be filled: too few values are known around them. "
                "Try the other method, a different L, or igapfill."
            )
        results[name] = model.labels.restore(filled, plain=plain)
    return per_group(results, drop)


def _by_forecasts(series: Array, basis: Array, alpha: Any) -> Array:
    filled, L = series.copy(), len(basis)
    forward, backward = coefficients(basis), coefficients(basis[::-1])
    for left, right, pos, _ in find_gaps(np.flatnonzero(np.isnan(series)), len(series), L):
        gap, still = slice(left - 1, right), np.zeros(right - left + 1)
        sides = []
        if pos != "left":
            sides.append(continue_series(forward, [series[: gap.start]], still)[:, 0])
        if pos != "right" and len(series) - right >= L - 1:
            sides.append(continue_series(backward, [series[gap.stop :][::-1]], still)[::-1, 0])
        if sides:
            weights = _backward_weights(alpha, len(still)) if len(sides) == 2 else 0
            filled[gap] = (1 - weights) * sides[0] + weights * sides[-1]
    return filled


def _backward_weights(alpha: Any, length: int) -> Any:
    if alpha is None:
        return np.linspace(0, 1, length)
    weights = complete_numbers(np.ravel(alpha(length) if callable(alpha) else alpha), "alpha", 1)
    if len(weights) not in (1, length) or not np.array_equal(weights, weights.real.clip(0, 1)):
        raise ValueError(
            "alpha must be a number from 0 to 1, or a function that takes the length of a gap "
            "and gives so many such numbers."
        )
    return weights


def _by_projection(series: Array, basis: Array) -> Array:
    (L, rank), missing = basis.shape, np.isnan(series)
    embedding = SeriesEmbedding([len(series)], L)
    known, scale = rescaled(np.where(missing, 0, series))
    states = embedding.matrix(known).rmatmul(basis).conj()
    places = np.flatnonzero(missing)
    starts = np.arange(len(states))
    firsts, lasts = np.searchsorted(places, starts), np.searchsorted(places, starts + L)
    unsolved = np.zeros(len(states), bool)
    for j in np.flatnonzero(lasts > firsts):
        lost = basis[places[firsts[j] : lasts[j]] - j]
        gram = np.eye(rank) - lost.conj().T @ lost
        unsolved[j] = len(lost) == L or np.linalg.eigvalsh(gram).min(initial=1) < _LEAST_SHARE
        states[j] = 0 if unsolved[j] else np.linalg.solve(gram, states[j])
    filled = embedding.average(Triples(np.full(rank, scale), basis, states.conj()))
    # A window that cannot be projected stays as it is, gaps included.
    kept = np.rint(embedding.sums_of(np.ones(L), unsolved)) / embedding.weights
    return filled + np.where(kept > 0, kept * series, 0)
