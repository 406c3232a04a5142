"""The matrix that shifts a signal subspace by one step."""

from collections.abc import Hashable, Mapping, Sequence
from typing import Any

import numpy as np

from rssa_py.containers.numbers import complete_numbers
from rssa_py.embedding.grid import Grid
from rssa_py.linalg.small import least_squares, total_least_squares
from rssa_py.support.arguments import shown, whole_number
from rssa_py.support.arrays import Array

SUBSPACES = ("column", "row")
SOLVE_METHODS = ("ls", "tls")


def shift_matrix(
    basis: Array, grid: Grid, purpose: str, solve_method: str = "ls", axis: int = 0
) -> Array:
    """The M for which each row of `basis`, times M, is nearest to the row one step later.

    Its eigenvalues are the signal roots. `purpose` names the result in errors.
    """
    earlier, later = grid.stencil([0, 1], axis)
    if not len(earlier) and grid.directions > 1:
        # As in Rssa, an axis of an array along which the window is flat gets roots of 0.
        return np.zeros((basis.shape[1],) * 2, basis.dtype)
    solve = least_squares if solve_method == "ls" else total_least_squares
    try:
        return solve(basis[earlier], basis[later])
    except np.linalg.LinAlgError:
        raise undetermined(purpose, basis.shape[1], len(earlier)) from None


def undetermined(purpose: str, rank: int, lags: int) -> ValueError:
    """The error for a subspace in which the past values do not determine the next one."""
    cause = (
        f"the group has {rank} component(s), but the window length L leaves room for {lags}"
        if rank > lags
        else f"the {rank} component(s) of the group leave the last point of the window free of "
        "the others (verticality 1), as a spike at the end of the series does"
    )
    return ValueError(
        f"{purpose} does not exist: {cause}. Use fewer components, or a window that suits the "
        "rank: L must exceed it, and for rows so must N - L + 1."
    )


def chosen_axes(dimensions: Any, grid: Grid) -> dict[Hashable, int]:
    """Rssa's `dimensions`, the directions to shift in, by name and counted from 0."""
    if dimensions is None:
        dimensions = range(1, grid.directions + 1)
    numbers = dimensions.values() if isinstance(dimensions, Mapping) else np.atleast_1d(dimensions)
    axes = [whole_number(number, "dimensions", 1) - 1 for number in numbers]
    if not axes or max(axes) >= grid.directions:
        raise ValueError(
            f"dimensions={shown(dimensions)} is out of range: the data can be shifted in "
            f"{grid.directions} direction(s), counted from 1. Choose among them, or leave it out."
        )
    if isinstance(dimensions, Mapping):
        return dict(zip(dimensions, axes, strict=True))
    return {"xyztus"[axis] if axis < 6 else f"x_{axis - 5}": axis for axis in axes}


def blend(shifts: Sequence[Array], beta: Any) -> Array:
    """A combination of the shift matrices, whose eigenvectors pair the roots of the directions.

    One number gives the later directions the weights beta, beta^2, ..., and the first what
    is left of 1. A vector gives the weights of the later directions, or of all.
    """
    weights = complete_numbers(np.atleast_1d(beta), "beta", ndim=1)
    if len(weights) == 1:
        weights = weights ** np.arange(1, len(shifts))
    if len(weights) == len(shifts) - 1:
        weights = np.append(1 - weights.sum(), weights)
    if len(weights) != len(shifts):
        raise ValueError(f"beta has {len(weights)} numbers. Give one, or {len(shifts)}.")
    return np.tensordot(weights, shifts, axes=1)
