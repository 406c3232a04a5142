"""Iterative oblique SSA."""

import contextlib
import math
from collections.abc import Callable, Hashable, Mapping
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from rssa_py.analysis.correlations import oblique_correlations, weighted_correlations
from rssa_py.decomposition.decomposition import Decomposition, model_of
from rssa_py.decomposition.groups import Groups, nonempty_union, numbered
from rssa_py.decomposition.model import Model
from rssa_py.decomposition.reconstruction import reconstruct
from rssa_py.linalg.triples import Triples
from rssa_py.separation.refine import refined, singular_triples
from rssa_py.separation.report import IossaResult, excess_shares
from rssa_py.support import arrays
from rssa_py.support.alerts import ConvergenceWarning, warn
from rssa_py.support.arguments import public, real_number
from rssa_py.support.arrays import Array, Indices
from rssa_py.support.iteration import Iteration

# The error in the sum of the refined components, relative to its norm, that is accepted.
_SUM_TOLERANCE = 1e-9


@public
def iossa(
    x: Decomposition,
    nested_groups: Any = None,
    *,
    tol: float = 1e-5,
    kappa: float | None = 2,
    maxiter: int = 100,
    norm: Callable[[Array], float] | None = None,
    trace: bool = False,
    kappa_balance: float = 0.5,
) -> Decomposition:
    r"""Separate groups that are not orthogonal, such as harmonics of close frequencies.

    Parameters
    ----------
    x : Decomposition
    nested_groups : list or dict of groups, optional
        A first guess of the groups, which must not overlap. By default each of the `neig`
        leading components.
    tol : float
        Stop when the series of no group changes by this much, in the units of the data.
    kappa : float or None
        The ratio kept between the singular values of successive groups. Unless it is None,
        the groups are renumbered into consecutive runs.
    maxiter : int
        The most iterations; 0 stands for 10 000. Reaching it gives a `ConvergenceWarning`.
    norm : callable, optional
        Measures the change of a series. By default the root mean square.
    trace : bool
        Print the change at each iteration.
    kappa_balance : float
        The part of the adjustment by `kappa` that goes to the left vectors.

    Returns
    -------
    Decomposition
        The refined components keep their sum. Its `iossa_groups` holds the groups in their
        new numbering, and its `iossa_result` a report.

    Notes
    -----
    Let :math:`U \Sigma V^T` be the SVD of all the groups. Each iteration joins the leading left
    and right vectors of every group's series, and takes their coordinates :math:`A` in
    :math:`U` and :math:`B` in :math:`V`. From the SVD :math:`A^{-1} \Sigma B^{-T} = a D b^T`,
    the new factors are :math:`U A a D` and :math:`V B b`.

    Examples
    --------
    >>> from rssa_py import ssa
    >>> n = np.arange(1, 151)
    >>> one, other = 1.2 * np.sin(2 * np.pi * 0.06 * n), np.sin(2 * np.pi * 0.07 * n)
    >>> s = iossa(ssa(one + other, L=70), ["1:2", "3:4"])
    >>> bool(np.abs(reconstruct(s, s.iossa_groups).F1 - one).max() < 1e-3)
    True
    """
    model = model_of(x)
    kappa = None if kappa is None else real_number(kappa, "kappa", 0)
    balance = real_number(kappa_balance, "kappa_balance")
    norm = _root_mean_square if norm is None else norm
    loop = Iteration("iossa", tol, maxiter, norm, trace, model.values)
    guess = model.groups(nested_groups)
    indices = nonempty_union(guess, "nested_groups")
    places = _places(guess, indices, consecutive=kappa is not None)
    initial = model.series_of(guess)
    # The components as they stand, in the columns that their groups receive.
    order = np.argsort(np.concatenate(list(places.values())))
    start = _Iterate(model.factors.triples(np.concatenate(list(guess.values()))[order]), initial, 0)
    svd = singular_triples(model, indices)
    triples, series, count = _last_sound_iterate(model, svd, places, start, loop, kappa, balance)

    groups = {name: indices[place] for name, place in places.items()}
    result = refined(model, "iossa", triples.U * triples.sigma, triples.V, indices, groups)
    new = result.factors.triples(indices)
    report = IossaResult(
        converged=loop.converged and count == loop.count,
        iter=count,
        tau=excess_shares(model, groups, series),
        initial_tau=excess_shares(model, groups, initial),
        wcor=weighted_correlations(model, series),
        initial_wcor=weighted_correlations(model, initial),
        owcor=oblique_correlations(result, indices, series),
        initial_rec=reconstruct(x, {name: numbered(group) for name, group in guess.items()}),
        cond=(float(np.linalg.cond(new.U)), float(np.linalg.cond(new.V))),
        kappa=kappa,
        maxiter=loop.limit,
        tol=loop.tol,
        call=result.call,
    )
    assert result.refinement is not None
    return Decomposition(replace(result, refinement=replace(result.refinement, report=report)))


class _Iterate(NamedTuple):
    triples: Triples
    series: Mapping[Hashable, Array]
    number: int


def _last_sound_iterate(
    model: Model,
    svd: Triples,
    places: Groups,
    start: _Iterate,
    loop: Iteration,
    kappa: float | None,
    balance: float,
) -> _Iterate:
    """Iterate, and return the last result that keeps the sum of the components.

    Groups can collapse onto each other. Their bases are then dependent, and rounding ruins
    the sum, although later iterations sometimes recover.
    """
    sound = current = start
    with contextlib.suppress(np.linalg.LinAlgError), np.errstate(all="ignore"):
        for _ in loop:
            A, B = _coordinates(model, svd, places, current.series, kappa, balance)
            triples, loss = _oblique_svd(svd, A, B)
            series = {name: model.embedding.average(triples[own]) for name, own in places.items()}
            loop.record(*(model.embedding.covered(series[n] - current.series[n]) for n in series))
            current = _Iterate(triples, series, loop.count)
            sound = current if loss <= _SUM_TOLERANCE else sound
        if sound is current:
            return sound
    warn(
        f"The groups of iossa collapsed onto each other, so the result is that of iteration "
        f"{sound.number}. Start from other groups, within the rank of the signal.",
        ConvergenceWarning,
    )
    return sound


def _places(groups: Groups, indices: Indices, *, consecutive: bool) -> Groups:
    """Which columns of the oblique SVD each group receives."""
    sizes = [len(group) for group in groups.values()]
    if 0 in sizes:
        raise ValueError("One of nested_groups is empty. Give every group a component.")
    if sum(sizes) > len(indices):
        shared = np.bincount(np.concatenate(list(groups.values()))).argmax() + 1
        raise ValueError(
            f"nested_groups overlap: component {shared} is in more than one. "
            "Put each component in one group only."
        )
    if consecutive:
        runs = np.split(np.arange(len(indices)), np.cumsum(sizes)[:-1])
        return dict(zip(groups, runs, strict=True))
    return {name: np.searchsorted(indices, group) for name, group in groups.items()}


def _coordinates(
    model: Model,
    svd: Triples,
    places: Groups,
    series: Mapping[Hashable, Array],
    kappa: float | None,
    balance: float,
) -> tuple[Array, Array]:
    """The leading vectors of each group's series, in the bases of `svd`.

    Stretching a group's vectors shrinks its singular values in the oblique SVD. That keeps
    each group `kappa` times below the one before, so that they cannot mix or swap.
    """
    left, right, floor = [], [], math.inf
    for name, place in places.items():
        factors = model.unprojected().refitted(series[name], len(place)).factors
        own = factors.triples(np.arange(len(place)))
        if not (factors.orthogonal_left and factors.orthogonal_right):
            own = own.orthogonalized()
        if not own.sigma[-1]:
            raise np.linalg.LinAlgError("a group has lost its rank")
        stretch = max(1.0, (kappa or 0) * (own.sigma[0] / floor))
        floor = own.sigma[-1] / stretch
        left.append(svd.U.conj().T @ own.U * stretch**balance)
        right.append(svd.V.conj().T @ own.V * stretch ** (1 - balance))
    return np.hstack(left), np.hstack(right)


def _oblique_svd(svd: Triples, A: Array, B: Array) -> tuple[Triples, float]:
    """The same matrix, split so that the bases A and B count as orthonormal, and its error."""
    sigma, scale = arrays.rescaled(svd.sigma)
    a, d, bh = np.linalg.svd(np.linalg.inv(A) * sigma @ np.linalg.inv(B).conj().T)
    left, right = A @ a, B @ bh.conj().T
    loss = np.abs(left * d @ right.conj().T - np.diag(sigma)).max() / sigma[0]
    return Triples(d * scale, svd.U @ left, svd.V @ right), float(loss)


def _root_mean_square(values: Array) -> float:
    return arrays.norm(values) / math.sqrt(len(values))
