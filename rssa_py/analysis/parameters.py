"""Periods and rates of the signal in a group."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from rssa_py.analysis.shift import SOLVE_METHODS, SUBSPACES, check_dimensions, shift_matrix
from rssa_py.containers.tables import Frame, numbered_frame
from rssa_py.decomposition.decomposition import Decomposition, model_of
from rssa_py.decomposition.results import per_group
from rssa_py.support.alerts import warn
from rssa_py.support.arguments import choice, flag, public
from rssa_py.support.arrays import EPS, Array, read_only

# Makes the median absolute deviation estimate the standard deviation of normal data.
_MAD_FACTOR = 1.4826


@dataclass(frozen=True, eq=False, repr=False)
class SignalRoots:
    """The roots of a signal, which is a sum of terms c * root**n. Time counts observations."""

    roots: Array

    @property
    def periods(self) -> Array:
        """2 pi over the angle of each root: signed, and infinite for a positive real root."""
        angles = np.angle(self.roots)
        turning = np.abs(angles) >= np.sqrt(EPS)
        return np.divide(2 * np.pi, angles, out=np.full(len(angles), np.inf), where=turning)

    @property
    def frequencies(self) -> Array:
        """Cycles per observation, from -0.5 to 0.5."""
        return np.angle(self.roots) / (2 * np.pi)

    @property
    def moduli(self) -> Array:
        """The factor by which each term grows in one step."""
        return np.abs(self.roots)

    @property
    def rates(self) -> Array:
        """The logarithms of the moduli."""
        with np.errstate(divide="ignore"):
            return np.log(self.moduli)

    def __repr__(self) -> str:
        return repr(self.to_frame())

    def to_frame(self) -> Frame:
        """A row for each root."""
        columns = {
            "period": self.periods,
            "frequency": self.frequencies,
            "rate": self.rates,
            "modulus": self.moduli,
            "re": self.roots.real,
            "im": self.roots.imag,
        }
        return numbered_frame(columns, "root")


@public
def parestimate(
    x: Decomposition,
    groups: Any = None,
    method: str = "esprit",
    subspace: str = "column",
    normalize_roots: bool | None = None,
    dimensions: Any = None,
    solve_method: str = "ls",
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
        "pairs" takes groups of two components, and gives one root of modulus 1.
    subspace : {"column", "row"}
        Whether the left or the right vectors are used.
    normalize_roots : bool, optional
        Force the moduli to 1. By default only in Toeplitz SSA.
    dimensions : optional
        The direction to shift in. Series have only the first.
    solve_method : {"ls", "tls"}
        Least squares or total least squares, for ESPRIT.
    drop : bool
        Return the result of a lone group as it is, not in a mapping.

    Returns
    -------
    SignalRoots, for each group
        By decreasing modulus, with the positive period first in each conjugate pair.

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
    if normalize_roots is None:
        normalize_roots = model.recipe.kind.stationary
    normalize = flag(normalize_roots, "normalize_roots")
    grid = model.embedding.positions if by_rows else model.embedding.window
    check_dimensions(dimensions, grid)
    results = {}
    for name, group in model.groups(groups).items():
        basis = model.factors.row_basis(group) if by_rows else model.factors.column_basis(group)
        if by_pairs:
            roots = _polygon_root(*(basis[cells] for cells in grid.stencil([0, 1, 2])))
        else:
            shift = shift_matrix(basis, grid, "The ESPRIT estimate", solve_method)
            roots = by_modulus(np.linalg.eigvals(shift))
        if normalize:
            roots = np.exp(1j * np.angle(roots))
        results[name] = SignalRoots(read_only(roots))
    return per_group(results, drop)


def by_modulus(roots: Array) -> Array:
    """Complex roots by decreasing modulus, the upper root of a conjugate pair first."""
    return roots[np.lexsort((-roots.imag, np.abs(np.angle(roots)), -np.abs(roots)))].astype(complex)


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
