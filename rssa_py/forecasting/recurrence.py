"""Linear recurrence relations and their roots."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from rssa_py.analysis.roots import modulus_order
from rssa_py.analysis.shift import undetermined
from rssa_py.containers.numbers import complete_numbers
from rssa_py.containers.tables import Frame, numbered_frame
from rssa_py.decomposition.decomposition import Decomposition, model_of
from rssa_py.decomposition.results import PerGroup, per_group
from rssa_py.forecasting.common import require_lags
from rssa_py.support.arguments import choice, flag, other_order, public, real_number
from rssa_py.support.arrays import EPS, Array, read_only, unit_columns
from rssa_py.support.records import ArrayRecord
from rssa_py.support.sizes import check_matrix

#: A subspace counts as vertical when 1 minus its verticality coefficient is below this.
VERTICAL = EPS**0.5


@dataclass(frozen=True, eq=False, repr=False)
class LRR(ArrayRecord):
    """The L - 1 coefficients of a linear recurrence relation. It acts as a NumPy vector.

    They are in time order: the oldest value first or, with `reverse`, the nearest first.
    """

    coefficients: Array
    reverse: bool

    def _array(self) -> Array:
        return self.coefficients

    def __repr__(self) -> str:
        numbers = np.array2string(self.coefficients, threshold=20, separator=", ", prefix="LRR(")
        return f"LRR({numbers}{', reverse=True' if self.reverse else ''})"

    def _caption(self) -> str:
        return f"LRR of order {len(self)}{', reversed' if self.reverse else ''}"

    def to_frame(self) -> Frame:
        """A row for each coefficient."""
        return numbered_frame({"coefficient": self.coefficients}, "term")


@public
@other_order(1, ["eps", "reverse"], lambda args: not isinstance(args[0], Decomposition))
def lrr(
    x: Any,
    groups: Any = None,
    reverse: bool = False,
    *,
    drop: bool = True,
    eps: float = VERTICAL,
    orthonormalize: bool = True,
) -> Any:
    r"""The linear recurrence relation of least norm that the signal of each group obeys.

    Parameters
    ----------
    x : Decomposition or matrix
        A matrix holds a basis of the signal subspace, and is called as ``lrr(x, eps, reverse)``.
    groups : list or dict of groups, optional
        As in `reconstruct`.
    reverse : bool
        Express the first value of a window by the later ones.
    drop : bool
        Return the result of a lone group as it is, not in a mapping.
    eps : float
        There is no relation if :math:`1 - \nu^2` is below this.
    orthonormalize : bool
        False declares the columns of a matrix to be orthonormal already.

    Returns
    -------
    LRR for each group, or a plain vector for a matrix.

    Notes
    -----
    With :math:`\pi` the last row of an orthonormal basis, :math:`\underline{U}` its other rows
    and :math:`\nu^2 = |\pi|^2`, the coefficients are :math:`R = \underline{U} \pi / (1 - \nu^2)`,
    and :math:`x_n = \sum_j R_j x_{n-L+j}`.

    Examples
    --------
    >>> from rssa_py import ssa
    >>> lrr(ssa([2**n + 3**n for n in range(8)], L=3), ["1:2"]).coefficients.round(6).tolist()
    [-6.0, 5.0]
    """
    reverse, eps = flag(reverse, "reverse"), real_number(eps, "eps", 0)
    if not isinstance(x, Decomposition):
        if groups is not None:
            raise TypeError("groups needs a decomposition. For a matrix, select its columns.")
        return coefficients(_basis(x, flag(orthonormalize, "orthonormalize")), reverse, eps)
    model = model_of(x)
    require_lags(model, "A recurrence")
    bases = {name: model.factors.column_basis(g) for name, g in model.groups(groups).items()}
    return per_group(
        {name: LRR(read_only(coefficients(U, reverse, eps)), reverse) for name, U in bases.items()},
        drop,
    )


@public
def roots(x: Any, *, method: str = "companion") -> Array:
    r"""The roots of the characteristic polynomial of a linear recurrence relation.

    Parameters
    ----------
    x : LRR or vector of coefficients
    method : {"companion", "polyroot"}
        Both give the eigenvalues of the companion matrix.

    Returns
    -------
    ndarray
        The :math:`d` complex roots of :math:`\mu^d - \sum_j R_j \mu^{j-1}`, by decreasing modulus.

    Examples
    --------
    >>> roots([-6, 5]).real.round(6).tolist()
    [3.0, 2.0]
    """
    choice(method, "method", ("companion", "polyroot"))
    if isinstance(x, Decomposition | PerGroup):
        raise TypeError("roots takes one recurrence. Call roots(lrr(s, [group])) for one group.")
    relation = complete_numbers(x, "the recurrence", ndim=1)
    order = len(relation)
    check_matrix(order, order, "The companion matrix", "Use parestimate or a smaller L")
    found = np.roots(np.append(1, -relation[::-1]))
    return found[modulus_order(found)] + 0j


def coefficients(basis: Array, reverse: bool = False, eps: float = VERTICAL) -> Array:
    """The relation for an orthonormal basis."""
    edge, others = (basis[0], basis[1:]) if reverse else (basis[-1], basis[:-1])
    slack = 1 - np.vdot(edge, edge).real
    if slack < eps or not slack:
        raise undetermined("The recurrent forecast", basis.shape[1], len(others))
    return others.conj() @ edge / slack


def continue_series(relation: Array, channels: Sequence[Array], drift: Array) -> Array:
    """Apply the relation, adding a value of `drift` at each step. Returns a column per channel."""
    order = len(relation)
    history = recent_values(channels, order, len(drift))
    # Plain numbers are much faster than rows of one.
    rows = history[:, 0] if len(channels) == 1 else history
    for step, added in enumerate(drift):
        rows[order + step] = relation.dot(rows[step : step + order]) + added
    return history[order:].copy()


def recent_values(channels: Sequence[Array], order: int, steps: int) -> Array:
    """A column for each channel: its last `order` values, and room for `steps` more."""
    history = np.zeros((order + steps, len(channels)), channels[0].dtype)
    for column, channel in zip(history.T, channels, strict=True):
        known = min(order, len(channel))
        column[order - known : order] = channel[len(channel) - known :]
    return history


def _basis(x: Any, orthonormalize: bool) -> Array:
    matrix = np.reshape(x, (-1, 1)) if np.ndim(x) == 1 else x
    basis = complete_numbers(matrix, "the first argument, if it is no decomposition", ndim=2)
    if not len(basis):
        raise ValueError("The basis is empty. Pass a matrix with a row for each lag.")
    if not orthonormalize:
        return basis
    if basis.size and np.linalg.matrix_rank(unit_columns(basis)[0]) < basis.shape[1]:
        raise ValueError("The columns of the basis are linearly dependent. Leave some out.")
    return np.linalg.qr(basis)[0]
