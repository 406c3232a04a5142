"""The recurrent forecast."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from rssa_py.analysis.shift import undetermined
from rssa_py.decomposition.decomposition import Decomposition, model_of
from rssa_py.decomposition.results import per_group
from rssa_py.forecasting.common import Request
from rssa_py.forecasting.recurrence import VERTICAL, coefficients
from rssa_py.support.arguments import choice, flag, other_order, public
from rssa_py.support.arrays import Array, Indices


@public
@other_order(4, ["direction", "only_new"], lambda args: isinstance(args[4], str))
def rforecast(
    x: Decomposition,
    groups: Any = None,
    len: int = 1,
    base: str = "reconstructed",
    only_new: bool = True,
    reverse: bool = False,
    *,
    direction: str | None = None,
    drop: bool = True,
    drop_attributes: bool = False,
    cache: bool = True,
) -> Any:
    r"""Continue the series of each group by its linear recurrence relation.

    Parameters
    ----------
    x : Decomposition
    groups : list or dict of groups, optional
        As in `reconstruct`: ``["1:6"]`` is one forecast, and ``"1:6"`` is six.
    len : int
        The number of new values.
    base : {"reconstructed", "original"}
        The series from which the recurrence starts.
    only_new : bool
        False puts that series before the new values.
    reverse : bool
        Continue into the past.
    direction : {"row", "column"}, optional
        For MSSA, where it may also follow `base` by position. "row", the default, advances all
        channels together; "column" applies one relation to each.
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
    By columns, :math:`y_n = \sum_j R_j y_{n-L+j}` with the coefficients of `lrr`. By rows, let
    :math:`W` hold the last row of each channel's block of right vectors, and :math:`Q` the other
    rows. The next values are :math:`(I - W W^T)^{-1} W Q^T z`, where :math:`z` joins the last
    :math:`K_c - 1` values of each channel.

    Examples
    --------
    >>> from rssa_py import datasets, ssa
    >>> rforecast(ssa(datasets.co2, L=120), ["1:6"], len=2).round(2)
    1998-01-01    364.70
    1998-02-01    365.53
    Freq: MS, Name: co2, dtype: float64
    """
    model = model_of(x)
    request = Request.checked(model, len, direction, only_new, drop_attributes)
    original = choice(base, "base", ("reconstructed", "original")) == "original"
    reverse = flag(reverse, "reverse")
    results = {}
    for name, group in model.groups(groups).items():
        old = request.embedding.channels(model.values if original else model.series(group))
        results[name] = request.result(old, _continuation(request, group, old, reverse), reverse)
    return per_group(results, drop)


def _continuation(
    request: Request, group: Indices, old: Sequence[Array], reverse: bool
) -> list[Array]:
    """The new values of each channel. The past is the future of the mirrored series."""
    factors, time = request.model.factors, slice(None, None, -1 if reverse else 1)
    channels = [channel[time] for channel in old]
    with np.errstate(over="ignore", invalid="ignore"):
        if request.by_rows:
            blocks = request.embedding.column_blocks(factors.row_basis(group))
            new = _by_rows([block[time] for block in blocks], channels, request.steps)
        else:
            new = _by_columns(factors.column_basis(group)[time], channels, request.steps)
    return [channel[time] for channel in new.T]


def _by_columns(basis: Array, channels: Sequence[Array], steps: int) -> Array:
    relation = coefficients(basis)
    order = len(relation)
    history = _history(channels, order, steps)
    for step in range(steps):
        history[order + step] = np.dot(relation, history[step : step + order])
    return history[order:].copy()


def _by_rows(blocks: Sequence[Array], channels: Sequence[Array], steps: int) -> Array:
    edge = np.array([block[-1] for block in blocks])
    rank, order = edge.shape[1], max(len(block) for block in blocks) - 1
    # (I - W W^H)^-1 W = W (I - W^H W)^-1, and the rank is usually below the channel count.
    slack = np.eye(rank) - edge.conj().T @ edge
    if np.linalg.eigvalsh(slack).min(initial=1.0) < VERTICAL:
        raise undetermined("The recurrent forecast", rank, sum(len(b) - 1 for b in blocks))
    gain = edge @ np.linalg.inv(slack)
    # The other rows, laid out like a window of the history: by time, then by channel.
    lagged = np.zeros((rank, order, len(blocks)), edge.dtype)
    for channel, block in enumerate(blocks):
        lagged[:, order - len(block) + 1 :, channel] = block[:-1].conj().T
    projection = lagged.reshape(rank, order * len(blocks))
    history = _history(channels, order, steps)
    for step in range(steps):
        history[order + step] = gain @ (projection @ history[step : step + order].ravel())
    return history[order:].copy()


def _history(channels: Sequence[Array], order: int, steps: int) -> Array:
    """A column for each channel: its last `order` values, and room for `steps` more."""
    history = np.zeros((order + steps, len(channels)), channels[0].dtype)
    for column, channel in zip(history.T, channels, strict=True):
        known = min(order, len(channel))
        column[order - known : order] = channel[len(channel) - known :]
    return history
