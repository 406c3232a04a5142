"""The leading eigenpairs of a formed semidefinite matrix, which is read in its lower triangle."""

import numpy as np

from rssa_py.support.arrays import EPS, Array

_LEAST_PARTIAL_ORDER = 64
# Up to this order, the solver that takes over after a failure costs no more than a second try.
_LEAST_RETRIED_ORDER = 200
# Bisection squares the entries, and does not scale them first.
_SMALLEST_TRACE = 1e-120


def leading_eigenpairs(gram: Array, count: int, gap: float) -> tuple[Array, Array]:
    """The largest eigenvalues with their vectors: at least `count`, and all if that is as fast.

    One more value follows, which no other eigenvalue exceeds. It is tight enough to show a
    `gap`, as a part of the largest value.
    """
    form = _Tridiagonal.of(gram) if is_partial(len(gram), count, gram.dtype) else None
    if form and (found := _up_to_a_gap(form, count, gap)):
        return found
    values, vectors = np.linalg.eigh(gram)
    return np.append(values[::-1], 0.0), vectors[:, ::-1]


def leading_span(gram: Array, count: int, gap: float) -> Array | None:
    """An orthonormal basis for the first `count` eigenvectors, if such a `gap` follows them."""
    form = _Tridiagonal.of(gram)
    if form is None:
        return None
    for attempt in (form.by_corner_shifts, form.by_bisection):
        if (found := attempt(count)) and form.has_gap_after(found[0], gap):
            return found[1]
    return None


def is_partial(order: int, count: int, dtype: np.dtype) -> bool:
    """Whether a few eigenpairs cost much less than all."""
    return dtype.kind != "c" and order >= max(_LEAST_PARTIAL_ORDER, 10 * count)


def _up_to_a_gap(form: "_Tridiagonal", count: int, gap: float) -> tuple[Array, Array] | None:
    """If others crowd the last value, twice as many are taken: a gap is likely among them."""
    for attempt in (form.from_corner, form.by_bisection):
        if (found := attempt(count)) and form.has_gap_after(found[0], gap):
            return np.append(found[0], _past_the_gap(found[0], gap)), found[1]
    if not found:
        return None
    # A later gap needs room below this one.
    if _past_the_gap(found[0], gap) > gap * found[0][0] and len(found[1]) > _LEAST_RETRIED_ORDER:
        found = form.by_bisection(2 * count) or found
    return np.append(found[0], found[0][-1]), found[1]


def _past_the_gap(values: Array, gap: float) -> float:
    return float(values[-1] - 1.01 * gap * values[0])


class _Tridiagonal:
    """The steps of LAPACK's dsyevx, taken singly so as to count the values in a gap too."""

    def __init__(self, gram: Array, trace: float) -> None:
        from scipy.linalg import lapack

        self._lapack, self._trace = lapack, trace
        self._reflectors, d, e, self._tau, _ = lapack.dsytrd(gram, lower=1, lwork=8 * len(gram))
        self._bands = d, e

    @classmethod
    def of(cls, gram: Array) -> "_Tridiagonal | None":
        trace = float(gram.trace())
        return cls(gram, trace) if _SMALLEST_TRACE < trace < 1 / _SMALLEST_TRACE else None

    def from_corner(self, count: int) -> tuple[Array, Array] | None:
        """The leading pairs of a small top corner, if to rounding they are pairs of the whole.

        The reduction is Lanczos's, so values that stand well above the rest come first.
        Whether a larger value lies outside the corner is for `has_gap_after` to say.
        """
        (d, e), size = self._bands, count + 14
        values, z, info = self._lapack.dstev(d[:size], e[: size - 1])
        values, z = values[: -count - 1 : -1], z[:, : -count - 1 : -1]
        if info or abs(e[size - 1]) * np.abs(z[-1]).max() > EPS * values[0]:
            return None
        vectors = np.zeros((len(d), count), order="F")
        vectors[:size] = z
        return values, self._turned_back(vectors, size - 1)

    def by_corner_shifts(self, count: int) -> tuple[Array, Array] | None:
        """The same from a larger corner, of which only the values need be near those of the whole.

        Values settle twice as fast as vectors, and inverse iteration does the rest.
        """
        lapack, (d, e), size = self._lapack, self._bands, count + 30
        shifts = lapack.dsterf(d[:size], e[: size - 1])[0][-count:]
        one_block = np.ones(len(d), np.intc), np.full(len(d), len(d), np.intc)
        z, info = lapack.dstein(d, e, shifts, *one_block)
        rows = z.T
        products = rows * d
        products[:, 1:] += rows[:, :-1] * e
        products[:, :-1] += rows[:, 1:] * e
        values = np.vecdot(rows, products)
        exact = np.abs(products - values[:, None] * rows).max() <= 4 * EPS * values[-1]
        # dstein orthogonalises only the vectors of close shifts, so no shift may be far off.
        near = np.abs(values - shifts).max() <= 1e-4 * values[-1]
        return self._ranked(values, z) if exact and near and not info else None

    def by_bisection(self, count: int) -> tuple[Array, Array] | None:
        """The largest values and their vectors, wherever they lie."""
        lapack, (d, e) = self._lapack, self._bands
        first = len(d) - count + 1
        found, w, blocks, ends, info = lapack.dstebz(d, e, 2, 0, 0, first, len(d), 0, "B")
        if info or found != count:
            return None
        z, info = lapack.dstein(d, e, w[:count], blocks, ends)
        return None if info else self._ranked(w[:count], z)

    def has_gap_after(self, values: Array, gap: float) -> bool:
        """Whether all other eigenvalues lie more than `gap` below these, by counting."""
        level, top = _past_the_gap(values, gap), 2 * self._trace
        above = self._lapack.dstebz(*self._bands, 1, level, top, 0, 0, 2 * top, "B")[0]
        return above == len(values)

    def _ranked(self, values: Array, z: Array) -> tuple[Array, Array]:
        ranking = (-values).argsort(kind="stable")
        return values[ranking], self._turned_back(z, len(z) - 1)[:, ranking]

    def _turned_back(self, z: Array, steps: int) -> Array:
        """Undo so many steps of the reduction, in place. Later ones must not move `z`."""
        reflectors, tau = self._reflectors[1:, :steps], self._tau[:steps]
        z[1:] = self._lapack.dormqr("L", "N", reflectors, tau, z[1:], z.shape[1])[0]
        return z
