"""The leading singular triples of a wide matrix, from its products alone."""

import itertools
import math
from dataclasses import dataclass

import numpy as np

from rssa_py.linalg.krylov import Bidiagonalization, orthogonalize, random_direction
from rssa_py.linalg.operator import LinearMap
from rssa_py.linalg.triples import Triples
from rssa_py.support.alerts import ConvergenceWarning, warn
from rssa_py.support.arrays import EPS, Array
from rssa_py.support.progress import progress

# About the probability with which a repeated singular value escapes `_hides_larger_value`.
_MISS_PROBABILITY = 1e-6
# After this many products that probe gives up, and a full run settles the question.
_PROBE_PRODUCTS = 1000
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
    found = _converge(matrix, known, count, np.empty(0), stopping, random)
    while len(locked := known + found) < matrix.shape[0]:
        last = found.sigma[-1]
        tie = last * (1 + 100 * stopping.tol) + 64 * EPS * locked.sigma[0]
        larger = found.sigma[found.sigma > tie]
        if not len(larger):
            break
        level = last + 0.9 * (larger[-1] - last)
        if not _hides_larger_value(matrix, locked, level, random):
            break
        copies = _converge(matrix, locked, count, found.sigma, stopping, random)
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
) -> Triples:
    """Find the triples that rank among the `count` largest beside `rivals`, at least one."""
    krylov = Bidiagonalization(matrix, locked, 2 * count + 16, random)
    least = 1 if len(rivals) else count
    for steps in progress(itertools.count(1), "Lanczos steps"):
        krylov.step()
        size = krylov.size
        full, exhausted = size == krylov.capacity, steps >= stopping.maxiter
        # Test less often once the small SVD would cost more than a step.
        stride = 1 + size**3 // (4 * sum(matrix.shape) + 10_000)
        if size < least or (size % stride and not full and not exhausted):
            continue
        sigma, residuals = krylov.estimates()
        cut = np.sort(np.concatenate([sigma, rivals]))[-count]
        wanted = max(least, min(count, int((sigma >= cut).sum())))
        floor = 2 * EPS * max(sigma[0], locked.sigma.max(initial=0.0))
        unsettled = int((residuals > stopping.tol * sigma + floor)[:wanted].sum())
        if not unsettled or exhausted:
            break
        if full:
            # A cluster of close values converges only once the basis can hold all of it.
            stalled = steps >= _PATIENCE * size and 2 * size * sum(matrix.shape) <= _BASIS_ENTRIES
            krylov.restart(wanted + (size - wanted) // 3, 2 * size if stalled else size)
    if unsettled:
        warn(
            f"{unsettled} of {wanted} singular triples did not converge in {steps} Lanczos "
            "steps, and are inexact. Raise opts={'maxiter': ...}, or loosen its 'tol'.",
            ConvergenceWarning,
        )
    return krylov.finish(wanted)


def _hides_larger_value(
    matrix: LinearMap,
    locked: Triples,
    level: float,
    random: np.random.Generator,
) -> bool:
    """Whether a singular value above `level` may remain outside the locked triples.

    Lanczos from a random vector multiplies that vector's part along a singular direction
    by a polynomial in the singular value, and the product never exceeds 1. So once the
    polynomial is huge at `level`, a value above it would have needed an improbably small
    start. If instead the polynomial changes sign, a Ritz value has passed `level`.
    """
    deflation = [locked.U.T]
    vector, previous = random_direction(random, matrix.dtype, deflation), None
    growth, previous_growth, previous_length = 1.0, 0.0, 0.0
    enough = math.sqrt(matrix.shape[0]) / _MISS_PROBABILITY
    for products in range(_PROBE_PRODUCTS):
        on_left = products % 2 == 1
        new = matrix.matmul(vector) if on_left else matrix.rmatmul(vector)
        if previous is not None:
            new -= previous_length * previous
        length = orthogonalize(new, deflation if on_left else [])
        scaled_growth = level * growth - previous_length * previous_growth
        if scaled_growth <= 0:
            return True
        if scaled_growth >= enough * length:
            return False
        new /= length
        vector, previous, previous_length = new, vector, length
        growth, previous_growth = scaled_growth / length, growth
    return True
