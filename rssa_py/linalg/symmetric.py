"""A short way to the leading singular triples of a matrix that is symmetric, or nearly so."""

import math

import numpy as np

from rssa_py.linalg.bordered import BorderedLanczos
from rssa_py.linalg.lanczos import Stopping
from rssa_py.linalg.operator import LinearMap
from rssa_py.linalg.probe import RunnersUp, may_exceed, too_little_left
from rssa_py.linalg.triples import Triples
from rssa_py.support.arrays import EPS, Array
from rssa_py.support.progress import progress
from rssa_py.support.threads import blas_beside_transforms

# With more triples than this, the last one hardly ever stands apart.
_MOST_TRIPLES = 24
# The steps beyond one for each triple: those before the attempt can be given up, and the most.
_GRACE, _SPARE = 6, 30
# Past this ratio of the next value to the last one wanted, the two do not stand apart.
_CLOSEST = 0.5
# The most numbers in the basis of a run that reaches into the noise.
_BASIS_ENTRIES = 2**25


def separated_triples(
    matrix: LinearMap, count: int, stopping: Stopping, gap: float, *, into_noise: bool = False
) -> Triples | None:
    """The leading triples, if all other values are lower by `gap` times the largest, or None.

    The start vector is given, so a value can be missed, and the basis cannot be restarted. So
    this is only an attempt, which ends with a search for anything that it missed. It is given
    up early unless the triples stand well above the rest, or there is room to go `into_noise`.
    """
    order = matrix.shape[0]
    room = _room_for_noise(order, count) if into_noise else 0
    fits = room or (count <= _MOST_TRIPLES and order > count + _SPARE)
    if not fits or (border := matrix.border()) is None:
        return None
    with blas_beside_transforms(sum(matrix.shape)):
        krylov = BorderedLanczos(matrix, border, room or count + _SPARE)
        if (estimates := _converged(krylov, count, stopping, room)) is None:
            return None
        sigma, residuals = estimates
        level = sigma[count - 1] - gap * sigma[0]
        if level <= sigma[count:].max(initial=0.0):
            return None
        runners_up = RunnersUp.after(count, sigma, residuals, krylov.left_vectors)
        found = krylov.finish(count)
        if too_little_left(matrix, found.sigma, level):
            return found
        level, others = runners_up.widening(level)
        missed = may_exceed(matrix, [found.U.T, others], level, np.random.default_rng(1))
    return None if missed else found


def _room_for_noise(order: int, count: int) -> int:
    """The most steps for values as crowded as those of noise, or 0 if too few would fit."""
    usual = 150 + 6 * count
    room = min(2 * usual, _BASIS_ENTRIES // order, order // 2)
    return room if room >= usual else 0


def _converged(
    krylov: BorderedLanczos, count: int, stopping: Stopping, room: int
) -> tuple[Array, Array] | None:
    """Take steps until the leading `count` of the estimates are exact, and return them all."""
    last, due = min(room or count + _SPARE, stopping.maxiter), count + 2
    for j in progress(range(1, last + 1), "Lanczos steps"):
        krylov.step()
        if not krylov.coupling and j <= count:
            return None
        if krylov.coupling and j < due:
            continue
        sigma, residuals = krylov.estimates()
        allowed = stopping.tol * sigma[:count] + 2 * EPS * sigma[0]
        if (residuals[:count] <= allowed).all():
            return sigma, residuals
        if not room and j >= count + _GRACE and sigma[count] > _CLOSEST * sigma[count - 1]:
            return None
        excess = (residuals[:count] / allowed).max()
        ahead = min(_steps_ahead(excess, sigma[count - 1] / krylov.coupling), max(_GRACE, j // 3))
        # Where the small SVD costs many steps, it is better to overshoot.
        due = min(j + ahead + j**3 // (100 * krylov.order + 200_000), last)
    return None


def _steps_ahead(excess: float, ratio: float) -> int:
    """The steps that divide a residual by `excess`, if its value is `ratio` times the coupling.

    The rest of the spectrum ends near twice the coupling, where Chebyshev's bound applies.
    """
    return math.ceil(0.9 * math.log(excess) / math.acosh(max(ratio / 2, 1.03)))
