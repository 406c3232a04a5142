"""Hankel and Toeplitz matrices on their own: formed, or known through their products."""

import functools
from typing import Any

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from rssa_py.containers.numbers import complete_numbers, to_numbers
from rssa_py.containers.real import require_squares
from rssa_py.containers.regular import check_times
from rssa_py.containers.unpack import unpack_array
from rssa_py.decomposition import options
from rssa_py.decomposition.covariance import lag_covariances
from rssa_py.decomposition.factors import MatrixSource
from rssa_py.embedding.geometry import Geometry
from rssa_py.embedding.series import window_length
from rssa_py.embedding.tiling import hankel_weights
from rssa_py.linalg.toeplitz import SymmetricToeplitz
from rssa_py.support.arguments import flag, public
from rssa_py.support.arrays import Array, rescaled
from rssa_py.support.sizes import check_result
from rssa_py.toolbox.implicit import ImplicitMatrix


@public
def hankel(X: Any, L: int | None = None) -> Array:
    """Form the trajectory matrix of a series, or average the antidiagonals of a matrix.

    Parameters
    ----------
    X : series or matrix
        A matrix is averaged if no `L` is given, and is otherwise read column by column.
    L : int, optional
        The window length, by default half the series.

    Examples
    --------
    >>> hankel([1, 2, 3, 4], L=2).tolist()
    [[1.0, 2.0, 3.0], [2.0, 3.0, 4.0]]
    >>> hankel([[1, 2], [4, 5]]).tolist()
    [1.0, 3.0, 5.0]
    """
    values = to_numbers(X, "X")
    if not values.size:
        raise ValueError("X is empty. Pass at least one number.")
    if values.ndim != 2 or L is not None:
        check_times(X)
        series = values.ravel(order="F")
        rows = window_length(L, [len(series)])
        columns = len(series) - rows + 1
        check_result(rows, columns, "The trajectory matrix", "Use new_hmat, which never forms it")
        return sliding_window_view(series, columns).copy()
    wide = values if values.shape[0] <= values.shape[1] else values.T
    sums = np.zeros(sum(wide.shape) - 1, wide.dtype)
    for start, row in enumerate(wide):
        sums[start : start + len(row)] += row
    return sums / hankel_weights(len(sums), len(wide))


@public
def new_hmat(
    F: Any,
    L: int | None = None,
    circular: bool = False,
    wmask: Any = None,
    fmask: Any = None,
    weights: Any = None,
    fft_plan: None = None,
) -> ImplicitMatrix:
    """The trajectory matrix of a series, multiplied by FFT and never formed.

    Parameters
    ----------
    F, L, circular, wmask
        As `x`, `L`, `circular` and `wmask` in `ssa`.
    fmask : boolean vector, optional
        The positions of the window to keep. By default all that meet no missing value.
    weights : vector, optional
        Points of weight 0 count as missing.
    fft_plan : None
        Plans are made as needed.

    Examples
    --------
    >>> (new_hmat([1, 2, 3, 4], L=2) @ [1, 0, 1]).round(9).tolist()
    [4.0, 6.0]
    """
    _refuse_plan(fft_plan)
    check_times(F)
    values = unpack_array(np.ravel(to_numbers(F, "F"), order="F"))[0]
    geometry = options.series_geometry([len(values)], L, wmask, circular)
    return ImplicitMatrix("hmat", _trajectory(values, geometry, fmask, weights))


@public
def new_hbhmat(
    F: Any,
    L: Any = None,
    wmask: Any = None,
    fmask: Any = None,
    weights: Any = None,
    circular: Any = False,
) -> ImplicitMatrix:
    """The Hankel-block-Hankel trajectory matrix of an array. The arguments are as in `new_hmat`.

    Examples
    --------
    >>> new_hbhmat(np.ones((5, 4)), L=(2, 2)).shape
    (4, 12)
    """
    values, _, shape = unpack_array(F)
    geometry = options.field_geometry(shape, L, wmask, circular)
    return ImplicitMatrix("hbhmat", _trajectory(values, geometry, fmask, weights))


@public
def new_tmat(
    F: Any, L: int | None = None, circular: bool = False, fft_plan: None = None
) -> ImplicitMatrix:
    """The L x L lag-covariance matrix of Toeplitz SSA, multiplied by FFT and never formed.

    Entry (i, j) is the uncentred mean of the products of values abs(i - j) apart.

    Examples
    --------
    >>> np.asarray(new_tmat([1, 2, 3], L=2)).round(3).tolist()
    [[4.667, 4.0], [4.0, 4.667]]
    """
    _refuse_plan(fft_plan)
    values = complete_numbers(F, "F", ndim=1)
    if np.iscomplexobj(values) or not len(values):
        raise ValueError("A lag-covariance matrix needs a real series of at least one number.")
    check_times(F)
    require_squares(values, 1.3e154, "its covariances")
    order, (values, scale) = window_length(L, [len(values)]), rescaled(values)
    lags = lag_covariances(values, order, flag(circular, "circular"))
    build = functools.partial(SymmetricToeplitz, lags)
    return ImplicitMatrix("tmat", MatrixSource(build, (order, order), scale * scale))


def _trajectory(values: Array, geometry: Geometry, fmask: Any, weights: Any) -> MatrixSource:
    geometry = options.with_mask(geometry, weights)
    positions = None if fmask is None else options.truth_values(fmask, "fmask").ravel(order="F")
    if positions is not None and len(positions) != np.prod(geometry.moves):
        raise ValueError(f"fmask must have the shape {geometry.moves}, an entry for each position.")
    embedding = geometry.embedding(~np.isnan(values), positions)
    if positions is not None and embedding.shape[1] < positions.sum():
        raise ValueError("fmask keeps windows that meet a missing value. Unmark them.")
    return MatrixSource.of(embedding, values)


def _refuse_plan(plan: object) -> None:
    if plan is not None:
        raise ValueError("fft_plan cannot be given: plans are made as needed. Leave it out.")
