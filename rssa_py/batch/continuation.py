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
    powers = _powers(shift, L + steps)
    states = (powers.reshape(count, (L + steps) * rank, rank) @ (U.mT @ last)).reshape(
        count, L + steps, rank
    )
    windows = sliding_window_view(states[:, 1:], L, axis=1)
    forecast = np.einsum("nhrl,nlr->nh", windows, U[:, ::-1]) / L
    # Errors enter each step through the vectors, and through the misfit of the shift.
    turned = (np.abs(states) @ subspace.angles[:, :, None])[:, :, 0]
    residual = U[:, 1:] - U[:, :-1] @ shift
    misfit = np.sqrt(np.abs(((residual.mT @ residual) * (states.mT @ states)).sum(axis=(1, 2))))
    misfit += _norms(last - U @ (U.mT @ last))
    sources = (2 * _norms(turned) + _norms(subspace.angles) * misfit) / slack
    # State k gains the sum of P^(k-j) times the error of step j. Cauchy-Schwarz bounds that.
    return forecast, _norms(powers) * sources * np.sqrt(rank / L) + turned.max(axis=1)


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
    relation_error = _norms(subspace.angles) * (1 + _norms(relation)) / slack
    each_step = relation_error * np.sqrt(order) * np.abs(series).max(axis=1)
    each_step += error * np.abs(relation).sum(axis=(1, 2))
    return series[:, order:], each_step * np.abs(response).sum(axis=1)


def _powers(matrices: Array, count: int) -> Array:
    """The powers from 0 to `count` - 1 of each matrix."""
    rank = matrices.shape[1]
    powers = np.empty((len(matrices), count, rank, rank))
    powers[:, 0] = np.eye(rank)
    for k in range(1, count):
        np.matmul(matrices, powers[:, k - 1], out=powers[:, k])
    return powers


def _norms(arrays: Array) -> Array:
    flat = arrays.reshape(len(arrays), -1)
    return np.sqrt(np.vecdot(flat, flat))


def _slack(U: Array) -> Array:
    """One minus the verticality coefficient, or NaN where that is too small to divide by."""
    slack = 1 - (U[:, -1] ** 2).sum(axis=1)
    return np.where(slack > _LEAST_SLACK, slack, np.nan)
