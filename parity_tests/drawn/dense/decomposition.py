"""The ways to split a formed trajectory matrix into components."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from .algebra import Undefined, adjoint, orthonormal, svd, symmetric_eig
from .trajectory import Trajectory, covariances, trajectory

_DEGREES = {"none": 0, "centering": 1, "constant": 1, "linear": 2, "quadratic": 3, "qubic": 4}


@dataclass(frozen=True)
class Decomposition:
    """Flat data, how it is to be decomposed, and all its components."""

    data: Any
    values: np.ndarray
    kind: str
    svd_method: str
    #: The trajectory matrix, and the one that the data would have without its gaps.
    layout: Trajectory
    gapless: Trajectory
    column_projector: Any = 0
    row_projector: Any = 0
    block: bool = False
    neig: int = 0
    sigma: Any = None
    U: Any = None
    V: Any = None
    #: How many components come from the row projector, and from both projectors.
    by_rows: int = 0
    special: int = 0
    ossa_set: Any = None
    iossa_groups: Any = None
    iossa_result: Any = None

    def matrix(self, group):
        return (self.U[:, group] * self.sigma[group]) @ adjoint(self.V[:, group])

    def series(self, group):
        return self.layout.average(self.matrix(group))

    def groups(self, groups):
        """Named lists of indices from 0."""
        if groups is None:
            groups = range(1, self.neig + 1)
        if not isinstance(groups, dict):
            groups = {f"F{place}": group for place, group in enumerate(groups, 1)}
        parsed = {name: [i - 1 for i in dict.fromkeys(np.ravel(g))] for name, g in groups.items()}
        if any(i >= len(self.sigma) for group in parsed.values() for i in group):
            raise Undefined("There are fewer components.")
        return parsed

    def union(self, groups):
        return sorted({i for group in self.groups(groups).values() for i in group})

    def each(self, groups, compute):
        """A result for each group, or the only one."""
        results = {name: compute(group) for name, group in self.groups(groups).items()}
        return results if len(results) > 1 else results.popitem()[1]

    def channels(self, values):
        if "mssa" not in self.kind:
            return [values]
        return np.split(values, np.cumsum([len(x) for x in _channels(self.data)])[:-1])

    def shaped(self, values):
        """Flat values in the form of the data."""
        if isinstance(self.data, list):
            return self.channels(values)
        return values.reshape(self.data.shape, order="F")

    def joined(self, channels):
        """Series of any length in the form of the data."""
        if isinstance(self.data, list):
            return channels
        return np.column_stack(channels) if "mssa" in self.kind else channels[0]

    def again(self, values, rank, **changes):
        """Decompose other data likewise. Toeplitz SSA sorts one component more than is read."""
        return decompose(replace(self, values=values, ossa_set=None, **changes), rank + 1)


def circle(R):
    return lambda ndim: np.linalg.norm(np.indices([2 * R - 1] * ndim) - R + 1, axis=0) <= R - 1


def triangle(side):
    return lambda ndim: np.indices([side] * ndim).sum(axis=0) < side


def ssa(
    x,
    L=None,
    neig=None,
    mask=None,
    wmask=None,
    column_oblique=None,
    row_oblique=None,
    kind="1d-ssa",
    circular=False,
    svd_method="auto",
    toeplitz="sum",
    force_decompose=True,
    **projectors,
):
    parts = _channels(x) if "mssa" in kind else [x]
    shapes = [part.shape for part in parts]
    spans = [span(part) for part in parts] if "mssa" in kind else [np.ones(x.size, bool)]
    if wmask is None:
        extent = min(map(sum, spans)) if "mssa" in kind else np.array(x.shape)
        wmask = np.ones((extent + 1) // 2 if L is None else L, bool)
    window = wmask(len(shapes[0])) if callable(wmask) else wmask
    layout = trajectory(shapes, window, circular).complete(np.concatenate(spans))
    if column_oblique is not None:
        layout = replace(layout, row_weights=column_oblique[window.ravel(order="F")])
    if row_oblique is not None:
        layout = replace(layout, column_weights=row_oblique)
    if mask is not None:
        layout = layout.complete(mask.ravel(order="F"))
    layouts = layout.complete(~np.isnan(flat(x))), layout
    s = Decomposition(
        x, flat(x), kind, svd_method, *layouts, block=toeplitz == "block", **projectors
    )
    return decompose(s, neig)


def decompose(s, neig=None):
    X = s.values[s.layout.points]
    roots = np.sqrt(s.layout.row_weights)[:, None], np.sqrt(s.layout.column_weights)[:, None]
    P = orthonormal(_projector(s.column_projector, s.layout.cells) * roots[0])
    Q = orthonormal(_projector(s.row_projector, s.layout.places) * roots[1])
    sizes = P.shape[1], Q.shape[1]
    neig = min(50, min(X.shape) - max(sizes)) if neig is None else neig
    if "toeplitz" in s.kind:
        left, right = _toeplitz(s, X, neig)
    else:
        Z = X * roots[0] * roots[1].T
        rest = Z - Z @ Q @ adjoint(Q)
        U, sigma, V = svd(rest - P @ (adjoint(P) @ rest))
        left = np.hstack([Z @ Q, P, U * sigma]) / np.where(roots[0], roots[0], np.inf)
        right = np.hstack([Q, adjoint(rest) @ P, V]) / np.where(roots[1], roots[1], np.inf)
    s = replace(s, neig=neig + sum(sizes), by_rows=sizes[1], special=sum(sizes))
    return with_factors(s, left, right)


def with_factors(s, left, right):
    """Component i becomes the product of column i of `left` and of `right`."""
    a, b = np.linalg.norm(left, axis=0), np.linalg.norm(right, axis=0)
    return replace(s, sigma=a * b, U=left / np.where(a, a, 1), V=right / np.where(b, b, 1))


def flat(x):
    return np.concatenate(x) if isinstance(x, list) else x.ravel(order="F")


def span(channel):
    """Which points lie from the first known one to the last."""
    known = ~np.isnan(channel)
    return (known.cumsum() > 0) & (known[::-1].cumsum() > 0)[::-1]


def _channels(x):
    return x if isinstance(x, list) else list(x.T)


def _projector(given, spots):
    """Vectors over the cells or places in use."""
    if np.ndim(given):
        return given[spots[:, 0]]
    t = spots[:, 0] - spots[:, 0].mean()
    return np.vander(t / max(t.max(), 1), _DEGREES.get(given, given), increasing=True)


def _toeplitz(s, X, neig):
    channels, circular = s.channels(s.values), any(s.layout.periods)
    if s.block:
        X, K = X.T, X.shape[1] // len(channels)
        C = np.block([[covariances(a, b, K) for b in channels] for a in channels])
    else:
        C = sum(covariances(x, x, len(X), circular) for x in channels)
    values, U = symmetric_eig(C)
    signed = s.svd_method in ("auto", "eigen", "nutrlan") or "mssa" in s.kind
    U = U[:, np.argsort(-values if signed else -np.abs(values))]
    U[:, :neig] = U[:, np.argsort(-np.linalg.norm(X.T @ U[:, :neig], axis=0))]
    return (X.T @ U, U) if s.block else (U, X.T @ U)
