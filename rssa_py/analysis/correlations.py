"""How well groups of components are separated."""

from collections.abc import Hashable, Mapping
from typing import Any

import numpy as np

from rssa_py.analysis.matrix import WCorMatrix, check_count, correlations, cosines, strongest
from rssa_py.analysis.norms import refuse_own_window, series_weights
from rssa_py.containers.numbers import complete_numbers
from rssa_py.containers.regular import check_times
from rssa_py.containers.tables import column_names
from rssa_py.containers.unpack import unpack_like
from rssa_py.decomposition.decomposition import Decomposition, model_of
from rssa_py.decomposition.factors import MatrixSource
from rssa_py.decomposition.groups import Groups, numbered, one_each, union
from rssa_py.decomposition.model import Model
from rssa_py.support.alerts import warn
from rssa_py.support.arguments import other_order, public, shown
from rssa_py.support.arrays import EPS, Array, Indices, rescaled
from rssa_py.support.sizes import listed


@public
@other_order(1, ["L"], lambda args: not isinstance(args[0], Decomposition))
def wcor(
    x: Any,
    groups: Any = None,
    Fs: Any = None,
    *,
    L: int | None = None,
    weights: Any = None,
    cache: bool = True,
) -> WCorMatrix:
    r"""Weighted correlations between series. Values near 0 show good separation.

    Parameters
    ----------
    x : Decomposition, matrix or DataFrame
        A matrix has a series in each column, and is called as ``wcor(x, L)``.
    groups : list or dict of groups, optional
        As in `reconstruct`. By default each component that `sigma` holds.
    Fs : list or mapping of series, optional
        Series shaped like the data, to correlate in place of groups.
    L, weights : optional
        For a matrix only: the window length (by default half the rows), or the weights.
    cache : bool
        Has no effect.

    Returns
    -------
    WCorMatrix

    Notes
    -----
    :math:`\rho(f, g) = \sum_t w_t f_t g_t / (\|f\|_w \|g\|_w)`, with the weights of `wnorm`.
    After an oblique method the groups need not be orthogonal as matrices. This measure can
    then mislead, and warns: see `owcor`. For complex data, :math:`f` is conjugated.

    Examples
    --------
    >>> from rssa_py import datasets, ssa
    >>> w = wcor(ssa(datasets.co2, L=120), [1, 2, 3])
    >>> print(f"{w['F1', 'F2']:.3f} {w['F2', 'F3']:.3f}")
    0.000 0.999
    """
    if not isinstance(x, Decomposition):
        if groups is not None or Fs is not None:
            raise TypeError("groups and Fs need a decomposition. For a matrix, call wcor(x, L).")
        return _of_columns(x, L, weights)
    refuse_own_window(L=L, weights=weights)
    model = model_of(x)
    if Fs is not None:
        if groups is not None:
            raise TypeError("Both groups and Fs were given. Pass only one of them.")
        return weighted_correlations(model, _flat_series(model, Fs))
    parsed = model.groups(groups, model.nsigma)
    check_count(len(parsed))
    if model.refinement is not None and groups is not None:
        _warn_if_oblique(model, parsed)
    return weighted_correlations(model, model.series_of(parsed))


@public
def owcor(x: Decomposition, groups: Any = None, *, cache: bool = True) -> WCorMatrix:
    r"""Oblique w-correlations, for the result of `iossa`, `fossa` or `eossa`.

    Parameters
    ----------
    x : Decomposition
    groups : list or dict of groups, optional
        Groups within ``x.ossa_set``. By default ``x.iossa_groups``, or else each refined
        component on its own.
    cache : bool
        Has no effect.

    Returns
    -------
    WCorMatrix

    Notes
    -----
    The cosines between the matrices :math:`U^+ T(f) (V^+)^T`, where :math:`T(f)` is the
    trajectory matrix of a group's series and :math:`U, V` hold the refined vectors.

    Examples
    --------
    >>> from rssa_py import datasets, eossa, ssa
    >>> w = owcor(eossa(ssa(datasets.co2, L=120), "1:6", k=3))
    >>> bool(abs(w["F1", "F2"]) < 0.01)
    True
    """
    model = model_of(x)
    if model.refinement is None:
        raise ValueError(
            "owcor needs an oblique decomposition. Apply iossa, fossa or eossa first, or use wcor."
        )
    refined = model.refinement.indices
    if groups is None:
        parsed = model.refinement.groups or one_each(refined)
    else:
        parsed = model.groups(groups)
    if len(outside := np.setdiff1d(union(parsed), refined)):
        raise ValueError(
            f"Component {outside[0] + 1} was not refined. Use groups within ossa_set, "
            f"{shown(numbered(refined))}, or use wcor."
        )
    check_count(len(parsed))
    return oblique_correlations(model, refined, model.series_of(parsed))


@public
def wcor_default(x: Any, L: int | None = None, *, weights: Any = None) -> WCorMatrix:
    """`wcor` for the columns of a matrix, under the name of Rssa's method for it.

    Examples
    --------
    >>> float(wcor_default([[1, 1], [1, 0], [1, -1]], L=2)[0, 1])
    0.0
    """
    return _of_columns(x, L, weights)


@public
def frobenius_cor(x: Decomposition, groups: Any = None) -> WCorMatrix:
    r"""The correlations between groups as matrices, before diagonal averaging.

    Parameters
    ----------
    x : Decomposition
    groups : list or dict of groups, optional
        As in `reconstruct`. By default each component that `sigma` holds.

    Returns
    -------
    WCorMatrix
        :math:`\langle X_I, X_J \rangle_F / (\|X_I\|_F \|X_J\|_F)`. After an SVD it is the
        identity, and after an oblique method it shows how far the groups are from orthogonal.

    Examples
    --------
    >>> from rssa_py import datasets, ssa
    >>> bool(abs(frobenius_cor(ssa(datasets.co2), [2, 3])[0, 1]) < 1e-10)
    True
    """
    model = model_of(x)
    return frobenius_correlations(model, model.groups(groups, model.nsigma))


def weighted_correlations(model: Model, series: Mapping[Hashable, Array]) -> WCorMatrix:
    """The w-correlations of flat series."""
    root = np.sqrt(model.embedding.weights)
    return cosines((root * model.embedding.visible(values) for values in series.values()), series)


def oblique_correlations(
    model: Model, basis: Indices, series: Mapping[Hashable, Array]
) -> WCorMatrix:
    """The correlations of flat series in the coordinates that the components `basis` give."""
    left = np.linalg.pinv(model.factors.left(basis))
    right = np.linalg.pinv(model.factors.right(basis)).conj().T
    matrices = (MatrixSource.of(model.embedding, values).build() for values in series.values())
    return cosines((left @ matrix.matmul(right) for matrix in matrices), series)


def frobenius_correlations(model: Model, groups: Groups) -> WCorMatrix:
    """The cosines between the groups as matrices, before diagonal averaging."""
    used = union(groups)
    check_count(max(len(groups), len(used)))
    triples = model.factors.triples(used)
    products = (triples.U.conj().T @ triples.U) * (triples.V.T @ triples.V.conj())
    sizes = [rescaled(np.isin(used, group) * triples.sigma)[0] for group in groups.values()]
    members = np.reshape(sizes, (len(groups), len(used)))
    return correlations(members @ products @ members.T, groups)


def _warn_if_oblique(model: Model, groups: Groups) -> None:
    worst = strongest(frobenius_correlations(model, groups))
    if abs(worst) >= np.sqrt(EPS):
        warn(
            f"The groups are not orthogonal as matrices (their largest cosine is {worst:.3g}), "
            "so w-correlations can mislead. Use owcor for oblique components."
        )


def _flat_series(model: Model, Fs: Any) -> dict[Hashable, Array]:
    if isinstance(Fs, Mapping) or column_names(Fs) is not None:
        items = list(Fs.items())
    elif np.iterable(Fs):
        items = [(f"F{place}", series) for place, series in enumerate(listed(Fs, "Fs"), 1)]
    else:
        raise TypeError(f"Fs must be a list or mapping of series, not {shown(Fs)}.")
    check_count(len(items))
    flat = {name: unpack_like(series, model.labels, f"{name!r} in Fs") for name, series in items}
    for name, values in flat.items():
        if np.isnan(model.embedding.visible(values)).any():
            raise ValueError(f"{name!r} in Fs has gaps where the data has none. Fill them first.")
    return flat


def _of_columns(x: Any, L: object, weights: Any) -> WCorMatrix:
    table = complete_numbers(x, "the first argument, if it is no decomposition", ndim=2)
    check_times(x)
    if weights is None:
        weights = series_weights(len(table), L)
    else:
        weights = complete_numbers(weights, "weights", ndim=1)
        if len(weights) != len(table) or np.iscomplexobj(weights) or (weights < 0).any():
            raise ValueError(
                f"weights must be {len(table)} real numbers, one for each row and none negative. "
                "Correct them, or give L instead."
            )
    names = column_names(x) or [f"F{place}" for place in range(1, table.shape[1] + 1)]
    return cosines(table.T * np.sqrt(weights), names)
