"""The local and the global forecast of one series, weighted and bounded by their past errors."""

from typing import NamedTuple

import numpy as np

from rssa_py.selection.ensemble import Ensemble, ensemble_forecast
from rssa_py.selection.local import Local, local_forecast
from rssa_py.selection.subspace import by_merit
from rssa_py.support.arrays import EPS, Array, Indices
from rssa_py.support.progress import progress

_ORIGINS = 16
_PRIORS = np.array([0.85, 0.15])
_MERIT_POWER = 3
#: The global forecast may differ from the local one by this multiple of their past difference.
_MOST_DISAGREEMENT = 2.0
#: Errors are expected to grow as the step to this power. That counts as so many errors.
_GROWTH, _GROWTH_WEIGHT = 0.45, 5.0
#: Student's t has these degrees of freedom, and one more for each independent error.
_FREEDOM = 3.0


class Blend(NamedTuple):
    mean: Array
    #: A row for each level.
    lower: Array
    upper: Array
    local: Local
    ensemble: Ensemble
    #: The share of the ensemble in the mean.
    weight: float
    roots: bool


def blend(x: Array, known: Array, h: int, period: int, levels: Array) -> Blend:
    """Forecast a filled series of a size near 1. Only its `known` points judge the forecasts."""
    roots, floor = bool(x.min() > 0), 0.0 if x.min() >= 0 else -np.inf
    reach = max(min(max(h, min(period, 24), 4), len(x) // 3), 1)
    origins = _origins(known, reach, period)
    tried = np.maximum(
        [_both(x[:n], reach, period, roots) for n in progress(origins, "origins")], floor
    )
    actual = np.append(np.where(known, x, np.nan), np.full(reach, np.nan))
    actual = actual[origins[:, None] + np.arange(reach)]
    errors = np.nanmean(np.abs(tried - actual[:, None]), axis=(0, 2))
    weights = by_merit(errors, _MERIT_POWER, _PRIORS)
    local, ensemble = local_forecast(x, h, period, roots), ensemble_forecast(x, h)
    near, far = np.maximum([local.values, ensemble.values], floor)
    usual = np.sqrt(np.mean((tried[:, 1] - tried[:, 0]) ** 2))
    # The limit lifts as the local forecast loses its weight.
    limit = _MOST_DISAGREEMENT * usual * np.maximum(np.arange(1, h + 1) / reach, 1)
    limit /= max(weights[0], EPS)
    mean = np.maximum(near + weights[1] * np.clip(far - near, -limit, limit), floor)

    forth = np.sqrt if roots else np.asarray
    widths = _half_widths(forth(actual) - forth(weights @ tried), len(x) - origins[0], h, levels)
    lower, upper = np.maximum(forth(mean) - widths, floor), forth(mean) + widths
    if roots:
        lower, upper = np.minimum(lower**2, mean), np.maximum(upper**2, mean)
    return Blend(mean, lower, upper, local, ensemble, float(weights[1]), roots)


def _both(x: Array, h: int, period: int, roots: bool) -> list[Array]:
    return [local_forecast(x, h, period, roots).values, ensemble_forecast(x, h).values]


def _origins(known: Array, reach: int, period: int) -> Indices:
    """Lengths of the training data, each followed by a known point, in the second half."""
    n = len(known)
    first = max(n // 2, 2, n - _ORIGINS * reach)
    if first < 2 * period <= n - 3:
        first = 2 * period
    places = np.flatnonzero(known)
    places = places[places >= min(first, max(places[-min(_ORIGINS // 4, len(places))], 2))]
    return np.unique(places[np.linspace(0, len(places) - 1, _ORIGINS).round().astype(int)])


def _half_widths(errors: Array, span: int, h: int, levels: Array) -> Array:
    """Fit ``size * step**growth`` to the errors, which have a row for each origin.

    They fall on `span` points, and count for less the more those of one origin share their sign.
    """
    from scipy.special import stdtrit

    counts = (~np.isnan(errors)).sum(axis=0)
    steps = np.flatnonzero(counts) + 1
    squares, counts = np.nansum(errors**2, axis=0)[steps - 1], counts[steps - 1]
    persistence = (np.nansum(errors, axis=1) ** 2).sum() / (squares.sum() + 1e-100)
    independent, growth = min(span, counts.sum()) / max(persistence, 1), _GROWTH
    if len(steps) > 1:
        sizes = np.log(squares / counts + 1e-100) / 2
        seen = np.clip(np.polyfit(np.log(steps), sizes, 1, w=np.sqrt(counts / steps))[0], 0, 1)
        growth += (seen - growth) * independent / (independent + _GROWTH_WEIGHT)
    size = np.sqrt((squares / steps ** (2 * growth)).sum() / counts.sum())
    freedom = min(_FREEDOM + independent, counts.sum())
    return np.outer(stdtrit(freedom, (1 + levels) / 2), size * np.arange(1, h + 1) ** growth)
