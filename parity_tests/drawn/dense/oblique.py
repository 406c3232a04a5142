"""The methods that split the sum of some components anew."""

import warnings
from dataclasses import replace
from types import SimpleNamespace

import numpy as np

from .algebra import Undefined, adjoint, eig, pinv, svd, wavering
from .decomposition import with_factors
from .grouping import clusters
from .measures import contributions, owcor, wcor
from .parameters import combined, shift_matrices


class Collapse(UserWarning):
    """The bases of the groups became dependent, so that rounding changed their sum."""


class _Report:
    """The measures of an iossa, computed when read."""

    def __init__(self, start, guess, result, course):
        self.iter, self.converged = course.iter, course.converged
        self._before, self._after = (start, guess), (result, result.iossa_groups)

    def __getattr__(self, name):
        measures = {"tau": _excess, "wcor": wcor, "owcor": owcor, "cond": _conditions}
        measure = measures[name.removeprefix("initial_")]
        return measure(*(self._before if name.startswith("initial_") else self._after))


def _excess(s, groups):
    """For each group, the share of its series that as many plain components leave out."""
    shares = []
    for group in s.groups(groups).values():
        own = s.again(s.series(group), len(group), row_projector=0, column_projector=0)
        shares.append(1 - contributions(own, range(1, len(group) + 1)).sum())
    return np.array(shares)


def _conditions(s, groups):
    values = [svd(vectors[:, s.union(groups)])[1] for vectors in (s.U, s.V)]
    return tuple(sigma[0] / sigma[-1] for sigma in values)


def iossa(s, nested_groups, tol=1e-5, kappa=2, maxiter=100, kappa_balance=0.5, norm=None):
    """The result is the last iteration that keeps the sum of the components to 1e-9."""
    groups, chosen = s.groups(nested_groups), s.union(nested_groups)
    Y, order = s.matrix(chosen), iter(range(len(chosen)))
    U, _, V = svd(Y, len(chosen))
    places = [[next(order) if kappa else chosen.index(i) for i in g] for g in groups.values()]
    series = [s.series(group) for group in groups.values()]
    report = SimpleNamespace(iter=0, converged=False)
    start = np.concatenate(list(groups.values()))[np.argsort(np.concatenate(places))]
    sound = s.U[:, start] * s.sigma[start], s.V[:, start], report
    bound = wavering(1e-9) * np.linalg.norm(Y)
    while report.iter < maxiter and not report.converged:
        left, right, floor = [], [], np.inf
        for y, own in zip(series, places, strict=True):
            again = s.again(y, len(own), row_projector=0, column_projector=0)
            u, sigma, v = svd(again.matrix(range(len(own))), len(own))
            stretch = max(1, (kappa or 0) * sigma[0] / floor)
            floor = sigma[-1] / stretch
            left.append(U @ (adjoint(U) @ u) * stretch**kappa_balance)
            right.append(V @ (adjoint(V) @ v) * stretch ** (1 - kappa_balance))
        left, right = np.hstack(left), np.hstack(right)
        a, d, b = svd(pinv(left) @ Y @ adjoint(pinv(right)))
        P, Q, before = left @ a * d, right @ b, series
        series = [s.layout.average(P[:, own] @ adjoint(Q[:, own])) for own in places]
        changes = [y[~np.isnan(y)] for y in np.subtract(series, before)]
        change = max(norm(y) if norm else np.sqrt(np.mean(abs(y) ** 2)) for y in changes)
        report = SimpleNamespace(iter=report.iter + 1, converged=change < tol)
        if np.linalg.norm(P @ adjoint(Q) - Y) <= bound:
            sound = P, Q, report
        else:
            warnings.warn("The groups collapsed.", Collapse, stacklevel=2)
    P, Q, report = sound
    found = {name: [chosen[i] + 1 for i in own] for name, own in zip(groups, places, strict=True)}
    result = replace(_rewritten(s, chosen, P, Q), iossa_groups=found)
    return replace(result, iossa_result=_Report(s, nested_groups, result, report))


def fossa(s, nested_groups, filter=(-1, 1), gamma=np.inf, normalize=True):
    """The left vectors of the matrix beside its filtered copies give the new components."""
    chosen = s.union(nested_groups)
    Y = s.matrix(chosen)
    U, _, V = svd(Y, len(chosen))
    Z = U @ adjoint(V) if normalize else Y
    filtered = []
    for offsets, taps in _stencils(filter, len(s.layout.periods)):
        columns = s.layout.neighbours(offsets, of_columns=True)
        if not columns.size:
            raise Undefined("The filter fits nowhere.")
        filtered.append(sum(tap * Z[:, own] for tap, own in zip(taps, columns, strict=True)))
    blocks = filtered if np.isinf(gamma) else [Z / gamma, *filtered]
    left = U @ svd(np.hstack([adjoint(U) @ block for block in [*blocks, 0 * U]]))[0]
    right = adjoint(Z) @ left
    result = _rewritten(s, chosen, Y @ right if normalize else left, right)
    return replace(result, iossa_groups=_broken_up(s.iossa_groups or {}, result.ossa_set))


def _stencils(filter, ndim):
    """The offsets and taps of each filter. Vectors take the axes in turn, and one takes all."""
    if np.isscalar(filter[0]):
        filter = [filter] * ndim
    for place, taps in enumerate([filter] if isinstance(filter, np.ndarray) else filter):
        if np.ndim(taps) > 1:
            yield list(np.ndindex(taps.shape)), taps.ravel()
        else:
            yield np.outer(range(len(taps)), np.eye(ndim, dtype=int)[place % ndim]), taps


def eossa(s, nested_groups, k=2, subspace="column", solve_method="ls", beta=8, dimensions=None):
    """Each cluster of roots gets the principal axes of its unit eigenvectors."""
    chosen = s.union(nested_groups)
    Y, basis = s.matrix(chosen), (s.V if subspace == "row" else s.U)[:, chosen]
    roots, T = eig(combined(shift_matrices(s, basis, subspace, solve_method, dimensions), beta))
    # Rounding decides whether the copies of a multiple real root stay real, and so their place.
    angles = np.where(abs(np.angle(roots)) > wavering(1e-10), abs(np.angle(roots)), 0)
    order = sorted(range(len(roots)), key=lambda i: (angles[i], -abs(roots[i])))
    real, roots, T = np.isrealobj(Y), roots[order], T[:, order]
    points = roots.real + 1j * abs(roots.imag) if real else roots
    if k > len(set(points)):
        raise Undefined("There are fewer roots than clusters.")
    found, C = clusters(abs(points[:, None] - points), k), np.zeros(T.shape, Y.dtype)
    for own in found:
        C[:, own] = svd(
            np.hstack([T[:, own].real, T[:, own].imag]) if real else T[:, own], len(own)
        )[0]
    if np.linalg.svd(C, compute_uv=False)[-1] <= wavering(1e-12):
        raise Undefined("The clusters split a multiple root.")
    new = basis @ C
    P, Q = (Y @ adjoint(pinv(new)), new) if subspace == "row" else (new, adjoint(pinv(new) @ Y))
    groups = {f"F{place}": [chosen[i] + 1 for i in own] for place, own in enumerate(found, 1)}
    return replace(_rewritten(s, chosen, P, Q), iossa_groups=groups)


def _broken_up(groups, mixed):
    """Earlier groups that meet the `mixed` components fall into single ones."""
    kept = [group for group in groups.values() if not set(group) & set(mixed)]
    loose = [i for group in groups.values() if group not in kept for i in group]
    singles = [[i] for i in dict.fromkeys(mixed + loose)] if loose else []
    return dict(enumerate(kept + singles))


def _rewritten(s, chosen, P, Q):
    """A projector counts no longer once a component up to its own is refined."""
    left, right = s.U * s.sigma, s.V.copy()
    left[:, chosen], right[:, chosen] = P, Q
    by_rows = s.by_rows if chosen[0] >= s.by_rows else 0
    return replace(
        with_factors(s, left, right),
        ossa_set=[i + 1 for i in chosen],
        neig=max(s.neig, chosen[-1] + 1),
        by_rows=by_rows,
        special=s.special if chosen[0] >= s.special else by_rows,
    )
