"""The multiple test of one series, and its repetition on simulated ones."""

import itertools
import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

import numpy as np

from rssa_py.significance.data import split
from rssa_py.significance.frequencies import frequencies
from rssa_py.significance.lagged import BLOCK, Lagging
from rssa_py.significance.moments import moments
from rssa_py.significance.noise import RedNoise, maximum_likelihood
from rssa_py.significance.nuisance import Rule
from rssa_py.significance.surrogates import Hypothesis, Surrogates
from rssa_py.significance.vectors import data_vectors, noise_vectors
from rssa_py.support.arrays import Array
from rssa_py.support.progress import progress

Fit: TypeAlias = Callable[[Array], RedNoise]


class Trial(NamedTuple):
    """One series against the surrogates. The arrays have an entry or column for each vector."""

    vectors: Array
    powers: Array
    mean: Array
    spread: Array
    scores: Array
    #: The largest score of each surrogate, sorted.
    maxima: Array
    #: The largest score of the series.
    statistic: float

    @property
    def position(self) -> float:
        """The place of the statistic among the maxima, from 0, which runs on beyond their ends.

        It orders series as their p-values do, but has no ties.
        """
        return _extended(self.statistic, self.maxima, np.arange(len(self.maxima)))

    def threshold(self, position: float) -> float:
        """The statistic that would have this position."""
        return _extended(position, np.arange(len(self.maxima)), self.maxima)


@dataclass(frozen=True, eq=False)
class Procedure:
    """Everything that the test does to a series, so that it can be done again to others."""

    lagging: Lagging
    #: A kind from `vectors.KINDS`, or unit columns.
    vectors: str | Array = "toeplitz"
    #: For each channel, its noise or the way to fit it.
    noise: tuple[RedNoise | Fit, ...] = (maximum_likelihood,)
    nuisance: Array | Rule | None = None
    from_residual: bool = False
    band: tuple[float, float] | None = None
    two_sided: bool = False

    def nuisance_in(self, values: Array) -> Array | None:
        return self.nuisance.estimate(values) if isinstance(self.nuisance, Rule) else self.nuisance

    def hypothesis(self, values: Array) -> Hypothesis:
        nuisance = self.nuisance_in(values)
        channels = split(values if nuisance is None else values - nuisance, self.lagging.lengths)
        pairs = zip(self.noise, channels, strict=True)
        return Hypothesis(tuple(n if isinstance(n, RedNoise) else n(c) for n, c in pairs), nuisance)

    def frequencies(self, vectors: Array) -> Array:
        return frequencies(vectors, self.lagging.widths if self.lagging.right else (len(vectors),))

    def trial(self, values: Array, own: Hypothesis, surrogates: Surrogates) -> Trial | None:
        """Test `values` against the hypothesis `own`. None means that no vector is left."""
        vectors = self._vectors(values, own)
        return self._compared(values, own, vectors, surrogates, surrogates.powers(vectors))

    def positions(self, series: Iterable[Array], surrogates: Surrogates) -> Array:
        """Run the whole test on each. A series with no vector in the band is never rejected."""
        found, waiting = [], iter(series)
        while batch := list(itertools.islice(waiting, self._batch_size)):
            hypotheses = list(map(self.hypothesis, batch))
            vectors = list(map(self._vectors, batch, hypotheses))
            ends = np.cumsum([W.shape[1] for W in vectors[:-1]], dtype=int)
            simulated = np.split(surrogates.powers(np.hstack(vectors)), ends, axis=1)
            for values, own, W, powers in zip(batch, hypotheses, vectors, simulated, strict=True):
                trial = self._compared(values, own, W, surrogates, powers)
                found.append(-math.inf if trial is None else trial.position)
        return np.array(found)

    def null_positions(self, surrogates: Surrogates, M: int, random: np.random.Generator) -> Array:
        """The positions of `M` new series from the hypothesis of the surrogates."""
        runs = progress(range(M), "Correcting the level")
        series = (surrogates.hypothesis.draw(1, self.lagging.lengths, random)[0] for _ in runs)
        return self.positions(series, surrogates)

    @property
    def _batch_size(self) -> int:
        """Series whose vectors meet the surrogates in one product, since a thin one is slow."""
        return max(1, min(256 // self.lagging.rank, BLOCK // sum(self.lagging.lengths), 16))

    def _compared(
        self,
        values: Array,
        own: Hypothesis,
        vectors: Array,
        surrogates: Surrogates,
        simulated: Array,
    ) -> Trial | None:
        """Compare the powers of `values` with the `simulated` ones of the surrogates.

        Those may come from another hypothesis nearby. Each power then moves to where it is as
        many exact standard deviations from the mean under theirs as it was under its `own`.
        """
        mean = simulated.mean(axis=0)
        deviations = (simulated - mean).T
        spread = np.sqrt(np.einsum("kg,kg->k", deviations, deviations) / (len(simulated) - 1))
        kept = spread > 0
        if not kept.any():
            return None
        vectors, mean, spread = vectors[:, kept], mean[kept], spread[kept]
        [powers] = self.lagging.powers(values[None], vectors)
        shared = surrogates.hypothesis
        if own.noise != shared.noise or own.nuisance is not shared.nuisance:
            centre, unit = moments(own, self.lagging, vectors)
            new_centre, new_unit = moments(shared, self.lagging, vectors)
            powers = new_centre + (powers - centre) * new_unit / np.where(unit > 0, unit, np.inf)
        scores = (powers - mean) / spread
        size = np.abs if self.two_sided else np.asarray
        maxima = np.sort(size(deviations[kept] / spread[:, None]).max(axis=0))
        return Trial(vectors, powers, mean, spread, scores, maxima, float(size(scores).max()))

    def _vectors(self, values: Array, own: Hypothesis) -> Array:
        if not isinstance(self.vectors, str):
            vectors = self.vectors
        elif self.vectors == "noise":
            vectors = noise_vectors(own.noise, self.lagging.L)
        else:
            removed = own.nuisance if self.from_residual and own.nuisance is not None else 0
            vectors = data_vectors(self.vectors, values - removed, self.lagging)
        if self.band is None or not vectors.shape[1]:
            return vectors
        found = self.frequencies(vectors)
        return vectors[:, (self.band[0] <= found) & (found <= self.band[1])]


def share_above(sample: Array, value: float) -> float:
    """The p-value of `value`."""
    return int(np.count_nonzero(sample >= value)) / len(sample)


def critical(sample: Array, alpha: float) -> float:
    """The entry that a value must exceed for its `share_above` to be less than `alpha`."""
    allowed = np.count_nonzero(np.arange(len(sample)) / len(sample) < alpha)
    return float(np.sort(sample)[-allowed])


def p_values(positions: Array | float, G: int) -> Array:
    """The share of the `G` surrogates that lie at or above each position."""
    return np.clip(G - np.ceil(positions), 0, G) / G


def _extended(x: float, knots: Array, values: Array) -> float:
    """Linear interpolation, continued with slope 1."""
    return float(np.interp(x, knots, values) + x - np.clip(x, knots[0], knots[-1]))
