"""Recurrences and forecasts, one step at a time."""

from types import SimpleNamespace

import numpy as np

from .algebra import Undefined, adjoint, blurred, eig, left_inverse, orthonormal
from .decomposition import Decomposition, span
from .trajectory import antidiagonal_means, lagged


def completion(vectors, unknown):
    """The matrix that gives the `unknown` entries of a vector of the span from its others."""
    basis = blurred(orthonormal(vectors))
    edge, others = basis[unknown], np.delete(basis, unknown, axis=0)
    slack = np.eye(len(edge)) - edge @ adjoint(edge)
    if np.linalg.eigvalsh(slack).min() < np.finfo(float).eps ** 0.5:
        raise Undefined("The subspace is vertical.")
    return np.linalg.solve(slack, edge @ adjoint(others))


def continued(series, relation, drift):
    """The values after `series`, to each of which one of `drift` is added."""
    for added in drift:
        series = np.append(series, relation @ series[len(series) - len(relation) :] + added)
    return series[len(series) - len(drift) :]


def lrr(x, groups=None, reverse=False, orthonormalize=True):
    """The span alone counts, so `orthonormalize` changes nothing."""
    if isinstance(x, Decomposition):
        return x.each(groups, lambda group: lrr(x.U[:, group], reverse=reverse))
    return completion(x, [0 if reverse else -1])[0]


def roots(relation, method="companion"):
    """Both methods must find the roots of the same polynomial."""
    companion = np.eye(len(relation), k=1, dtype=relation.dtype)
    companion[-1] = relation
    return np.array(sorted(eig(companion)[0], key=abs, reverse=True))


def rforecast(s, groups, **options):
    return s.each(groups, lambda group: s.joined(_recurrent(s, group, **options)))


def vforecast(s, groups, **options):
    return s.each(groups, lambda group: s.joined(_vector(s, group, **options)))


def predict(s, groups, method="recurrent", direction="column", interval="none", **options):
    if interval != "none":
        return bforecast(s, groups, type=method, interval=interval, **options)
    chosen = rforecast if method == "recurrent" else vforecast
    return chosen(s, groups, direction=direction, **options)


def forecast(s, groups, h, method, **options):
    fitted = s.series(s.union(groups))
    table = predict(s, groups, method, len=h, **options).reshape(h, -1)
    lower, upper = np.hsplit(table[:, 1:], 2)
    return SimpleNamespace(
        mean=table[:, 0], lower=lower, upper=upper, fitted=fitted, residuals=s.values - fitted
    )


def bforecast(s, groups, len, R, level, type, interval, only_intervals=False, seed=None, **options):
    """For one series and one group. Each replicate takes N integers from NumPy's generator."""
    group, random = s.union(groups), np.random.default_rng(seed)
    signal = s.series(group)
    noise = s.values - signal
    draws = [signal + noise[random.integers(noise.size, size=noise.size)] for _ in range(R)]
    cloud = [predict(s.again(y, max(group) + 1), groups, type, len=len, **options) for y in draws]
    value = predict(s, groups, type, len=len, **options) if only_intervals else np.mean(cloud, 0)
    shares = np.append(1 - np.array(level), 1 + np.array(level)) / 2
    bounds = np.quantile(cloud, shares, axis=0).T
    return np.column_stack(
        [value, bounds + (interval == "prediction") * np.quantile(noise, shares)]
    )


def _by_rows(s, direction):
    return "mssa" in s.kind and direction == "row"


def _blocks(s, group, newdata):
    """The group's matrix for each channel. New windows are projected on its orthonormal U."""
    matrix, channel, U = s.matrix(group), s.layout.channel, s.U[:, group]
    if newdata is None:
        return [matrix[:, channel == c] for c in np.unique(channel)]
    return [U @ (adjoint(U) @ lagged(np.append(s.values, newdata), len(U)))]


def _recurrent(
    s, group, len, base="reconstructed", only_new=True, reverse=False, direction="row", newdata=None
):
    time = slice(None, None, -1 if reverse else 1)
    old = s.channels(s.values if base == "original" else s.series(group))
    if "mssa" in s.kind:
        old = [y[span(x)] for x, y in zip(s.channels(s.values), old, strict=True)]
    if newdata is not None:
        old = [antidiagonal_means(block) for block in _blocks(s, group, newdata)]
    old = [y[time] for y in old]
    if _by_rows(s, direction):
        rows = s.V[:, group].conj()
        new = _rows_continued(
            [rows[s.layout.channel == c][time] for c in np.unique(s.layout.channel)], old, len
        )
    else:
        relation = lrr(s.U[time][:, [i for i in group if i >= s.by_rows]])
        drift = np.zeros(len)
        if projected := [i for i in range(s.by_rows) if i in group or base == "original"]:
            if any(s.layout.periods):
                raise Undefined("The rows of a circle have no end to continue from.")
            errors = np.append(-relation, 1) @ s.matrix(projected)[time, time]
            drift = continued(errors, lrr(s.V[time][:, projected].conj()), drift)
        new = [continued(y, relation, drift) for y in old]
    if np.isnan(new).any():
        raise Undefined("The forecast starts from missing values.")
    return [(z if only_new else np.append(y, z))[time] for y, z in zip(old, new, strict=True)]


def _rows_continued(blocks, channels, steps):
    step = completion(np.vstack(blocks), np.cumsum([len(block) for block in blocks]) - 1)
    for _ in range(steps):
        recent = [y[len(y) - len(block) + 1 :] for y, block in zip(channels, blocks, strict=True)]
        channels = list(map(np.append, channels, step @ np.concatenate(recent)))
    return [y[-steps:] for y in channels]


def _vector(s, group, len, only_new=True, direction="row", newdata=None):
    blocks = _blocks(s, group, newdata)
    if _by_rows(s, direction):
        longer = _with_rows(s, group, len + max(block.shape[1] for block in blocks) - 1)
    else:
        longer = [_with_columns(s, group, block, len + block.shape[0] - 1) for block in blocks]
    sizes = [sum(block.shape) - 1 for block in blocks]
    pairs = zip(longer, sizes, strict=True)
    return [antidiagonal_means(matrix)[N * only_new : N + len] for matrix, N in pairs]


def _with_rows(s, group, count):
    """Each new row is the vector of the span that best overlaps the row before."""
    earlier, later = s.layout.neighbours([0, 1], of_columns=True)
    basis, rows = s.V[:, group].conj(), list(s.matrix(group))
    fit = left_inverse(basis[earlier])
    for _ in range(count):
        rows.append(basis @ (fit @ rows[-1][later]))
    return [np.array(rows)[:, s.layout.channel == c] for c in np.unique(s.layout.channel)]


def _with_columns(s, group, block, count):
    """The same for columns, beside the part of the row projector, whose rows run on alone."""
    fixed, U = [i for i in group if i < s.by_rows], s.U[:, [i for i in group if i >= s.by_rows]]
    fit, columns, rows = left_inverse(U[:-1]), list(block.T), s.V[:, fixed].conj()
    state, shift = rows[-1], left_inverse(rows[:-1]) @ rows[1:]
    for _ in range(count):
        state = state @ shift
        trend = s.U[:, fixed] @ (s.sigma[fixed] * state)
        columns.append(trend + U @ (fit @ (columns[-1][1:] - trend[:-1])))
    return np.array(columns).T
