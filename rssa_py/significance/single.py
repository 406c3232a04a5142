"""Monte Carlo SSA along one vector."""

from typing import Any

import numpy as np

from rssa_py.containers.numbers import complete_numbers
from rssa_py.significance.monte_carlo import mcssa
from rssa_py.significance.result import MonteCarloTest
from rssa_py.support.arguments import public


@public
def mcssa_single(
    x: Any,
    vector: Any,
    *,
    alpha: float = 0.05,
    G: int = 1000,
    noise: Any = None,
    nuisance: Any = None,
    correct: bool = False,
    seed: int | np.random.Generator | None = None,
    M: int = 1000,
    two_sided: bool = False,
) -> MonteCarloTest:
    r"""Test one direction, chosen before the data was seen, against red noise.

    Parameters
    ----------
    x : series or channels
    vector : array of shape (L,)
        The direction, such as a sinusoid of the suspected period. Its norm does not matter.
    alpha, G, noise, nuisance, seed, M, two_sided
        As in `mcssa`.
    correct : bool
        With known noise the test is exact as it is. The correction makes up for a fitted one.

    Returns
    -------
    MonteCarloTest
        As from `mcssa`, with one vector.

    Notes
    -----
    The p-value is the share of surrogates whose :math:`\|X^T W\|^2` is as large as that of the
    data (Poteshkin 2024, Algorithm 1). Trying several vectors in turn does not hold the level:
    pass them all to `mcssa`.

    Examples
    --------
    >>> from rssa_py import RedNoise
    >>> wave = np.cos(2 * np.pi * np.arange(200) / 5)
    >>> x = RedNoise(0.7, 1).simulate(200, seed=1) + wave
    >>> mcssa_single(x, wave[:50], seed=1).reject
    True
    """
    direction = complete_numbers(vector, "vector", ndim=1)
    return mcssa(
        x,
        len(direction),
        alpha=alpha,
        G=G,
        noise=noise,
        nuisance=nuisance,
        correct=correct,
        seed=seed,
        M=M,
        vectors=direction[:, None],
        two_sided=two_sided,
    )
