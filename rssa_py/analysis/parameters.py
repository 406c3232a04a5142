"""Periods and rates of the signal in a group."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from rssa_py.analysis.amplitudes import Amplitudes
from rssa_py.analysis.roots import FieldRoots, SignalRoots, modulus_order
from rssa_py.analysis.shift import SOLVE_METHODS, SUBSPACES, blend, chosen_axes, shift_matrix
from rssa_py.decomposition.decomposition import Decomposition, model_of
from rssa_py.decomposition.results import per_group
from rssa_py.support.alerts import warn
from rssa_py.support.arguments import choice, flags, public
from rssa_py.support.arrays import EPS, Array, read_only

# Makes the median absolute deviation estimate the standard deviation of normal data.
_MAD_FACTOR = 1.4826


@public
def parestimate(
    x: Decomposition,
    groups: Any = None,
    method: str = "esprit",
    subspace: str = "column",
    normalize_roots: Any = None,
    dimensions: Any = None,
    solve_method: str = "ls",
    pairing_method: str = "diag",
    beta: Any = 8,
    *,
    drop: bool = True,
) -> Any:
    r"""Estimate the periods and growth rates of the signal in each group.

    Parameters
    ----------
    x : Decomposition
    groups : list or dict of groups, optional
        As in `reconstruct`.
    method : {"esprit", "pairs"}
        "pairs" takes groups of two components of real series, and gives one root of modulus 1.
    subspace : {"column", "row"}
        Whether the left or the right vectors are used.
    normalize_roots : bool, or one for each axis, optional
        Force the moduli to 1. By default in Toeplitz SSA, and along circular axes.
    dimensions : int, list or dict, optional
        The axes of an array to estimate along, counted from 1. By default all.
    solve_method : {"ls", "tls"}
        Least squares or total least squares, for ESPRIT.
    pairing_method : {"diag", "memp"}
        How the roots of several axes are paired: by diagonalising every shift matrix with the
        eigenvectors of their combination, or by matching its own eigenvectors to those.
    beta : float or vector
        The weight of the second axis in that combination; the first has 1 - beta.
    drop : bool
        Return the result of a lone group as it is, not in a mapping.

    Returns
    -------
    SignalRoots, for each group
        By decreasing modulus, with the positive period first in each conjugate pair. It also
        has their `amplitudes` and `phases`. Several axes give a mapping of these, "x", "y", ...

    Notes
    -----
    ESPRIT solves :math:`\underline{U} M \approx \overline{U}`, for a basis without its last
    and without its first row. The roots are the eigenvalues of :math:`M`. "pairs" draws the
    two vectors as a polygon, and takes the median angle between its successive sides.

    Examples
    --------
    >>> from rssa_py import datasets, ssa
    >>> parestimate(ssa(datasets.co2, L=120), ["2:3"]).periods.round(3).tolist()
    [12.007, -12.007]
    """
    model = model_of(x)
    by_pairs = choice(method, "method", ("esprit", "pairs")) == "pairs"
    by_rows = choice(subspace, "subspace", SUBSPACES) == "row"
    solve_method = choice(solve_method, "solve_method", SOLVE_METHODS)
    own_values = choice(pairing_method, "pairing_method", ("diag", "memp")) == "memp"
    grid = model.embedding.positions if by_rows else model.embedding.window
    axes = chosen_axes(dimensions, grid)
    if normalize_roots is None:
        normalize_roots = model.recipe.kind.stationary or model.geometry.circular
    normalize = flags(normalize_roots, "normalize_roots", grid.directions)
    if by_pairs and (grid.directions > 1 or np.iscomplexobj(model.values)):
        raise ValueError("method='pairs' is for real series. Use method='esprit'.")
    results = {}
    for name, group in model.groups(groups).items():
        basis = model.factors.row_basis(group) if by_rows else model.factors.column_basis(group)
        if by_pairs:
            found = [_polygon_root(*(basis[cells] for cells in grid.stencil([0, 1, 2])))]
        else:
            purpose = "The ESPRIT estimate"
            shifts = [shift_matrix(basis, grid, purpose, solve_method, a) for a in axes.values()]
            found = _paired_roots(shifts, beta, own_values)
        by_axis = {
            axis: read_only(np.exp(1j * np.angle(roots)) if normalize[axis] else roots + 0j)
            for axis, roots in zip(axes.values(), found, strict=True)
        }
        fit = Amplitudes(model, group, by_axis)
        records = {label: SignalRoots(by_axis[axis], fit) for label, axis in axes.items()}
        results[name] = FieldRoots(records) if len(records) > 1 else records.popitem()[1]
    return per_group(results, drop)


def _paired_roots(shifts: Sequence[Array], beta: Any, own_values: bool) -> list[Array]:
    """The eigenvalues of each shift matrix, ordered so that those of one term line up."""
    values, vectors = np.linalg.eig(blend(shifts, beta))
    order = modulus_order(values)
    if len(shifts) == 1:
        return [values[order]]
    vectors = vectors[:, order]
    inverse = np.linalg.pinv(vectors)
    if not own_values:
        return [np.einsum("ij,jk,ki->i", inverse, shift, vectors) for shift in shifts]
    return [own[_matching(np.abs(inverse @ basis))] for own, basis in map(np.linalg.eig, shifts)]


def _matching(likeness: Array) -> Array:
    """A column for each row, taking the largest remaining entry first, as Rssa does."""
    columns = np.empty(len(likeness), np.intp)
    for _ in columns:
        row, column = np.unravel_index(likeness.argmax(), likeness.shape)
        columns[row], likeness[row], likeness[:, column] = column, -1, -1
    return columns


def _polygon_root(first: Array, second: Array, third: Array) -> Array:
    """The root from the turns of a polygon, given each three successive corners."""
    if first.shape[1] != 2:
        raise ValueError(
            f"method='pairs' takes groups of two components, but one has {first.shape[1]}. "
            "Write a pair as [[2, 3]], or use method='esprit'."
        )
    incoming, outgoing = second - first, third - second
    lengths = np.linalg.norm(incoming, axis=1) * np.linalg.norm(outgoing, axis=1)
    if not lengths.any():
        raise ValueError(
            "method='pairs' needs vectors that turn, over at least 3 points. "
            "Choose a longer window, or another pair."
        )
    turns = (incoming * outgoing).sum(axis=1)[lengths > 0] / lengths[lengths > 0]
    turns = np.clip(turns, -1, 1)
    periods = 2 * np.pi / np.maximum(np.arccos(turns), EPS)
    typical = np.median(periods)
    if _MAD_FACTOR * np.median(np.abs(periods - typical)) > 0.3 * typical:
        warn(
            "The angles of the pair vary widely, so its period is unreliable. Check that the two "
            "components form one harmonic, or use method='esprit'."
        )
    return np.exp(1j * np.arccos([np.median(turns)]))
