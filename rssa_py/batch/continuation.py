"""Forecasts of a stack of series. Each comes with a bound on what rounding grows into."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from rssa_py.batch.subspaces import Subspace, averaged
from rssa_py.support.arrays import Array

# Nearer than this to verticality, the ordinary functions decide whether a forecast exists.
_LEAST_SLACK = 1e-3


def vector(subspace: Subspace, steps: int) -> tuple[Array, Array]:
    """Advance the state z of the last lagged vector by the shift matrix P, and average."""
    U, last = subspace.U, subspace.X[:, :, -1:]
    (count, L, rank), edge, slack = U.shape, U[:, -1:], _slack(U)
    # The least-squares shift, with (I - e e^T)^-1 = I + e e^T / slack for the last row e.
    overlap = U[:, :-1].mT @ U[:, 1:]
    shift = overlap + edge.mT @ (edge @ overlap) / slack[:, None, None]
    power, state = np.broadcast_to(np.eye(rank), shift.shape), U.mT @ last
    states, squared_powers = np.empty((count, L + steps, rank)), np.zeros(count)
    for step in range(L + steps):
        states[:, step] = (power @ state)[:, :, 0]
        squared_powers += np.einsum("nij,nij->n", power, power)
        power = shift @ power
    windows = sliding_window_view(states[:, 1:], L, axis=1)
    forecast = np.einsum("nhrl,nlr->nh", windows, U[:, ::-1]) / L
    # An error E in P adds the sum of P^(k-1-j) E P^j z to state k. Cauchy-Schwarz bounds that.
    sources = np.linalg.norm(states, axis=(1, 2)) * 2 / slack + np.linalg.norm(last, axis=(1, 2))
    return forecast, subspace.angle * np.sqrt(squared_powers) * sources * np.sqrt(rank / L)


def recurrent(subspace: Subspace, steps: int) -> tuple[Array, Array]:
    """Continue the reconstruction by its linear recurrence."""
    U, slack = subspace.U, _slack(subspace.U)
    count, order = len(U), U.shape[1] - 1
    relation = (U[:, :-1] @ U[:, -1:].mT) / slack[:, None, None]
    fitted, error = averaged(subspace)
    # Beside each series runs the response to a unit impulse, which is how any error spreads.
    history = np.zeros((count, 2, order + steps))
    history[:, 0, :order], history[:, 1, order - 1] = fitted[:, -order:], 1
    for step in range(steps):
        history[:, :, order + step] = (history[:, :, step : step + order] @ relation)[:, :, 0]
    series, response = history[:, 0], history[:, 1]
    relation_error = subspace.angle * (1 + np.linalg.norm(relation, axis=(1, 2))) / slack
    each_step = relation_error * np.sqrt(order) * np.abs(series).max(axis=1)
    each_step += error * np.abs(relation).sum(axis=(1, 2))
    return series[:, order:], each_step * np.abs(response).sum(axis=1)


def _slack(U: Array) -> Array:
    """One minus the verticality coefficient, or NaN where that is too small to divide by."""
    slack = 1 - (U[:, -1] ** 2).sum(axis=1)
    return np.where(slack > _LEAST_SLACK, slack, np.nan)
