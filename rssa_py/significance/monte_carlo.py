"""Monte Carlo SSA: the multiple test, with its level corrected."""

import math
from typing import Any

import numpy as np

from rssa_py.linalg.triples import standard_phases
from rssa_py.significance.data import real_channels, require_variation, split
from rssa_py.significance.noise import RedNoise, maximum_likelihood, require_fit
from rssa_py.significance.nuisance import checked_nuisance
from rssa_py.significance.options import (
    FITS,
    check_work,
    checked_alpha,
    checked_count,
    checked_procedure,
    known_noise,
)
from rssa_py.significance.procedure import Procedure, Trial, critical, p_values, share_above
from rssa_py.significance.result import MonteCarloTest
from rssa_py.significance.surrogates import Surrogates
from rssa_py.significance.two_step import with_two_steps
from rssa_py.support.alerts import warn
from rssa_py.support.arguments import choice, flag, generator, public
from rssa_py.support.arrays import LEAST_ROOT, Array, rescaled

# Of the largest value. A residual with a smaller range is rounding error.
_ROUNDING = 1e-13


@public
def mcssa(
    x: Any,
    L: int,
    *,
    alpha: float = 0.05,
    G: int = 1000,
    noise: Any = None,
    nuisance: Any = None,
    correct: bool = True,
    seed: int | np.random.Generator | None = None,
    M: int = 1000,
    vectors: Any = "toeplitz",
    side: str = "left",
    algorithm: int | None = None,
    frequency_range: tuple[float, float] | None = None,
    two_sided: bool = False,
) -> MonteCarloTest:
    r"""Test whether a series holds more than red noise, and at which periods.

    Parameters
    ----------
    x : series or channels
        Real, with no gaps. It is not centred: remove a level or trend, or pass it as `nuisance`.
        A 2-D array has a channel in each column.
    L : int
        Window length. The work grows with its cube.
    alpha : float
        The chance that noise alone gives any significant vector.
    G : int
        The number of surrogate series.
    noise : RedNoise, list of them, "ml" or "two-step", optional
        The noise of every channel, or of each. By default it is fitted by maximum likelihood,
        which a strong signal biases. "two-step" removes the signal that a first test finds, and
        fits again. Channels are taken to be independent.
    nuisance : series, number or dict, optional
        A part of one channel that is known to be there. A dict has it estimated by basic SSA:
        ``{"trend": rank}``, ``{"frequency": cycles per point}`` or both, and ``"L"`` for a window
        other than N / 2.
    correct : bool
        Calibrate the test on `M` series of noise. Without this, vectors that come from the data
        make it reject too often, and more so as `L` grows.
    seed : int or Generator, optional
    M : int
        The number of series for that correction.
    vectors : {"toeplitz", "sum", "block", "svd", "noise"} or matrix
        The min(L, K) leading vectors of that decomposition of the data, where "toeplitz" is
        "sum". Or vectors that do not depend on the data: the eigenvectors of the covariance
        matrix of the noise, or the columns of a matrix.
    side : {"left", "right"}
        Project the columns of the trajectory matrix on left vectors, or its rows on right ones.
    algorithm : {5, 6}, optional
        With a nuisance, take the vectors from `x` (6), or from `x` less the nuisance (5). The
        default is 6, but 5 for an estimated trend. Choose 5 for a known trend too.
    frequency_range : (low, high), optional
        Test only the vectors with such a frequency, in cycles per point.
    two_sided : bool
        Count too small a contribution as significant too.

    Returns
    -------
    MonteCarloTest
        With `reject`, `p_value`, `noise`, `significant_periods` and `to_frame()`. `plot` draws the
        bounds against frequency. Rejection means "not this noise", which need not be a signal.

    Notes
    -----
    The contribution :math:`v_k = \|X^T W_k\|^2` of each vector is compared with its mean
    :math:`\mu_k` and standard deviation :math:`s_k` over the surrogates. The statistic is

    .. math:: t = \max_k (v_k - \mu_k) / s_k,

    and its p-value is the share of surrogates whose own maximum is as large. The corrected
    p-value is the share of the `M` series that this test ranks as high, each with its own vectors
    and estimates. See Poteshkin (2024), "The Monte Carlo SSA method for univariate and
    multivariate time series", Algorithms 2 to 6.

    Examples
    --------
    >>> noise = RedNoise(0.7, 1).simulate(200, seed=1)
    >>> test = mcssa(noise + np.cos(2 * np.pi * np.arange(200) / 5), 20, M=200, seed=1)
    >>> test.reject, test.significant_periods.round().tolist()
    (True, [5.0, 5.0])
    """
    values, lengths = real_channels(x)
    require_variation(values, lengths)
    values, scale = rescaled(values)
    fit = None
    if noise is None or isinstance(noise, str):
        fit = "ml" if noise is None else choice(noise, "noise", FITS)
    procedure = checked_procedure(
        lengths,
        L,
        noise=None if fit else known_noise(noise, len(lengths), scale),
        nuisance=checked_nuisance(nuisance, lengths, scale),
        algorithm=algorithm,
        vectors=vectors,
        side=side,
        frequency_range=frequency_range,
        two_sided=two_sided,
    )
    alpha, correct = checked_alpha(alpha), flag(correct, "correct")
    G, M = checked_count(G, "G", alpha), checked_count(M, "M", alpha if correct else math.inf)
    random = generator(seed)
    _inspect(values, procedure, scale)
    check_work(procedure, G, M if correct else 1)

    hypothesis = procedure.hypothesis(values)
    if fit == "two-step":
        hypothesis = with_two_steps(procedure, hypothesis, G, M, random).hypothesis(values)
    surrogates = Surrogates(hypothesis, procedure.lagging, G, random, reused=correct)
    trial = procedure.trial(values, hypothesis, surrogates)
    if trial is None:
        raise ValueError(
            "No vector is left to test: none has its frequency in frequency_range, or none varies "
            "among the surrogates. Widen the range, raise L, or check the scale of the noise."
        )
    if correct:
        if fit == "two-step":
            procedure = with_two_steps(procedure, hypothesis, G, M, random)
        p_value, threshold, nominal = _corrected(
            trial, procedure.null_positions(surrogates, M, random), alpha
        )
    else:
        p_value = share_above(trial.maxima, trial.statistic)
        threshold, nominal = critical(trial.maxima, alpha), alpha

    models = tuple(RedNoise(one.phi, one.delta * scale) for one in hypothesis.noise)
    margin = threshold * trial.spread
    lower = np.maximum(trial.mean - margin, 0) if procedure.two_sided else np.zeros(len(margin))
    with np.errstate(over="ignore"):
        squares = np.array([trial.powers, lower, trial.mean + margin]) * scale * scale
    if scale < LEAST_ROOT or np.isinf(squares).any():
        warn(
            "The squares of this data leave the range of a float, so contributions, lower and "
            "upper cannot be used. The verdict and the scores hold. Rescale the data to get all."
        )
    return MonteCarloTest(
        p_value=p_value,
        alpha=alpha,
        nominal_alpha=nominal,
        noise=models if len(models) > 1 else models[0],
        vectors=trial.vectors * standard_phases(trial.vectors),
        frequencies=procedure.frequencies(trial.vectors),
        contributions=squares[0],
        lower=squares[1],
        upper=squares[2],
        scores=trial.scores,
        threshold=threshold,
        significant=(np.abs(trial.scores) if procedure.two_sided else trial.scores) > threshold,
    )


def _corrected(trial: Trial, null: Array, alpha: float) -> tuple[float, float, float]:
    """The p-value, the threshold for scores, and the nominal level that it stands for."""
    G, limit = len(trial.maxima), critical(null, alpha)
    if limit > G - 1:
        warn(
            f"{np.mean(null > G - 1):.0%} of series of pure noise exceed all G={G} surrogates, "
            f"which is more than alpha={alpha:g}. The bounds are extrapolated, which "
            "can cost power. Raise G or lower L."
        )
    return share_above(null, trial.position), trial.threshold(limit), float(p_values(limit, G))


def _inspect(values: Array, procedure: Procedure, scale: float) -> None:
    """Refuse data to which no noise can be fitted, and warn of a level that the model lacks."""
    lengths, nuisance = procedure.lagging.lengths, procedure.nuisance_in(values)
    if nuisance is not None:
        size, values = np.abs(values).max(), values - nuisance
        if np.ptp(values) < _ROUNDING * size:
            raise ValueError(
                "The series less the nuisance is constant up to rounding, so no noise is left to "
                "test. Pass a nuisance that is only a part of the series."
            )
    channels = zip(split(values, lengths), procedure.noise, strict=True)
    for number, (channel, noise) in enumerate(channels, 1):
        mean = float(channel.mean())
        if not isinstance(noise, RedNoise):
            require_fit(channel)
            noise = maximum_likelihood(channel - mean)
        share = min((1 + noise.phi) / (1 - noise.phi) / len(channel), 1)
        # Six standard errors of the mean, and at least half a standard deviation of the noise.
        limit = noise.delta * math.sqrt(max(36 * share, 0.25) / (1 - noise.phi**2))
        if abs(mean) > limit:
            subject = "The series" if len(lengths) == 1 else f"Channel {number}"
            warn(
                f"{subject}{'' if nuisance is None else ' less the nuisance'} has the mean "
                f"{mean * scale:.4g}, but red noise has mean 0 and nothing is centred. Subtract "
                "the level or trend first, or for one channel pass nuisance={'trend': 1}."
            )
