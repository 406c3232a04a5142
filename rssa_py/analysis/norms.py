"""The size of a series and of its components."""

from typing import Any

import numpy as np

from rssa_py.containers.numbers import complete_numbers
from rssa_py.containers.regular import check_times
from rssa_py.decomposition.decomposition import Decomposition, model_of
from rssa_py.decomposition.groups import parse_sequence
from rssa_py.embedding.series import window_length
from rssa_py.embedding.tiling import hankel_weights
from rssa_py.support.arguments import public
from rssa_py.support.arrays import Array, norm


@public
def wnorm(x: Any, L: int | None = None) -> float:
    r"""The Frobenius norm of the trajectory matrix.

    Parameters
    ----------
    x : Decomposition or series
        A series may be real or complex.
    L : int, optional
        For a series only: the window length, by default half its length.

    Notes
    -----
    :math:`\|x\|_w^2 = \sum_t w_t |x_t|^2`, where :math:`w_t = \min(t, L, K, N - t + 1)`.

    Examples
    --------
    >>> round(wnorm([1, 2, 4], L=2), 12)
    5.0
    """
    if isinstance(x, Decomposition):
        refuse_own_window(L=L)
        model = model_of(x)
        return model.wnorm(model.values)
    values = complete_numbers(x, "the series", ndim=1)
    check_times(x)
    return norm(np.sqrt(series_weights(len(values), L)) * values)


@public
def contributions(x: Decomposition, idx: Any = None) -> Array:
    r"""The share of each component in the squared norm of the trajectory matrix.

    Parameters
    ----------
    x : Decomposition
    idx : int, list or str, optional
        The components, counted from 1. By default all that `sigma` holds.

    Returns
    -------
    ndarray
        :math:`\sigma_i^2 / \|x\|_w^2`: shares of the whole, not percentages. NaN if the data
        is all zeros. With weights, both norms are weighted.

    Examples
    --------
    >>> from rssa_py import ssa
    >>> contributions(ssa(range(1, 9), L=4), "1:2").round(4).tolist()
    [0.9955, 0.0045]
    """
    model = model_of(x)
    indices = np.arange(model.nsigma) if idx is None else parse_sequence(idx, model.factors.limit)
    return model.shares(indices)


def series_weights(N: int, L: object) -> Array:
    """The weights for a bare series, with the user's window length checked."""
    if N == 0:
        raise ValueError("The series is empty. Pass at least one number.")
    return hankel_weights(N, window_length(L, [N]))


def refuse_own_window(**arguments: Any) -> None:
    """Raise if a window or weights come with a decomposition, which has its own."""
    for name, value in arguments.items():
        if value is not None:
            raise TypeError(
                f"{name} is for bare series: a decomposition has its own window. Leave {name} out."
            )
