"""Problems in the few dimensions of a signal subspace."""

import numpy as np

from rssa_py.support.arrays import Array

# Columns count as dependent when the smallest singular value is this part of the largest.
_DEPENDENT = 1e-7
# The highest power of a matrix that is formed by squaring. Higher ones can lose digits.
_LONGEST_STRIDE = 64
_ORBIT_ROWS = 2**16


def least_squares(A: Array, B: Array) -> Array:
    """The M that minimises the norm of A M - B, for A with columns of length near 1.

    Raises `numpy.linalg.LinAlgError` if the columns of A are dependent.
    """
    gram = A.conj().T @ A
    squares = np.linalg.eigvalsh(gram)
    if squares.min(initial=1.0) > 0.01 * squares.max(initial=1.0):
        return np.linalg.solve(gram, A.conj().T @ B)
    solution, _, _, singular = np.linalg.lstsq(A, B, rcond=0.0)
    if len(singular) < A.shape[1] or singular[-1] <= _DEPENDENT * singular[0]:
        raise np.linalg.LinAlgError("dependent columns")
    return solution


def total_least_squares(A: Array, B: Array) -> Array:
    """The M with (A + E) M = B + F for the smallest corrections E and F.

    Raises `numpy.linalg.LinAlgError` if there is none, or more than one.
    """
    rank = A.shape[1]
    if len(A) < rank:
        raise np.linalg.LinAlgError("dependent columns")
    _, sigma, Vh = np.linalg.svd(np.hstack([A, B]), full_matrices=False)
    if rank and sigma[rank - 1] - sigma[rank:].max(initial=0) <= _DEPENDENT * sigma[0]:
        raise np.linalg.LinAlgError("rounding would choose the leading vectors")
    return least_squares(Vh[:rank, :rank], Vh[:rank, rank:])


def orbit(step: Array, start: Array, count: int) -> Array:
    """The rows ``start @ step**k`` for k from 1 to `count`."""
    rows = np.empty((count, len(start)), np.result_type(step, start))
    rows[:1] = start @ step
    done, stride, power = 1, 1, step
    while done < count:
        fresh = min(stride, count - done)
        rows[done : done + fresh] = rows[done - stride : done - stride + fresh] @ power
        done += fresh
        if stride < _LONGEST_STRIDE:
            stride, power = 2 * stride, power @ power
    return rows


def orbit_readings(step: Array, start: Array, count: int, readout: Array) -> Array:
    """``orbit(step, start, count) @ readout``, without holding the whole orbit."""
    readings = np.empty(count, np.result_type(step, start, readout))
    for first in range(0, count, _ORBIT_ROWS):
        rows = orbit(step, start, min(_ORBIT_ROWS, count - first))
        readings[first : first + len(rows)], start = rows @ readout, rows[-1]
    return readings


def polynomial_at(coefficients: Array, step: Array) -> Array:
    """The row ``sum(coefficients[k] @ step**k)``, by Horner's rule on halved lengths."""
    stride, power = 1, step
    while stride < _LONGEST_STRIDE and len(coefficients) > 1:
        odd = coefficients[1::2] @ power
        coefficients = coefficients[::2].astype(odd.dtype)
        coefficients[: len(odd)] += odd
        stride, power = 2 * stride, power @ power
    total = coefficients[-1]
    for row in coefficients[-2::-1]:
        total = total @ power + row
    return total
