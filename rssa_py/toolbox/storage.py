"""Counting, extending and copying decompositions.

In Rssa these manage a store that changes in place. A decomposition here is a value, so they
only read it or make a new one.
"""

from dataclasses import replace
from typing import Any

from rssa_py.decomposition.create import ordinary_count
from rssa_py.decomposition.decomposition import Decomposition, model_of
from rssa_py.decomposition.factors import reach
from rssa_py.decomposition.groups import parse_sequence
from rssa_py.decomposition.recipe import stopping_rule
from rssa_py.support.alerts import warn
from rssa_py.support.arguments import flag, other_order, public, whole_number
from rssa_py.support.arrays import Array, read_only
from rssa_py.support.sizes import check_vectors
from rssa_py.toolbox.classical import classical_decomposition


@public
def nsigma(x: Decomposition) -> int:
    """The number of values in ``x.sigma``.

    >>> from rssa_py import datasets, ssa
    >>> nsigma(ssa(datasets.co2, L=120, svd_method="svd"))
    120
    """
    return model_of(x).nsigma


@public
def nlambda(x: Decomposition) -> int:
    """The former name of `nsigma`. It warns, as in Rssa.

    >>> import warnings
    >>> from rssa_py import datasets, ssa
    >>> with warnings.catch_warnings(action="ignore"):
    ...     nlambda(ssa(datasets.co2))
    50
    """
    warn("nlambda is the former name of nsigma. Call nsigma.", FutureWarning)
    return nsigma(x)


@public
def nu(x: Decomposition) -> int:
    """The number of columns in ``x.U`` and ``x.V``: `neig`, plus the special components.

    >>> from rssa_py import datasets, ssa
    >>> nu(ssa(datasets.co2, neig=5, row_projector="linear"))
    7
    """
    return model_of(x).neig


@public
def nv(x: Decomposition) -> int:
    """The number of right vectors that Rssa stores for the same call. ``x.V`` derives the rest.

    >>> from rssa_py import datasets, ssa
    >>> nv(ssa(datasets.co2)), nv(ssa(datasets.co2, svd_method="propack"))
    (0, 50)
    """
    return model_of(x).nv


@public
def nspecial(x: Decomposition) -> int:
    """The number of leading components that come from the projectors.

    >>> from rssa_py import datasets, ssa
    >>> nspecial(ssa(datasets.co2, row_projector=1, column_projector=2))
    3
    """
    return sum(model_of(x).special)


@public
def calc_v(x: Decomposition, idx: Any) -> Array:
    r"""The right vectors of the components `idx`, counted from 1, as columns.

    In basic SSA they are :math:`V_i = X^H U_i / \sigma_i`.

    >>> from rssa_py import datasets, ssa
    >>> calc_v(ssa(datasets.co2, L=120), "5:6").shape
    (349, 2)
    """
    model = model_of(x)
    factors = model.factors
    indices = parse_sequence(idx, factors.limit)
    check_vectors(len(indices), model.embedding.shape[1], "Ask for fewer", "vectors")
    return read_only(factors.right(indices))


@public
@other_order(1, ["type", "filter"], lambda args: not isinstance(args[0], Decomposition))
def decompose(
    x: Any,
    neig: int | None = None,
    *,
    force_continue: bool = False,
    opts: Any = None,
    type: str | None = None,
    filter: Any = None,
) -> Any:
    """A new decomposition of the same data, with `neig` components.

    Parameters
    ----------
    x : Decomposition, or a dated series
        As in R, a series gets the classical seasonal decomposition by moving averages, and is
        called as ``decompose(x, type, filter)``.
    neig, opts
        As in `ssa`.
    force_continue : bool
        Has no effect: any decomposition can be continued.
    type : {"additive", "multiplicative"}
    filter : vector, optional
        For a series: how its season combines with its trend, and the moving average.

    Returns
    -------
    Decomposition
        Or for a series a record of `trend`, `seasonal`, `random`, `figure`, `x` and `type`.

    Examples
    --------
    >>> from rssa_py import datasets, ssa
    >>> len(decompose(ssa(datasets.co2, neig=3), neig=60).sigma)
    60
    """
    if not isinstance(x, Decomposition):
        if neig is not None or opts is not None:
            model_of(x)
        return classical_decomposition(x, type or "additive", filter)
    if type is not None or filter is not None:
        raise TypeError("type and filter are for a series, not a decomposition. Leave them out.")
    flag(force_continue, "force_continue")
    model = model_of(x)
    count = ordinary_count(neig, model.recipe, model.embedding)
    total = count + sum(model.recipe.special)
    if model.refinement is not None:
        total = max(total, reach(model.refinement.indices))
    elif opts is not None or model.recipe.kind.stationary:
        recipe = (
            model.recipe if opts is None else replace(model.recipe, stopping=stopping_rule(opts))
        )
        factors = recipe.factors(model.embedding, model.values, count)
        model = replace(model, recipe=recipe, factors=factors)
    return Decomposition(replace(model, neig=total, call=f"decompose({model.call}, neig={count})"))


@public
def clone(x: Decomposition, copy_storage: bool = True, copy_cache: bool = True) -> Decomposition:
    """Another object for the same decomposition. Plain assignment is just as safe.

    Without `copy_storage` it forgets its computed components, and any oblique refinement.
    `copy_cache` has no effect.

    >>> from rssa_py import datasets, ssa
    >>> clone(ssa(datasets.co2, L=120)).window
    120
    """
    model = model_of(x)
    if flag(copy_storage, "copy_storage"):
        return Decomposition(model)
    return Decomposition(model.refitted(model.values, model.neig - 1))


@public
def precache(x: Decomposition, n: int | None = None) -> None:
    """Compute the first `n` components now, by default all of ``x.sigma``, not on first use.

    >>> from rssa_py import datasets, ssa
    >>> precache(ssa(datasets.co2), 10)
    """
    model = model_of(x)
    last = model.nsigma if n is None else whole_number(n, "n", 1)
    model.factors.triples(parse_sequence(last, model.factors.limit))


@public
def cleanup(x: Decomposition) -> None:
    """Accept a decomposition, and do nothing: unlike Rssa's, it keeps no series to free.

    >>> from rssa_py import datasets, ssa
    >>> cleanup(ssa(datasets.co2))
    """
    model_of(x)
