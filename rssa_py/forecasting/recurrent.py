"""The recurrent forecast."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from rssa_py.analysis.shift import undetermined
from rssa_py.decomposition.decomposition import Decomposition, model_of
from rssa_py.decomposition.model import Model
from rssa_py.decomposition.results import per_group
from rssa_py.embedding.series import split
from rssa_py.forecasting.common import Continued, Request, require_plain
from rssa_py.forecasting.recurrence import VERTICAL, coefficients, continue_series, recent_values
from rssa_py.forecasting.states import by_columns
from rssa_py.support.arguments import other_order, public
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
    newdata: Any = None,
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
    By columns, :math:`y_n = \sum_j R_j y_{n-L+j}` with the coefficients of `lrr`. By rows, let
    :math:`W` hold the last row of each channel's block of right vectors, and :math:`Q` the other
    rows. The next values are :math:`(I - W W^T)^{-1} W Q^T z`, where :math:`z` joins the last
    :math:`K_c - 1` values of each channel. Components of a row projector
    stay out of the relation, and add a drift to it.

    Examples
    --------
    >>> from rssa_py import datasets, ssa
    >>> rforecast(ssa(datasets.co2, L=120), ["1:6"], len=2).round(2)
    1998-01-01    364.70
    1998-02-01    365.53
    Freq: MS, Name: co2, dtype: float64
    """
    model = model_of(x)
    request = Request.checked(
        model,
        len,
        direction,
        only_new,
        drop_attributes,
        reverse=reverse,
        base=base,
        newdata=newdata,
    )
    return per_group(request.results(model, recurrent_forecast, groups), drop)


def recurrent_forecast(model: Model, request: Request, group: Indices) -> Continued:
    """The past is forecast as the future of the mirrored series."""
    old, time = _start(model, request, group), slice(None, None, -1 if request.reverse else 1)
    channels = [channel[time] for channel in old]
    if request.by_rows:
        blocks = split(model.factors.row_basis(group), model.geometry.moves)
        new = _by_rows([block[time] for block in blocks], channels, request.steps)
    else:
        relation = coefficients(
            model.factors.column_basis(group[group >= model.special.rows])[time]
        )
        if any(np.isnan(channel[len(channel) - len(relation) :]).any() for channel in channels):
            raise ValueError(
                f"The forecast starts from {len(relation)} values, and some of them are missing. "
                "Fill the gaps first with gapfill, or choose a smaller L."
            )
        new = continue_series(relation, channels, _drift(model, request, group, relation, time))
    return Continued(old, [channel[time] for channel in new.T])


def _start(model: Model, request: Request, group: Indices) -> list[Array]:
    if request.newdata is None:
        return model.channels(model.values if request.from_original else model.series(group))
    if not request.from_original:
        return [channel.series() for channel in by_columns(model, group, request.newdata)]
    pairs = zip(model.channels(model.values), request.newdata, strict=True)
    return [np.concatenate(pair) for pair in pairs]


def _drift(model: Model, request: Request, group: Indices, relation: Array, time: slice) -> Array:
    """What the relation fails to predict of the row projector's components, continued in time."""
    count = model.special.rows
    projected = np.arange(count) if request.from_original else np.sort(group[group < count])
    if not len(projected):
        return np.zeros(request.steps)
    require_plain(model, "A forecast with a row projector", "no row projector")
    triples = model.factors.triples(projected)
    rows = triples.V.conj()[time]
    errors = rows @ (triples.sigma * (np.append(-relation, 1) @ triples.U[time]))
    skipped = len(request.newdata[0]) if request.newdata else 0
    own_relation = coefficients(np.linalg.qr(rows)[0])
    return continue_series(own_relation, [errors], np.zeros(skipped + request.steps))[skipped:, 0]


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
    history = recent_values(channels, order, steps)
    for step in range(steps):
        history[order + step] = gain @ (projection @ history[step : step + order].ravel())
    return history[order:].copy()
