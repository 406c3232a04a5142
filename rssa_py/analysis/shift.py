"""The matrix that shifts a signal subspace by one step."""

from typing import Any

import numpy as np

from rssa_py.embedding.grid import Grid
from rssa_py.linalg.small import least_squares, total_least_squares
from rssa_py.support.arguments import shown, whole_number
from rssa_py.support.arrays import Array

SUBSPACES = ("column", "row")
SOLVE_METHODS = ("ls", "tls")


def shift_matrix(basis: Array, grid: Grid, purpose: str, solve_method: str = "ls") -> Array:
    """The M for which each row of `basis`, times M, is nearest to the row one step later.

    Its eigenvalues are the signal roots. `purpose` names the result in errors.
    """
    earlier, later = grid.stencil([0, 1])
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


def check_dimensions(dimensions: Any, grid: Grid) -> None:
    """Check Rssa's `dimensions`, the directions to shift in, counted from 1."""
    if dimensions is None:
        return
    for dimension in dimensions if np.iterable(dimensions) else [dimensions]:
        if whole_number(dimension, "dimensions", 1) > grid.directions:
            raise ValueError(
                f"dimensions={shown(dimensions)} is out of range: the data can be shifted in "
                f"{grid.directions} direction(s). Leave it out."
            )
