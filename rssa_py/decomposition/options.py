"""The arguments of `ssa` that describe its variants, checked against the data."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from rssa_py.containers.numbers import complete_numbers, to_numbers
from rssa_py.embedding.geometry import Geometry
from rssa_py.embedding.series import window_length
from rssa_py.embedding.windows import WindowShape
from rssa_py.support.arguments import choice, flags, shown, whole_number
from rssa_py.support.arrays import Array
from rssa_py.support.sizes import check_matrix, listed

# The number of polynomials that each name stands for. "qubic" is Rssa's spelling.
_PROJECTORS = {
    "none": 0,
    "constant": 1,
    "centering": 1,
    "linear": 2,
    "quadratic": 3,
    "qubic": 4,
    "cubic": 4,
}


def series_geometry(lengths: Sequence[int], L: Any, wmask: Any, circular: Any) -> Geometry:
    """The geometry of one series, or of channels of these lengths."""
    if wmask is None:
        cells = np.ones(window_length(L, lengths), bool)
    else:
        cells = _window_cells(wmask, [min(lengths)])
        if cells.size != len(cells):
            raise ValueError(f"wmask has the shape {cells.shape}, but a series needs a vector.")
        cells = cells.ravel()
        window_length(len(cells), lengths)
    return Geometry(tuple(lengths), cells, flags(circular, "circular", 1))


def field_geometry(shape: Sequence[int], L: Any, wmask: Any, circular: Any) -> Geometry:
    """The geometry of an array. The window may add trailing axes of length 1 to it."""
    if wmask is not None:
        cells = _window_cells(wmask, shape)
        sides = list(cells.shape)
    elif L is None:
        sides = [(N + 1) // 2 for N in shape]
    else:
        given = listed(L, "L") if np.iterable(L) else [L]
        sides = [whole_number(side, "Each side of L") for side in given]
    extent = (*shape, *[1] * (len(sides) - len(shape)))
    if len(sides) != len(extent) or not all(map(lambda n, N: 1 <= n <= N, sides, extent)):
        raise ValueError(
            f"The window {tuple(sides)} does not fit the data of shape {tuple(shape)}. Give L or "
            "wmask a side for each axis, from 1 to the length of that axis."
        )
    if wmask is None:
        cells = np.ones(sides, bool)
    return Geometry(extent, cells, flags(circular, "circular", len(extent)))


def with_mask(geometry: Geometry, mask: Any) -> Geometry:
    """Add the user's mask of usable points."""
    if mask is None:
        return geometry
    usable = truth_values(mask, "mask")
    if _without_ones(usable.shape) != _without_ones(geometry.extent):
        raise ValueError(
            f"mask has the shape {usable.shape}, but the data has {geometry.extent}. "
            "Give it a truth value for each point."
        )
    return replace(geometry, mask=usable.ravel(order="F"))


def with_weights(geometry: Geometry, column_oblique: Any, row_oblique: Any) -> Geometry:
    """Add Rssa's weights, each named after the vectors whose entries it weighs."""
    left = _weights(column_oblique, "column_oblique", geometry.wmask.shape)
    right = _weights(row_oblique, "row_oblique", geometry.moves)
    if left is None and right is None:
        return geometry
    left = np.ones(geometry.wmask.size) if left is None else left
    right = np.ones(math.prod(geometry.moves)) if right is None else right
    return replace(geometry, metric=(left, right))


def projector(given: Any, name: str, box: Sequence[int]) -> Array:
    """The vectors that a projector stands for, as columns over all cells of `box`."""
    cells = math.prod(box)
    if np.ndim(given):
        vectors = to_numbers(given, name)
        layouts = (vectors.shape, vectors.shape[:-1])
        if not ({(cells,), tuple(box)} & set(layouts)) or np.isnan(vectors).any():
            raise ValueError(
                f"{name} has the shape {vectors.shape}. It must be finite vectors of {cells} "
                "entries, as the columns of a matrix."
            )
        return vectors.reshape(cells, -1, order="F")
    if given is None or isinstance(given, str):
        given = _PROJECTORS[choice(given or "none", name, list(_PROJECTORS))]
    count = whole_number(given, name, 0)
    most = cells if len(box) == 1 else 1
    if count > most:
        raise ValueError(
            f"{name} asks for {count} polynomials, but this window allows {most}. "
            "Use fewer, or pass the vectors as a matrix."
        )
    if not count:
        return np.empty((cells, 0))
    check_matrix(cells, count, f"The polynomials of {name}", "Use fewer")
    return np.polynomial.legendre.legvander(np.linspace(-1, 1, cells), count - 1)


def truth_values(given: Any, name: str) -> Array:
    """A mask as a boolean array, in which any number but 0 is true."""
    values = np.atleast_1d(to_numbers(given, name))
    return (values != 0) & ~np.isnan(values)


def _window_cells(wmask: Any, extent: Sequence[int]) -> Array:
    if isinstance(wmask, WindowShape) and wmask.size > min(extent):
        raise ValueError(
            f"{wmask} does not fit the data of shape {tuple(extent)}. Make it smaller."
        )
    cells = (
        wmask._mask(len(extent)) if isinstance(wmask, WindowShape) else truth_values(wmask, "wmask")
    )
    if not cells.any():
        raise ValueError("wmask has no true cell. Mark the cells of the window with True.")
    return cells


def _weights(given: Any, name: str, box: Sequence[int]) -> Array | None:
    if given is None or (isinstance(given, str) and choice(given, name, ["identity"])):
        return None
    count = math.prod(box)
    if np.shape(given) not in ((count,), tuple(box)):
        raise ValueError(
            f"{name} has the shape {np.shape(given)}, but must be a vector of {count} weights. "
            "Matrices of weights are not supported."
        )
    weights = complete_numbers(np.ravel(given, order="F"), name, ndim=1)
    if np.iscomplexobj(weights) or weights.min() < 0 or not 1e-30 < weights.max() < 1e30:
        raise ValueError(
            f"{name}={shown(given)} cannot be used: weights are real and not negative, and the "
            "largest lies between 1e-30 and 1e30. Correct or rescale them."
        )
    return weights


def _without_ones(shape: Sequence[int]) -> list[int]:
    return [side for side in shape if side != 1]
