"""`ssa`: from the user's data and arguments to a decomposition."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from rssa_py.containers.unpack import layout, unpack
from rssa_py.decomposition.decomposition import Decomposition
from rssa_py.decomposition.groups import too_many_components
from rssa_py.decomposition.model import Model
from rssa_py.decomposition.recipe import KINDS, SOLVERS, Kind, Recipe, stopping_rule
from rssa_py.embedding.series import SeriesEmbedding, window_length
from rssa_py.support.arguments import choice, flag, public, shown, whole_number
from rssa_py.support.arrays import Array

_RSSA_KINDS = ("1d-ssa", "2d-ssa", "nd-ssa", "toeplitz-ssa", "mssa", "cssa")
_DEFAULT_NEIG = 50
# Sums over the trajectory matrix must stay this far inside the range of a float.
_LARGEST_NORM = 1e307


@public
def ssa(
    x: Any,
    L: int | None = None,
    neig: int | None = None,
    mask: Any = None,
    wmask: Any = None,
    column_projector: Any = "none",
    row_projector: Any = "none",
    column_oblique: Any = "identity",
    row_oblique: Any = "identity",
    *,
    kind: str | None = None,
    circular: bool = False,
    svd_method: str = "auto",
    force_decompose: bool = True,
    opts: Mapping[str, Any] | None = None,
) -> Decomposition:
    r"""Embed a series in its trajectory matrix and decompose that into components.

    Parameters
    ----------
    x : Series, array, list, DataFrame, or a list or dict of series
        The data, which is copied. Channels may differ in length, and missing values at their
        ends only shorten them.
    L : int, optional
        The window length, from 1 to N. By default half the shortest channel, rounded up.
    neig : int, optional
        How many components `sigma`, `U`, `V` and the default groups cover: by default
        min(50, L, K). A group may reach past it.
    mask, wmask, column_projector, row_projector, column_oblique, row_oblique, circular
        Rssa's variants. Only their defaults are supported.
    kind : {"1d-ssa", "toeplitz-ssa", "mssa"}, optional
        By default "mssa" for a DataFrame or a list of series, and "1d-ssa" for one series.
        A 2-D array is an image, as in R, unless `kind` says that its columns are channels.
    svd_method : str
        Any of Rssa's names. All give the same components, except in Toeplitz SSA, where
        "auto", "eigen" and "nutrlan" rank eigenvalues with their sign and the others without.
        With "svd", `sigma` holds all min(L, K) values.
    force_decompose : bool
        Has no effect on results: components are always computed when first needed.
    opts : dict, optional
        For the Lanczos solver: ``tol`` (1e-12), the residual relative to each singular value,
        and ``maxiter`` (100 000), the most steps.

    Returns
    -------
    Decomposition

    Notes
    -----
    With :math:`K = N - L + 1`, the trajectory matrix :math:`X_{ij} = x_{i+j-1}` is
    :math:`L \times K`, and those of several channels stand side by side. It is written as
    :math:`X = \sum_i \sigma_i U_i V_i^T`: by the SVD or, in Toeplitz SSA, with the eigenvectors
    of the lag-covariance matrix as :math:`U_i`.

    Examples
    --------
    >>> from rssa_py import datasets
    >>> ssa(datasets.co2, L=120).sigma[:3].round(2).tolist()
    [68897.71, 286.52, 285.42]
    """
    _refuse_variants(
        mask=(mask, None),
        wmask=(wmask, None),
        column_projector=(column_projector, "none"),
        row_projector=(row_projector, "none"),
        column_oblique=(column_oblique, "identity"),
        row_oblique=(row_oblique, "identity"),
        circular=(flag(circular, "circular"), False),
    )
    flag(force_decompose, "force_decompose")
    method = choice(svd_method, "svd_method", list(SOLVERS))
    recipe = Recipe(_kind(kind, x), method, stopping_rule(opts))
    values, labels = unpack(x, trim=recipe.kind.multichannel)
    if len(labels.lengths) > 1 and not recipe.kind.multichannel:
        raise ValueError(
            f"kind={recipe.kind.name!r} takes one series, but the data has {len(labels.lengths)} "
            "channels. Pick one of them, or use kind='mssa'."
        )
    embedding = SeriesEmbedding(labels.lengths, window_length(L, labels.lengths))
    _check_values(values, embedding.shape)
    count = min(_DEFAULT_NEIG, *embedding.shape) if neig is None else whole_number(neig, "neig", 1)
    factors = recipe.factors(embedding, values, count)
    if count > factors.limit:
        raise too_many_components(f"neig={count} is too large", factors.limit)
    call = [f"ssa(x, L={embedding.L}"]
    call += [] if neig is None else [f"neig={count}"]
    call += [] if recipe.kind.name == "1d-ssa" else [f"kind={recipe.kind.name!r}"]
    call += [] if method == "auto" else [f"svd_method={method!r}"]
    model = Model(values, labels, embedding, recipe, factors, count, ", ".join(call) + ")")
    return Decomposition(model)


def _kind(name: str | None, x: Any) -> Kind:
    if name is None:
        name = {"series": "1d-ssa", "channels": "mssa", "array": "nd-ssa"}[layout(x)]
    name = choice(name, "kind", _RSSA_KINDS)
    if name not in KINDS:
        subject = "Complex SSA" if name == "cssa" else "SSA of an array as an image"
        raise ValueError(
            f"{subject} is not supported: the kinds are {', '.join(map(repr, KINDS))}. "
            "If the columns of a 2-D array are channels, pass kind='mssa'."
        )
    return KINDS[name]


def _refuse_variants(**variants: tuple[Any, Any]) -> None:
    for name, (value, default) in variants.items():
        if value is not default and not (isinstance(value, str) and value == default):
            raise ValueError(
                f"{name}={shown(value)} asks for a variant of SSA that is not supported. "
                f"Leave it at its default, {default!r}."
            )


def _check_values(values: Array, shape: tuple[int, int]) -> None:
    if np.iscomplexobj(values):
        raise ValueError(
            "Complex data is not supported. Pass its real and imaginary parts as two channels."
        )
    limit = _LARGEST_NORM / math.sqrt(math.prod(shape))
    if (largest := np.abs(values).max()) > limit:
        raise ValueError(
            f"The data reaches {largest:.3g}, so its singular values could overflow: the limit "
            f"for this window is {limit:.3g}. Divide the data by a constant first."
        )
