"""A singular value decomposition that is computed as far as it is read."""

from collections.abc import Callable
from typing import Literal, TypeAlias

import numpy as np

from rssa_py.linalg.choice import estimated_times
from rssa_py.linalg.dense import remaining_triples
from rssa_py.linalg.gram import gram_pairs, implicit_gram_pairs
from rssa_py.linalg.lanczos import Stopping, next_triples
from rssa_py.linalg.operator import LinearMap
from rssa_py.linalg.symmetric import separated_triples
from rssa_py.linalg.triples import Triples, joined, standard_phases, without
from rssa_py.support.arrays import Array
from rssa_py.support.lazy import Guarded
from rssa_py.support.limits import within
from rssa_py.support.sizes import check_vectors
from rssa_py.support.threads import threads_for

Solver: TypeAlias = Literal["auto", "dense", "gram", "lanczos"]

# Values closer than this part of the largest are left to the solver that handles ties.
_TIE = 1e-13
_FEWER = "Ask for fewer components (svd_method='svd' asks for all) or choose a smaller L"


class TruncatedSVD(Guarded):
    """The leading singular triples of a matrix, computed on demand and never revised.

    `build` makes the matrix for each run of a solver, so no work buffer outlives the run.
    `solver` is a preference: where it would be inexact or too large, another one takes over.
    """

    def __init__(
        self,
        build: Callable[[], LinearMap],
        shape: tuple[int, int],
        solver: Solver,
        stopping: Stopping,
    ) -> None:
        super().__init__()
        self._build, self._solver, self._stopping = build, solver, stopping
        self._tall = shape[0] > shape[1]
        self._sigma = np.empty(0)
        # The solvers see a wide matrix. Vectors of its long side may lag behind the others.
        self._short, self._long = (np.empty((side, 0)) for side in sorted(shape))
        self._gram_is_spent = False
        self._lanczos_runs = 0

    def sigma(self, count: int) -> Array:
        """The `count` largest singular values."""
        with self._lock:
            self._compute(count, long=False)
            return self._sigma[:count]

    def triples(self, count: int) -> Triples:
        """Those values with their vectors."""
        with self._lock:
            self._compute(count, long=True)
            found = self.computed()
        return Triples(found.sigma[:count], found.U[:, :count], found.V[:, :count])

    def left(self, count: int) -> Array:
        """Their left vectors, as columns."""
        return self._vectors(count, long=self._tall)

    def right(self, count: int) -> Array:
        """Their right vectors, as columns."""
        return self._vectors(count, long=not self._tall)

    def computed(self) -> Triples:
        """The triples found so far. The vectors of the long side may be fewer."""
        with self._lock:
            sides = (self._long, self._short) if self._tall else (self._short, self._long)
            return Triples(self._sigma, *sides)

    def adopt(self, triples: Triples) -> None:
        """Start from what `computed` gave for the same matrix."""
        with self._lock:
            sides = (triples.V, triples.U) if self._tall else (triples.U, triples.V)
            self._sigma, (self._short, self._long) = triples.sigma, sides

    def _vectors(self, count: int, *, long: bool) -> Array:
        with self._lock:
            self._compute(count, long=long)
            return (self._long if long else self._short)[:, :count]

    def _compute(self, count: int, *, long: bool) -> None:
        if (self._long.shape[1] if long else len(self._sigma)) >= count:
            return
        matrix = self._build().adjoint() if self._tall else self._build()
        while len(self._sigma) < count:
            self._extend(matrix, count)
        if long:
            self._catch_up(matrix, count)

    def _catch_up(self, matrix: LinearMap, count: int) -> None:
        """Derive the long vectors that the Gram path left out."""
        missing = slice(self._long.shape[1], count)
        if missing.start < count:
            check_vectors(count, matrix.shape[1], _FEWER, "vectors")
            vectors = matrix.rmatmul(self._short[:, missing])
            vectors /= self._sigma[missing]
            self._long = joined(self._long, without(vectors, self._long))

    def _extend(self, matrix: LinearMap, count: int) -> None:
        times = estimated_times(matrix, len(self._sigma), count, gram=not self._gram_is_spent)
        solver = self._solver if self._solver in times else min(times, key=times.__getitem__)
        with threads_for(times[solver]):
            self._run(solver, matrix, count)

    def _run(self, solver: str, matrix: LinearMap, count: int) -> None:
        have = len(self._sigma)
        self._catch_up(matrix, have)
        known = Triples(self._sigma, self._short, self._long)
        if solver in ("gram", "implicit gram"):
            if solver == "gram":
                sigma, short = gram_pairs(matrix, known, count)
            else:
                sigma, short = implicit_gram_pairs(matrix, count, self._stopping)
            self._append(sigma, short, np.empty((matrix.shape[1], 0)))
            self._gram_is_spent = bool(have) or not len(sigma)
            return
        if solver == "dense":
            new = remaining_triples(matrix, known)
        else:
            # A caller who keeps asking for one more would pay for a whole run each time.
            if self._lanczos_runs >= 3:
                count = min(max(count, have + have // 2), matrix.shape[0])
            check_vectors(count, matrix.shape[1], _FEWER, "vectors")
            order = min(2 * (count - have), matrix.shape[0])
            cause = f"{count:,} components need a dense matrix of {order**2:,} numbers"
            within("dense_entries", order**2, cause, _FEWER)
            quick = None
            if not have:
                quick = separated_triples(matrix, count, self._stopping, _TIE, into_noise=True)
            new = quick or next_triples(matrix, known, count - have, self._stopping)
            self._lanczos_runs += 1
        self._append(new.sigma, new.U, new.V)

    def _append(self, sigma: Array, short: Array, long: Array) -> None:
        phases = standard_phases(short)
        short *= phases
        if long.size:
            long *= phases
            long = joined(self._long, long)
        # One assignment, so that an interrupt leaves the object whole.
        self._sigma, self._short, self._long = (
            joined(self._sigma, sigma),
            joined(self._short, short),
            long if long.size else self._long,
        )
