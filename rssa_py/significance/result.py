"""The outcome of Monte Carlo SSA."""

from dataclasses import dataclass

import numpy as np

from rssa_py.containers.tables import Frame, numbered_frame
from rssa_py.significance.noise import RedNoise
from rssa_py.support.arrays import Array, read_only
from rssa_py.support.display import Displayed


def freeze(record: object) -> None:
    """Make the arrays of a dataclass read-only."""
    for name, value in list(vars(record).items()):
        if isinstance(value, np.ndarray):
            object.__setattr__(record, name, read_only(value))


def verdict(p_value: float, alpha: float) -> str:
    outcome = "rejected" if p_value < alpha else "not rejected"
    return f"red noise is {outcome} at alpha = {alpha:g} (p = {p_value:.3g})"


def described(noise: RedNoise) -> str:
    return f"phi = {noise.phi:.4g}, delta = {noise.delta:.4g}"


@dataclass(frozen=True, eq=False, repr=False)
class MonteCarloTest(Displayed):
    """The verdict, and an entry of each array for each vector, by decreasing eigenvalue."""

    #: The share of simulated series that are as extreme. It can be 0.
    p_value: float
    alpha: float
    #: The level at which the uncorrected test gives these bounds.
    nominal_alpha: float
    #: The noise of the null hypothesis, or for several channels a tuple with that of each.
    noise: RedNoise | tuple[RedNoise, ...]
    #: Unit columns.
    vectors: Array
    #: Cycles per point.
    frequencies: Array
    #: The squared norm of the projection of the trajectory matrix, and its bounds under noise.
    contributions: Array
    lower: Array
    upper: Array
    #: The contributions, in standard deviations from the mean of the surrogates.
    scores: Array
    #: The score that a significant vector exceeds, in modulus if the test is two-sided.
    threshold: float
    significant: Array

    def __post_init__(self) -> None:
        freeze(self)

    @property
    def reject(self) -> bool:
        """Whether the series differs from the noise."""
        return self.p_value < self.alpha

    @property
    def periods(self) -> Array:
        """In points. Frequency 0 has an infinite period."""
        with np.errstate(divide="ignore"):
            return read_only(1 / self.frequencies)

    @property
    def significant_periods(self) -> Array:
        """The period of each significant vector. A sinusoid usually gives two."""
        return read_only(self.periods[self.significant])

    def __repr__(self) -> str:
        models = self.noise if isinstance(self.noise, tuple) else (self.noise,)
        periods = ", ".join(f"{period:.4g}" for period in self.significant_periods)
        return (
            f"Monte Carlo SSA: {verdict(self.p_value, self.alpha)}\n"
            f"Noise: {'; '.join(map(described, models))}\n"
            f"Significant: {self.significant.sum()} of {len(self.scores)} vectors"
            + (f", with periods {periods}" if periods else "")
        )

    def to_frame(self) -> Frame:
        """A row for each vector."""
        columns = {
            "period": self.periods,
            "frequency": self.frequencies,
            "contribution": self.contributions,
            "lower": self.lower,
            "upper": self.upper,
            "score": self.scores,
            "significant": self.significant,
        }
        return numbered_frame(columns, "vector")
