"""One set of series drawn under the null hypothesis, to be projected on many sets of vectors."""

import functools
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from rssa_py.significance.lagged import BLOCK, Lagging
from rssa_py.significance.noise import RedNoise, draw
from rssa_py.support.arrays import Array
from rssa_py.support.progress import progress

# No array that is kept between projections holds more numbers.
_KEPT = 2**25
# A vector is symmetric or antisymmetric if it differs from its mirror image by less.
_MIRRORED = 1e-10
# Gram matrices square the ratio of nuisance to noise, so beyond this they lose too many digits.
_RANGE = 1e4


class Hypothesis(NamedTuple):
    """Red noise in each channel, plus a known series."""

    noise: tuple[RedNoise, ...]
    nuisance: Array | None = None

    def draw(self, count: int, lengths: tuple[int, ...], random: np.random.Generator) -> Array:
        """`count` rows, each with the channels one after another."""
        parts = [draw(one, count, N, random) for one, N in zip(self.noise, lengths, strict=True)]
        series = np.hstack(parts)
        return series if self.nuisance is None else series + self.nuisance


class Surrogates:
    """`G` series. Those too long to keep are drawn again from their seed when needed.

    The squared projection w' (X X') w is linear in the Gram matrix X X'. So with `reused` these
    matrices are kept, and one product gives every projection at a cost that N does not affect.
    Eigenvectors of Toeplitz matrices are symmetric or antisymmetric, which leaves a quarter of it.
    """

    def __init__(
        self,
        hypothesis: Hypothesis,
        lagging: Lagging,
        G: int,
        random: np.random.Generator,
        *,
        reused: bool,
    ) -> None:
        self.hypothesis, self._lagging, self._G = hypothesis, lagging, G
        self._seed = int(random.integers(2**63))
        noise, nuisance = hypothesis
        precise = nuisance is None or np.abs(nuisance).max() < _RANGE * noise[0].delta
        self._reused = reused and precise
        self._series = list(self._drawn()) if G * sum(lagging.lengths) <= _KEPT else None
        self._grams: dict[int, Array] = {}

    def powers(self, vectors: Array) -> Array:
        """The squared projections, with a row for each series and a column for each vector."""
        parities = np.zeros(vectors.shape[1], int)
        for parity in (1, -1):
            parities[np.abs(vectors - parity * vectors[::-1]).max(axis=0) < _MIRRORED] = parity
        powers = np.empty((len(parities), self._G))
        direct = np.ones(len(parities), bool)
        for parity in (1, -1, 0):
            chosen = parities == parity
            if chosen.any() and self._gram_pays(parity):
                powers[chosen] = self._products(vectors[:, chosen], parity) @ self._gram(parity)
                direct[chosen] = False
        if direct.any():
            rest = vectors[:, direct]
            powers[direct] = np.vstack([self._lagging.powers(s, rest) for s in self._batches()]).T
        return powers.T

    def _side(self, parity: int) -> int:
        return (self._lagging.size + 1) // 2 if parity else self._lagging.size

    def _gram_pays(self, parity: int) -> bool:
        entries = self._side(parity) * (self._side(parity) + 1) // 2
        direct = self._lagging.count * self._lagging.size
        return self._reused and entries < 2 * direct and entries * self._G <= _KEPT

    def _products(self, vectors: Array, parity: int) -> Array:
        """For each vector, the weights of the upper triangle of a Gram matrix."""
        kept = vectors[: self._side(parity)].copy()
        if parity and len(vectors) % 2:
            kept[-1] /= 2
        rows, columns = _triangle(len(kept))
        return (kept[rows] * kept[columns]).T

    def _gram(self, parity: int) -> Array:
        """The upper triangles as columns, with the entries off the diagonal doubled."""
        if parity not in self._grams:
            side = self._side(parity)
            rows, columns = _triangle(side)
            triangles = []
            for series in self._batches():
                gram = np.zeros((len(series), side, side))
                for block in self._lagging.blocks(series):
                    folded = block[..., :side] + parity * block[..., ::-1][..., :side]
                    gram += folded.mT @ folded
                triangles.append(gram[:, rows, columns] * np.where(rows == columns, 1, 2))
            self._grams[parity] = np.vstack(triangles).T
        return self._grams[parity]

    def _batches(self) -> Iterator[Array]:
        return self._drawn() if self._series is None else iter(self._series)

    def _drawn(self) -> Iterator[Array]:
        lagging, random = self._lagging, np.random.default_rng(self._seed)
        step = max(1, BLOCK // (lagging.size * max(lagging.size, lagging.count)))
        for start in progress(range(0, self._G, step), "Surrogates"):
            yield self.hypothesis.draw(min(step, self._G - start), lagging.lengths, random)


@functools.lru_cache(maxsize=4)
def _triangle(side: int) -> tuple[Array, ...]:
    return np.triu_indices(side)
