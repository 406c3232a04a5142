"""Generalized SSA: a taper on the window."""

from dataclasses import replace
from typing import Any

import numpy as np

from rssa_py.containers.unpack import layout
from rssa_py.decomposition.create import ssa
from rssa_py.decomposition.decomposition import Decomposition, model_of
from rssa_py.support.alerts import warn
from rssa_py.support.arguments import public, real_number
from rssa_py.support.arrays import EPS

_SMALLEST_WEIGHT = 1e-10


@public
def gssa(
    x: Any, L: int | None = None, *, alpha: float = 0.5, neig: int | None = None
) -> Decomposition:
    r"""Decompose with a tapered window, which lets less of one frequency leak into another.

    Parameters
    ----------
    x : series, or channels
    L, neig : int, optional
        As in `ssa`. Here L and K are not interchangeable.
    alpha : float
        The strength of the taper. 0 is basic SSA.

    Returns
    -------
    Decomposition
        Every method takes it. `sigma` and `V` are those of the tapered matrix, and `U` holds its
        left vectors divided by the taper, so that the components add up to the trajectory matrix.

    Notes
    -----
    With :math:`w_i = \sin^\alpha(\pi i / (L + 1))`, take the SVD of :math:`\mathrm{diag}(w) X`.
    A series is its antidiagonal sums, divided by those of the weights (Gu et al. 2024). The
    taper separates harmonics better, and lets through a little more noise.

    Examples
    --------
    >>> from rssa_py import reconstruct
    >>> one, other = np.sin(np.arange(191) * np.pi / 6), np.cos(np.arange(191) * np.pi / 9.5) / 2
    >>> [f"{np.mean(np.square(reconstruct(gssa(one + other, 48, alpha=a), ['1:2']).F1 - one)):.1e}"
    ...  for a in (0, 0.5)]
    ['5.2e-03', '3.7e-04']
    """
    alpha = real_number(alpha, "alpha", 0)
    if layout(x) == "array":
        raise ValueError("gssa takes series, not an image. Pass channels as a list or a DataFrame.")
    model = model_of(ssa(x, L, neig))
    length = len(model.geometry.wmask)
    taper = np.sin(np.pi * np.arange(1, length + 1) / (length + 1)) ** alpha
    if taper[0] < _SMALLEST_WEIGHT:
        most = np.log(_SMALLEST_WEIGHT) / np.log(np.sin(np.pi / (length + 1)))
        raise ValueError(
            f"alpha={alpha:g} makes the ends of the window vanish, so the ends of the series would "
            f"be lost to rounding. With L={length}, keep alpha below {most:.3g}."
        )
    if (loss := EPS * taper.sum() / taper[0]) > 1e-6:
        warn(f"With alpha={alpha:g} the ends of the series are exact only to about {loss:.0e}.")
    geometry = replace(model.geometry, taper=taper)
    recipe = replace(model.recipe, kind=replace(model.recipe.kind, name="gssa", tapered=True))
    model = replace(
        model, geometry=geometry, recipe=recipe, call=f"gssa(x, L={length}, alpha={alpha:g})"
    )
    return Decomposition(
        model.refitted(model.values, 0, geometry.embedding(~np.isnan(model.values)))
    )
