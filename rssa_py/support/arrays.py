"""Array types, and helpers that keep arithmetic safe at any scale."""

import math
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]
Indices: TypeAlias = NDArray[np.intp]

EPS = float(np.finfo(float).eps)
#: Below this, the square of a number keeps fewer than nine digits.
LEAST_ROOT = 1e-157


def read_only(array: Array) -> Array:
    """Return a view of `array` that refuses writes."""
    view = array.view()
    view.flags.writeable = False
    return view


def columns(matrix: Array, indices: Indices) -> Array:
    """Select along the last axis, without a copy when the indices are consecutive."""
    return matrix[..., as_slice(indices)]


def as_slice(indices: Indices) -> Indices | slice:
    """The same selection as a slice, if the indices are consecutive."""
    listed = indices.tolist()
    if listed and listed == list(range(listed[0], listed[0] + len(listed))):
        return slice(listed[0], listed[-1] + 1)
    return indices


def rescaled(values: Array) -> tuple[Array, float]:
    """Split `values` into an array whose fourth powers fit a float, and a scale.

    The scale is a power of two, so no digit changes. Ordinary data gets the scale 1 and
    is not copied.
    """
    largest = float(np.abs(values).max(initial=0.0))
    if largest == 0 or 1e-30 < largest < 1e30:
        return values, 1.0
    scale = math.ldexp(1.0, max(math.frexp(largest)[1] - 1, -1022))
    return values / scale, scale


def norm(values: Array) -> float:
    """The Euclidean norm of all entries, free of overflow and underflow."""
    scaled, scale = rescaled(values)
    return float(np.linalg.norm(scaled)) * scale


def unit_columns(matrix: Array) -> tuple[Array, Array]:
    """Scale each column to length 1, and return the lengths too. A zero column stays zero."""
    lengths = np.array([norm(column) for column in matrix.T])
    return matrix / np.where(lengths > 0, lengths, 1.0), lengths
