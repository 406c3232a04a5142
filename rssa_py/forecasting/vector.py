"""The vector forecast."""

from typing import Any

import numpy as np

from rssa_py.analysis.shift import shift_matrix
from rssa_py.decomposition.decomposition import Decomposition, model_of
from rssa_py.decomposition.results import per_group
from rssa_py.embedding.series import SeriesEmbedding
from rssa_py.forecasting.common import Request
from rssa_py.linalg.small import orbit, polynomial_at
from rssa_py.linalg.triples import Triples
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
    drop: bool = True,
    drop_attributes: bool = False,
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
    drop : bool
        Return the result of a lone group as it is, not in a mapping.
    drop_attributes : bool
        Return plain arrays.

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
    request = Request.checked(model, len, direction, only_new, drop_attributes)
    with np.errstate(over="ignore", invalid="ignore"):
        results = {name: _forecast(request, group) for name, group in model.groups(groups).items()}
    return per_group(results, drop)


def _forecast(request: Request, group: Indices) -> Any:
    """Write each channel's matrix as basis @ states.T, and let the states run on."""
    embedding, triples = request.embedding, request.model.factors.triples(group)
    sigma, scale = rescaled(triples.sigma)
    U, V = triples.U, triples.V.conj()
    if request.by_rows:
        shift = shift_matrix(V, embedding.positions, "The vector forecast")
        states = U * sigma
        channels = [(block, states) for block in embedding.column_blocks(V)]
    else:
        shift = shift_matrix(U, embedding.window, "The vector forecast")
        channels = [(U, block) for block in embedding.column_blocks(V * sigma)]
    new = [scale * _new_values(*channel, shift.T, request.steps) for channel in channels]
    old = [] if request.only_new else [scale * _old_values(*pair, shift.T) for pair in channels]
    return request.result(old, new)


def _new_values(basis: Array, states: Array, step: Array, count: int) -> Array:
    """Past the data every antidiagonal is full, so its mean is one linear map of a state."""
    readout = polynomial_at(basis[::-1], step.T) / len(basis)
    return orbit(step, states[-1], count) @ readout


def _old_values(basis: Array, states: Array, step: Array) -> Array:
    """The means of the antidiagonals that begin among the known states."""
    L, N = len(basis), len(basis) + len(states) - 1
    longer = np.concatenate([states, orbit(step, states[-1], L - 1)])
    triples = Triples(np.ones(basis.shape[1]), basis, longer.conj())
    return SeriesEmbedding([N + L - 1], L).average(triples)[:N]
