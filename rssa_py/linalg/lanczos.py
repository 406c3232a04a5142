"""The leading singular triples of a wide matrix, from its products alone."""

import itertools
from dataclasses import dataclass

import numpy as np

from rssa_py.linalg.krylov import Bidiagonalization
from rssa_py.linalg.operator import LinearMap
from rssa_py.linalg.probe import RunnersUp, may_exceed, too_little_left
from rssa_py.linalg.triples import Triples
from rssa_py.support.alerts import ConvergenceWarning, warn
from rssa_py.support.arrays import EPS, Array
from rssa_py.support.progress import progress

# The basis doubles after this many steps per vector, while it stays below so many numbers.
_PATIENCE = 5
_BASIS_ENTRIES = 2**27


@dataclass(frozen=True)
class Stopping:
    """When the iteration ends."""

    #: The residual of a converged triple, relative to its own singular value.
    tol: float = 1e-12
    #: The most Lanczos steps, of two products each, in one run.
    maxiter: int = 100_000


def next_triples(matrix: LinearMap, known: Triples, count: int, stopping: Stopping) -> Triples:
    """The `count` largest triples after the known ones, repeated values included.

    One Krylov space holds a single direction for each distinct singular value. So the rest
    of the matrix is searched afresh for copies, until none is left.
    """
    # A start vector that was used before has no part in the copies that it missed.
    random = np.random.default_rng(len(known))
    found, runners_up = _converge(matrix, known, count, np.empty(0), stopping, random)
    while len(locked := known + found) < matrix.shape[0]:
        last = found.sigma[-1]
        tie = last * (1 + 100 * stopping.tol) + 64 * EPS * locked.sigma[0]
        larger = found.sigma[found.sigma > tie]
        if not len(larger):
            break
        level = last + 0.9 * (larger[-1] - last)
        if too_little_left(matrix, locked.sigma, level):
            break
        level, others = runners_up.widening(level)
        if not may_exceed(matrix, [locked.U.T, others], level, random):
            break
        runners_up = RunnersUp(*(array[:0] for array in runners_up))
        copies, _ = _converge(matrix, locked, count, found.sigma, stopping, random)
        if copies.sigma[0] <= tie:
            break
        pool = found + copies
        found = pool[np.argsort(-pool.sigma, kind="stable")[:count]]
    return found


def _converge(
    matrix: LinearMap,
    locked: Triples,
    count: int,
    rivals: Array,
    stopping: Stopping,
    random: np.random.Generator,
) -> tuple[Triples, RunnersUp]:
    """Find the triples that rank among the `count` largest beside `rivals`, at least one."""
    # Each step reads the whole basis, so a large one gets less room to spare.
    capacity = count + min(count + 16, count // 2 + 25)
    krylov = Bidiagonalization(matrix, locked, capacity, random)
    least, due = 1 if len(rivals) else count, 0
    for steps in progress(itertools.count(1), "Lanczos steps"):
        krylov.step()
        size = krylov.size
        full, exhausted = size == krylov.capacity, steps >= stopping.maxiter
        if size < least or (steps < due and not full and not exhausted):
            continue
        sigma, residuals = krylov.estimates()
        cut = np.sort(np.concatenate([sigma, rivals]))[-count]
        wanted = max(least, min(count, int((sigma >= cut).sum())))
        floor = 2 * EPS * max(sigma[0], locked.sigma.max(initial=0.0))
        unsettled = int((residuals > stopping.tol * sigma + floor)[:wanted].sum())
        if not unsettled or exhausted:
            break
        # Test less often once the small SVD would cost more than a step.
        due = steps + 1 + size**3 // (4 * sum(matrix.shape) + 10_000) * min(unsettled, 6)
        if full:
            # A cluster of close values converges only once the basis can hold all of it.
            stalled = steps >= _PATIENCE * size and 2 * size * sum(matrix.shape) <= _BASIS_ENTRIES
            krylov.restart(wanted + (size - wanted) // 4, 2 * size if stalled else size)
    if unsettled:
        warn(
            f"{unsettled} of {wanted} singular triples did not converge in {steps} Lanczos "
            "steps, and are inexact. Raise opts={'maxiter': ...}, or loosen its 'tol'.",
            ConvergenceWarning,
        )
    runners_up = RunnersUp.after(wanted, sigma, residuals, krylov.left_vectors)
    return krylov.finish(wanted), runners_up
