"""`ssa`: from the user's data and arguments to a decomposition."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from rssa_py.containers.labels import Labels
from rssa_py.containers.unpack import layout, unpack, unpack_array
from rssa_py.decomposition import options
from rssa_py.decomposition.decomposition import Decomposition
from rssa_py.decomposition.factors import AbsentFactors
from rssa_py.decomposition.groups import too_many_components
from rssa_py.decomposition.model import Model
from rssa_py.decomposition.recipe import KINDS, SOLVERS, Kind, Recipe, stopping_rule
from rssa_py.embedding.base import Embedding
from rssa_py.embedding.geometry import Geometry, NoWindowError
from rssa_py.support.alerts import warn
from rssa_py.support.arguments import choice, flag, public, whole_number
from rssa_py.support.arrays import Array
from rssa_py.support.sizes import check_matrix

_DEFAULT_NEIG = 50
# Sums over the trajectory matrix must stay this far inside the range of a float.
_LARGEST_NORM = 1e307


@public
def ssa(
    x: Any,
    L: Any = None,
    neig: int | None = None,
    mask: Any = None,
    wmask: Any = None,
    column_projector: Any = "none",
    row_projector: Any = "none",
    column_oblique: Any = "identity",
    row_oblique: Any = "identity",
    *,
    kind: str | None = None,
    circular: Any = False,
    svd_method: str = "auto",
    force_decompose: bool = True,
    opts: Mapping[str, Any] | None = None,
    toeplitz: str | None = None,
) -> Decomposition:
    r"""Embed a series or an array in its trajectory matrix and decompose that into components.

    Parameters
    ----------
    x : Series, array, list, DataFrame, or a list or dict of series
        The data, real or complex, which is copied. A missing value drops every window that
        meets it. Channels may differ in length, and missing values at their ends only shorten
        them.
    L : int or sequence of int, optional
        The window length, from 1 to N, or for an array a side for each axis. By default half
        the shortest channel, or half of each axis, rounded up.
    neig : int, optional
        How many components `sigma`, `U`, `V` and the default groups cover, besides those of
        the projectors: by default min(50, L, K). A group may reach past it.
    mask : boolean array, optional
        The points that may be used, shaped like the data.
    wmask : boolean array, `circle` or `triangle`, optional
        The cells of the window. It overrides `L`.
    column_projector, row_projector : int, str or matrix
        Vectors on which the columns or rows are projected first, which gives special
        components, those of the rows leading. A number d stands for the polynomials of degree
        below d: "constant" or "centering" is 1, "linear" 2, "quadratic" 3 and "cubic" 4.
    column_oblique, row_oblique : vector, optional
        Weights for the squared entries of each column (L of them) and of each row (K).
    kind : {"1d-ssa", "2d-ssa", "nd-ssa", "toeplitz-ssa", "mssa", "cssa", "toeplitz-mssa"}, optional
        By default "mssa" for a DataFrame or a list of series, and "1d-ssa" or "cssa" for one
        series. A 2-D array is an image, as in R, unless `kind` says that it holds channels.
    circular : bool, or one for each axis
        Let the window wrap around the end of the data.
    svd_method : str
        Any of Rssa's names. All give the same components, except in Toeplitz SSA, where
        "auto", "eigen" and "nutrlan" rank eigenvalues with their sign and the others without.
        With "svd", `sigma` holds all min(L, K) values.
    force_decompose : bool
        Components are always computed when first needed. False also admits data in which no
        window fits between the gaps, for `igapfill`.
    opts : dict, optional
        For the Lanczos solver: ``tol`` (1e-12), the residual relative to each singular value,
        and ``maxiter`` (100 000), the most steps.
    toeplitz : {"sum", "block"}, optional
        For "toeplitz-mssa". "sum", the default, takes U from the sum of the channels' lag
        covariances. "block" takes V from the covariances between all channels, which must have
        one length (Plaut and Vautard 1994).

    Returns
    -------
    Decomposition

    Notes
    -----
    With :math:`K = N - L + 1`, the trajectory matrix :math:`X_{ij} = x_{i+j-1}` is
    :math:`L \times K`, and those of several channels stand side by side. For an array,
    each column holds the window at one position, in column-major order. The matrix is written as
    :math:`X = \sum_i \sigma_i U_i V_i^H`: by the SVD or, in Toeplitz SSA, with the eigenvectors
    of the lag-covariance matrix as :math:`U_i`.

    Examples
    --------
    >>> from rssa_py import datasets
    >>> ssa(datasets.co2, L=120).sigma[:3].round(2).tolist()
    [68897.71, 286.52, 285.42]
    """
    may_wait = not flag(force_decompose, "force_decompose")
    method = choice(svd_method, "svd_method", list(SOLVERS))
    chosen, values, labels, geometry = _unpacked(x, kind, L, wmask, circular)
    projectors = (
        options.projector(column_projector, "column_projector", geometry.wmask.shape),
        options.projector(
            row_projector,
            "row_projector",
            geometry.moves[:1] if geometry.is_series else geometry.moves,
        ),
    )
    projected = any(vectors.size for vectors in projectors)
    recipe = Recipe(chosen, method, stopping_rule(opts), projectors if projected else None)
    if toeplitz is not None:
        recipe = replace(recipe, block=_is_block(toeplitz, chosen, geometry))
    if chosen.multichannel:
        _refuse_for_channels(
            mask=mask is not None,
            circular=any(geometry.circular),
            projectors=projected,
            weights=any(np.ndim(weights) for weights in (column_oblique, row_oblique)),
        )
    geometry = options.with_weights(options.with_mask(geometry, mask), column_oblique, row_oblique)
    if any(map(np.iscomplexobj, projectors)) and np.isrealobj(values):
        raise ValueError("A projector is complex, but the data is real. Use real vectors.")
    if chosen.stationary:
        embedding, obstacle = geometry.embedding(~np.isnan(values)), ""
        _check_stationary(recipe, embedding, values)
    else:
        embedding, obstacle = _embedded(geometry, values, may_wait)
    _check_values(
        np.where(np.isnan(values), 0, values) if obstacle else values, geometry, embedding
    )
    count = ordinary_count(neig, recipe, embedding)
    factors = (
        AbsentFactors(min(embedding.shape), obstacle)
        if obstacle
        else recipe.factors(embedding, values, count)
    )
    sides = geometry.wmask.shape
    call = [f"ssa(x, L={sides if chosen.field else sides[0]}"]
    call += [] if neig is None else [f"neig={count}"]
    call += [] if chosen.name == "1d-ssa" else [f"kind={chosen.name!r}"]
    call += ["toeplitz='block'"] if recipe.block else []
    call += [] if method == "auto" else [f"svd_method={method!r}"]
    varied = projected or embedding.metric or any(geometry.circular) or mask is not None
    call += ["..."] if varied or wmask is not None else []
    total, text = count + sum(recipe.special), ", ".join(call) + ")"
    return Decomposition(
        Model(values, labels, geometry, embedding, recipe, factors, total, text, recipe.special)
    )


def ordinary_count(neig: Any, recipe: Recipe, embedding: Embedding) -> int:
    """Check the user's `neig`, which does not count the special components."""
    if neig is None:
        return min(_DEFAULT_NEIG, max(0, min(embedding.shape) - max(recipe.special)))
    count = whole_number(neig, "neig", 0 if sum(recipe.special) else 1)
    limit = embedding.shape[recipe.block] if recipe.kind.stationary else min(embedding.shape)
    if count > limit:
        raise too_many_components(f"neig={count} is too large", limit)
    return count


def _unpacked(
    x: Any, name: str | None, L: Any, wmask: Any, circular: Any
) -> tuple[Kind, Array, Labels, Geometry]:
    default = {"series": "1d-ssa", "channels": "mssa", "array": "nd-ssa"}[layout(x)]
    kind = KINDS[default if name is None else _kind_name(name)]
    if kind.field:
        values, labels, shape = unpack_array(x)
        geometry = options.field_geometry(shape, L, wmask, circular)
        return KINDS["2d-ssa" if len(geometry.extent) == 2 else "nd-ssa"], values, labels, geometry
    values, labels = unpack(x, trim=kind.multichannel)
    if len(labels.lengths) > 1 and not kind.multichannel:
        raise ValueError(
            f"kind={kind.name!r} takes one series, but the data has {len(labels.lengths)} "
            "channels. Pick one of them, or use kind='mssa'."
        )
    if kind.name == "1d-ssa" and np.iscomplexobj(values):
        kind = KINDS["cssa"]
    values = values.astype(complex, copy=False) if kind.complex else values
    return kind, values, labels, options.series_geometry(labels.lengths, L, wmask, circular)


def _embedded(geometry: Geometry, values: Array, may_wait: bool) -> tuple[Embedding, str]:
    """If the gaps leave no window: the embedding once they are filled, and the obstacle."""
    present = ~np.isnan(values)
    try:
        return geometry.embedding(present), ""
    except NoWindowError as error:
        whole = geometry.embedding(np.ones_like(present))
        remedy = "igapfill(ssa(x, L, force_decompose=False), groups) fills them at any L."
        if may_wait and present[whole.weights > 0].any():
            return whole, f"{error} {remedy}"
        raise NoWindowError(f"{error} {remedy}") from None


def _kind_name(name: Any) -> str:
    """A prefix of one of Rssa's kinds keeps its meaning, although we add a kind that shares it."""
    if isinstance(name, str) and name and "toeplitz-ssa".startswith(name):
        return "toeplitz-ssa"
    return choice(name, "kind", list(KINDS))


def _is_block(toeplitz: Any, kind: Kind, geometry: Geometry) -> bool:
    if not (kind.stationary and kind.multichannel):
        raise ValueError("toeplitz is for kind='toeplitz-mssa'. Add that, or leave it out.")
    block = choice(toeplitz, "toeplitz", ("sum", "block")) == "block"
    if block and len(set(geometry.extent)) > 1:
        raise ValueError(
            f"toeplitz='block' needs channels of one length, not {geometry.extent}. Use 'sum'."
        )
    if block:
        order = sum(geometry.moves)
        what = "With toeplitz='block', the covariance matrix and its eigenvectors"
        check_matrix(order, 2 * order, what, "Choose a larger L or toeplitz='sum'")
    return block


def _refuse_for_channels(**asked: bool) -> None:
    for variant, is_asked in asked.items():
        if is_asked:
            raise ValueError(
                f"MSSA does not take {variant}. Analyse each channel on its own, or all of "
                "them as an image with the window (L, 1). NaN marks a point as missing."
            )


def _check_stationary(recipe: Recipe, embedding: Embedding, values: Array) -> None:
    if embedding.is_shaped or embedding.metric or recipe.projectors or np.iscomplexobj(values):
        raise ValueError(
            "Toeplitz SSA takes real series with no gaps, masks, projectors or weights. "
            "Use basic SSA, or fill the gaps first."
        )


def _check_values(values: Array, geometry: Geometry, embedding: Embedding) -> None:
    limit = _LARGEST_NORM / math.sqrt(math.prod(embedding.shape))
    if (largest := np.abs(embedding.visible(values)).max()) > limit:
        raise ValueError(
            f"The data reaches {largest:.3g}, so its singular values could overflow: the limit "
            f"for this window is {limit:.3g}. Divide the data by a constant first."
        )
    lost = embedding.uncovered[~np.isnan(values[embedding.uncovered])]
    if count := len(lost) if geometry.mask is None else int(geometry.mask[lost].sum()):
        warn(
            f"{count} observed point(s) lie in no complete window, so they are left out and are "
            "NaN in reconstructions. A smaller window covers more of them."
        )
