"""Cadzow iterations: the nearest series of finite rank."""

from collections.abc import Callable
from typing import Any

import numpy as np

from rssa_py.decomposition.decomposition import Decomposition, model_of
from rssa_py.decomposition.groups import too_many_components
from rssa_py.support.alerts import ConvergenceWarning, warn
from rssa_py.support.arguments import flag, public, whole_number
from rssa_py.support.arrays import Array, rescaled
from rssa_py.support.iteration import Iteration

# A sound result needs a correction near 1. One this large also enlarges what `tol` let pass.
_MOST_CORRECTION = 100


@public
def cadzow(
    x: Decomposition,
    rank: int,
    correct: bool = True,
    tol: float = 1e-6,
    maxiter: int = 0,
    norm: Callable[[Array], float] | None = None,
    trace: bool = False,
    *,
    cache: bool = True,
) -> Any:
    r"""Approximate the data by data of finite rank, repeating SSA on its own result.

    Parameters
    ----------
    x : Decomposition
    rank : int
        The number of leading components kept, special ones included.
    correct : bool
        Scale the result by the factor that fits the data best, in the weights of `wnorm`.
    tol : float
        Stop when a further step would change the result by less, in the units of the data.
    maxiter : int
        The most steps; 0 stands for 10 000. Reaching it gives a `ConvergenceWarning`. One step
        is the plain reconstruction.
    norm : callable, optional
        Measures the change. By default its largest absolute value.
    trace : bool
        Print the change at each step.
    cache : bool
        Has no effect.

    Returns
    -------
    Data in the container of the input. Gaps stay missing.

    Notes
    -----
    Each step cuts the trajectory matrix to its best approximation of the rank, and averages
    its antidiagonals (Cadzow 1988). The factor is
    :math:`\langle f, x \rangle_w / \langle f, f \rangle_w`.

    Examples
    --------
    >>> from rssa_py import datasets, ssa
    >>> smooth = cadzow(ssa(datasets.co2, L=120), rank=3)
    >>> bool(ssa(smooth, L=120).sigma[3] < 1e-3)
    True
    """
    model, correct = model_of(x), flag(correct, "correct")
    count, embedding = whole_number(rank, "rank", 1), model.embedding
    if count > model.factors.limit:
        raise too_many_components(f"rank={count} is too large", model.factors.limit)
    loop = Iteration("cadzow", tol, maxiter, norm, trace, model.values)
    following = model.series(np.arange(count))
    for _ in loop:
        current, following = following, model.refitted(following, count).series(np.arange(count))
        loop.record(embedding.covered(following - current))
    if correct:
        (fit, fit_scale), (data, scale) = (
            rescaled(embedding.visible(values)) for values in (current, model.values)
        )
        if size := np.vdot(fit, embedding.weights * fit).real:
            factor = np.vdot(fit, embedding.weights * data) / size * (scale / fit_scale)
            current = current * factor
            if abs(factor) > _MOST_CORRECTION:
                warn(
                    f"The iterations shrank the data towards zero, and the correction enlarged "
                    f"what was left {abs(factor):.3g} times, so the result need not have rank "
                    f"{count}. No series of that rank is near the data: try another rank.",
                    ConvergenceWarning,
                )
    return model.labels.restore(current)
