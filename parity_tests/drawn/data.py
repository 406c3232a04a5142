"""Drawn series and arrays: a signal of known rank, with or without noise."""

import numpy as np


class Dice:
    """A seeded source of choices, as plain Python values."""

    def __init__(self, *seed: int) -> None:
        self.random = np.random.default_rng(seed)

    def chance(self, probability: float) -> bool:
        return bool(self.random.random() < probability)

    def whole(self, low: int, high: int) -> int:
        """From `low` to `high` inclusive, or `low` if that is the larger."""
        return int(self.random.integers(low, max(low, high) + 1))

    def real(self, low: float, high: float) -> float:
        return float(self.random.uniform(low, high))

    def pick(self, *choices):
        return choices[self.whole(0, len(choices) - 1)]

    def weighted(self, weights: dict):
        shares = np.array(list(weights.values()), float)
        return list(weights)[self.random.choice(len(shares), p=shares / shares.sum())]

    def some(self, most: int, count: int) -> list[int]:
        """Different numbers from 1 to `most`, in any order."""
        return (self.random.permutation(most)[:count] + 1).tolist()

    def normal(self, *shape: int) -> np.ndarray:
        return self.random.standard_normal(shape)


def signals(dice: Dice, shapes: list[tuple], is_complex: bool) -> tuple[list[np.ndarray], int]:
    """Channels that share damped waves, a level and perhaps a trend, and their rank."""
    ndim, longest = len(shapes[0]), np.max(shapes, axis=0)
    exponents = [
        dice.pick(0, 1) * dice.normal(ndim) / longest + 1j * dice.random.uniform(0.15, 3, ndim)
        for _ in range(dice.whole(1, 3))
    ]
    level, slope = dice.pick(0, 1, 1, 5, 300), dice.pick(0, 0, 2)
    channels = []
    for shape in shapes:
        t = np.indices(shape)
        x = level * dice.real(0.5, 2) + slope * dice.real(0.5, 2) * t[0] / longest[0]
        for exponent in exponents:
            wave = np.exp(np.tensordot(exponent, t, 1) + 1j * dice.real(0, 6)) * dice.real(0.3, 3)
            x = x + (wave if is_complex else wave.real)
        channels.append(x)
    return channels, len(exponents) * (1 if is_complex else 2) + (2 if slope else bool(level))


def with_noise(dice: Dice, x: np.ndarray, size: float) -> np.ndarray:
    noise = dice.normal(*x.shape) + (1j * dice.normal(*x.shape) if np.iscomplexobj(x) else 0)
    if x.ndim == 1 and dice.chance(0.15):
        noise = noise.cumsum() / 3
    return x + size * noise


def tied_waves(dice: Dice, N: int, period: int) -> tuple[np.ndarray, int]:
    """Equal waves. If `period` divides L and K, all their singular values are the same."""
    cycles = dice.some((period - 1) // 2, dice.whole(1, 3))
    waves = [np.sin(2 * np.pi * k * np.arange(N) / period + dice.real(0, 6)) for k in cycles]
    return np.sum(waves, axis=0), 2 * len(cycles)


def holes(dice: Dice, shape: tuple, window: tuple, ends: bool = True) -> np.ndarray:
    """A few blocks of cells, which spare a stretch with several complete windows."""
    found = np.zeros(shape, bool)
    for _ in range(dice.whole(1, 3)):
        starts = [dice.whole(0, N - 1) for N in shape]
        longest = dice.pick(1, 3, 3, window[0] + 2) if len(shape) == 1 else 2
        found[tuple(slice(start, start + dice.whole(1, longest)) for start in starts)] = True
    spared = [min(N - 2, L + dice.whole(2, 12)) for N, L in zip(shape, window, strict=True)]
    starts = [dice.whole(0, N - side) for N, side in zip(shape, spared, strict=True)]
    found[tuple(slice(a, a + side) for a, side in zip(starts, spared, strict=True))] = False
    if not ends:
        found[[0, -1]] = False
    return found if found.any() else holes(dice, shape, tuple(L - 1 for L in window), ends)
