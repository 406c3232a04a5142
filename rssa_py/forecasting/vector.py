"""The vector forecast."""

from typing import Any

import numpy as np

from rssa_py.analysis.shift import shift_matrix
from rssa_py.decomposition.decomposition import Decomposition, model_of
from rssa_py.decomposition.model import Model
from rssa_py.decomposition.results import per_group
from rssa_py.forecasting.common import Continued, Request, require_plain
from rssa_py.forecasting.states import Factored, by_columns, by_rows, projector_shift
from rssa_py.linalg.small import least_squares, orbit, orbit_readings, polynomial_at
from rssa_py.support.arguments import other_order, public
from rssa_py.support.arrays import Array, Indices, rescaled


@public
@other_order(3, ["direction", "only_new"], lambda args: isinstance(args[3], str))
def vforecast(
    x: Decomposition,
    groups: Any = None,
    len: int = 1,
    only_new: bool = True,
    *,
    direction: str | None = None,
    newdata: Any = None,
    drop: bool = True,
    drop_attributes: bool = False,
    cache: bool = True,
) -> Any:
    r"""Continue the lagged vectors of each group within their subspace, and average them.

    Parameters
    ----------
    x : Decomposition
    groups : list or dict of groups, optional
        As in `reconstruct`: ``["1:6"]`` is one forecast, and ``"1:6"`` is six.
    len : int
        The number of new values.
    only_new : bool
        False puts the fitted series before them. Its last values are averaged with the new
        vectors, so they differ from those of `reconstruct`.
    direction : {"row", "column"}, optional
        For MSSA, where it may also follow `len` by position: whether the trajectory matrix
        gains rows, the default, or columns.
    newdata : series, or channels like the data, optional
        Values observed since the data, of any length. The forecast starts at their end, and
        nothing is decomposed again: their lagged vectors are projected on the known components.
    drop : bool
        Return the result of a lone group as it is, not in a mapping.
    drop_attributes : bool
        Return plain arrays.
    cache : bool
        Has no effect.

    Returns
    -------
    For each group, a series in the container of the data, with its time index continued.
    Each channel continues from its own last value.

    Notes
    -----
    The last column of the group's matrix is :math:`U z`. Further columns are :math:`U P^k z`
    with :math:`P = \underline{U}^+ \overline{U}`, where the bars drop the last and the first
    row. The forecast holds the antidiagonal means of the longer matrix.

    Examples
    --------
    >>> from rssa_py import datasets, ssa
    >>> vforecast(ssa(datasets.co2, L=120), ["1:6"], len=2).round(2)
    1998-01-01    364.55
    1998-02-01    365.34
    Freq: MS, Name: co2, dtype: float64
    """
    model = model_of(x)
    request = Request.checked(model, len, direction, only_new, drop_attributes, newdata=newdata)
    return per_group(request.results(model, vector_forecast, groups), drop)


def vector_forecast(model: Model, request: Request, group: Indices) -> Continued:
    """Let the states of each channel run on."""
    require_plain(model, "The vector forecast", "rforecast")
    if request.reverse or request.from_original:
        raise ValueError("reverse and base are for the recurrent forecast. Leave them out.")
    group = np.sort(group)
    if request.by_rows:
        rows = model.factors.right(group).conj()
        step = shift_matrix(rows, model.embedding.positions, "The vector forecast").T
        channels = by_rows(model, group, request.newdata)
    else:
        step, channels = _column_step(model, group), by_columns(model, group, request.newdata)
    new = [_new_values(channel, step, request.steps) for channel in channels]
    return Continued([] if request.only_new else [_old_values(c, step) for c in channels], new)


def _column_step(model: Model, group: Indices) -> Array:
    """The matrix that takes a state to the next one, for a sorted group.

    The states of a row projector follow their own polynomials. The others are those that best
    let the next lagged vector overlap the last.
    """
    count = int((group < model.special.rows).sum())
    U = model.factors.left(group[count:])
    free = shift_matrix(U, model.embedding.window, "The vector forecast").T
    if not count:
        return free
    fixed = model.factors.triples(group[:count])
    sizes = np.where(fixed.sigma > 0, fixed.sigma, fixed.sigma.max() or 1.0)
    own = projector_shift(model, fixed.V) * (sizes / sizes[:, None])
    coupling = least_squares(U[:-1], fixed.U[1:] - fixed.U[:-1] @ own.T).T
    return np.block([[own, coupling], [np.zeros((len(free), count)), free]])


def _new_values(channel: Factored, step: Array, count: int) -> Array:
    """Past the data every antidiagonal is full, so its mean is one linear map of a state."""
    readout = polynomial_at(channel.basis[::-1], step.T) / len(channel.basis)
    state, scale = rescaled(channel.states[-1])
    return orbit_readings(step, state, count, readout) * scale


def _old_values(channel: Factored, step: Array) -> Array:
    """The means of the antidiagonals that begin among the known states."""
    basis, states = channel
    longer = np.concatenate([states, orbit(step, states[-1], len(basis) - 1)])
    return Factored(basis, longer).series()[: len(longer)]
