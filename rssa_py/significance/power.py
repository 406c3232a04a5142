"""The type I error, power and ROC curve of Monte Carlo SSA."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from rssa_py.containers.tables import Frame, numbered_frame
from rssa_py.significance.data import real_channels
from rssa_py.significance.noise import RedNoise
from rssa_py.significance.nuisance import Rule, checked_nuisance
from rssa_py.significance.options import (
    FITS,
    check_work,
    checked_alpha,
    checked_count,
    checked_procedure,
    known_noise,
)
from rssa_py.significance.procedure import Procedure, critical, p_values
from rssa_py.significance.result import freeze
from rssa_py.significance.surrogates import Hypothesis, Surrogates
from rssa_py.significance.two_step import with_two_steps
from rssa_py.support.arguments import choice, generator, public
from rssa_py.support.arrays import Array, rescaled
from rssa_py.support.display import Displayed
from rssa_py.support.progress import progress

# Series that share one set of surrogates.
_SHARING = 100
_LARGEST_RATIO = 1e150


@dataclass(frozen=True, eq=False, repr=False)
class PowerCurve(Displayed):
    """How often the test rejects, on noise alone and with the signal."""

    alpha: float
    #: The share of series of noise that the uncorrected test rejects at `alpha`.
    type_one_error: float
    #: The level at which the uncorrected test rejects the share `alpha` of them.
    nominal_alpha: float
    #: The share of series with the signal that the corrected test rejects at `alpha`.
    power: float
    #: Nominal levels from 0 to 1. The two shares at each are the points of the ROC curve.
    levels: Array
    type_one_errors: Array
    powers: Array

    def __post_init__(self) -> None:
        freeze(self)

    def __repr__(self) -> str:
        return (
            f"Monte Carlo SSA at alpha = {self.alpha:g}\n"
            f"Uncorrected: type I error {self.type_one_error:.3g}\n"
            f"Corrected: power {self.power:.3g}, at the nominal level {self.nominal_alpha:.3g}"
        )

    def to_frame(self) -> Frame:
        """A row for each nominal level of the uncorrected test."""
        columns = {"level": self.levels, "type_one_error": self.type_one_errors}
        return numbered_frame(columns | {"power": self.powers}, "row").set_index("level")


@public
def mcssa_power(
    signal: Any,
    L: int,
    noise: RedNoise | list[RedNoise],
    *,
    alpha: float = 0.05,
    G: int = 1000,
    M: int = 1000,
    fit: str | None = None,
    nuisance: Any = None,
    estimate: dict[str, Any] | None = None,
    seed: int | np.random.Generator | None = None,
    vectors: Any = "toeplitz",
    side: str = "left",
    algorithm: int | None = None,
    frequency_range: tuple[float, float] | None = None,
    two_sided: bool = False,
) -> PowerCurve:
    r"""Simulate how often `mcssa` finds a given signal in red noise, and how often it errs.

    Parameters
    ----------
    signal : series or channels
        Free of noise. It also sets the length of the simulated series.
    L : int
    noise : RedNoise, or a list with one for each channel
        The noise to add.
    M : int
        The number of series of noise alone, and of series with the signal.
    fit : {"ml", "two-step"}, optional
        Have the test fit the noise to each series. By default it is told the true one.
    nuisance : series or number, optional
        A part that all series have, with or without the signal.
    estimate : dict, optional
        Have the test estimate that part, by a rule such as ``{"frequency": 0.25}``.
    alpha, G, seed, vectors, side, algorithm, frequency_range, two_sided
        As in `mcssa`.

    Returns
    -------
    PowerCurve
        With the `type_one_error` of the uncorrected test and the `power` of the corrected one.
        `to_frame()` has both shares at each nominal level, and `plot` draws them.

    Notes
    -----
    Let :math:`\alpha_I(a)` and :math:`\beta(a)` be the shares of p-values below a, without and
    with the signal. The ROC curve joins the points :math:`(\alpha_I(a), \beta(a))`, and the
    corrected power is :math:`\beta(\alpha_I^{-1}(\alpha))` (Poteshkin 2024, section 2.1.6).

    Examples
    --------
    >>> signal = 2 * np.cos(2 * np.pi * np.arange(100) / 5)
    >>> mcssa_power(signal, 10, RedNoise(0.7, 1), M=200, seed=1).power
    1.0
    """
    values, lengths = real_channels(signal, "the signal")
    scale = rescaled(np.array([one.delta for one in _listed(noise)]))[1]
    models = known_noise(noise, len(lengths), scale)
    known, rule = (checked_nuisance(part, lengths, scale) for part in (nuisance, estimate))
    if isinstance(known, Rule) or isinstance(rule, np.ndarray):
        raise TypeError(
            "To simulate a nuisance signal its values are needed. Pass them as nuisance, and a "
            "dict with the rule that finds them as estimate."
        )
    for part, unit in ((values, scale), (known, 1.0)):
        if part is not None and np.abs(part).max() > _LARGEST_RATIO * unit:
            raise ValueError(
                "The signal or the nuisance exceeds the noise by over 120 orders of magnitude, so "
                "its power would overflow. Give all three in the same units."
            )
    fit = None if fit is None else choice(fit, "fit", FITS)
    procedure = checked_procedure(
        lengths,
        L,
        noise=None if fit else models,
        nuisance=rule or known,
        algorithm=algorithm,
        vectors=vectors,
        side=side,
        frequency_range=frequency_range,
        two_sided=two_sided,
    )
    alpha = checked_alpha(alpha)
    G, M = checked_count(G, "G", alpha), checked_count(M, "M", alpha)
    check_work(procedure, G, 2 * M)
    truth, random = Hypothesis(models, known), generator(seed)
    if fit == "two-step":
        procedure = with_two_steps(procedure, truth, G, M, random)
    null, found = simulated_positions(procedure, truth, [0.0, values / scale], G, M, random)
    return power_curve(null, found, G, alpha)


def simulated_positions(
    procedure: Procedure,
    truth: Hypothesis,
    signals: list[Array | float],
    G: int,
    M: int,
    random: np.random.Generator,
) -> Array:
    """A row for each signal, with the positions of `M` series that hold it."""
    parts, lagging = [], procedure.lagging
    for start in progress(range(0, M, _SHARING), "Simulating the test"):
        surrogates = Surrogates(truth, lagging, G, random, reused=True)
        runs = range(start, min(start + _SHARING, M))
        series = (truth.draw(1, lagging.lengths, random)[0] + s for s in signals for _ in runs)
        parts.append(procedure.positions(series, surrogates).reshape(len(signals), -1))
    return np.hstack(parts)


def power_curve(null: Array, found: Array, G: int, alpha: float) -> PowerCurve:
    """Sum up the positions of series without and with the signal."""
    limit, levels = critical(null, alpha), np.arange(1001) / 1000
    errors, powers = (
        np.searchsorted(np.sort(p_values(positions, G)), levels) / len(positions)
        for positions in (null, found)
    )
    return PowerCurve(
        alpha=alpha,
        type_one_error=float(np.mean(p_values(null, G) < alpha)),
        nominal_alpha=float(p_values(limit, G)),
        power=float(np.mean(found > limit)),
        levels=levels,
        type_one_errors=errors,
        powers=powers,
    )


def _listed(noise: Any) -> list[RedNoise]:
    given = noise if isinstance(noise, list | tuple) else [noise]
    return [one for one in given if isinstance(one, RedNoise)]
