"""`auto_decompose` beside statsmodels' STL and MSTL: ``python -m benchmarks.seasonal``.

The series have known parts. STL is told their periods, rounded, and `auto_decompose` is not.
"""

import sys
from typing import NamedTuple

import numpy as np

from rssa_py import auto_decompose
from rssa_py.support.arrays import Array

RUNS = 20


class Scenario(NamedTuple):
    trend: Array
    season: Array
    periods: tuple[int, ...]


def scenarios(random: np.random.Generator) -> dict[str, Scenario]:
    """One draw of each. Unit white noise is added to the parts."""

    def wave(period: float, N: int = 360) -> Array:
        return np.sin(2 * np.pi * (np.arange(N) / period + random.random()))

    t, hours = np.linspace(0, 1, 360), np.linspace(0, 1, 1344)
    monthly, line = 3 * wave(12) + 1.5 * wave(6), 10 + 8 * t
    return {
        "fixed season": Scenario(line, monthly, (12,)),
        "growing amplitude": Scenario(10 * np.exp(t), monthly * (0.5 + 1.5 * t), (12,)),
        "waxing and waning amplitude": Scenario(line, monthly * (1 + 0.5 * wave(300)), (12,)),
        "period 12.4": Scenario(line, 3 * wave(12.4) + 1.5 * wave(6.2), (12,)),
        "two seasons, 24 and 168": Scenario(
            20 + 5 * hours**2, 3 * wave(24, 1344) + wave(12, 1344) + 2 * wave(168, 1344), (24, 168)
        ),
        "equal amplitudes, 7 and 30.4": Scenario(line, 2 * wave(7) + 2 * wave(30.4), (7, 30)),
        "random-walk trend": Scenario(10 + np.cumsum(random.normal(0, 0.3, 360)), monthly, (12,)),
        "a step in the level": Scenario(10 + 6.0 * (t > 0.6), monthly, (12,)),
        "a spike each season": Scenario(line, 8 * ((np.arange(360) % 12 == 5) - 1 / 12), (12,)),
        "five seasons only": Scenario(line[::6], monthly[:60], (12,)),
    }


def main() -> None:
    try:
        from statsmodels.tsa.seasonal import MSTL, STL
    except ImportError:
        sys.exit("This needs statsmodels: pip install -e '.[benchmarks]'")
    random = np.random.default_rng(2)
    errors: dict[str, list[list[float]]] = {}
    for _ in range(RUNS):
        for name, (trend, season, periods) in scenarios(random).items():
            x = trend + season + random.normal(size=len(trend))
            ours = auto_decompose(x)
            stl = (STL(x, periods[0]) if len(periods) == 1 else MSTL(x, periods=periods)).fit()
            parts = [
                ours.trend,
                stl.trend,
                x - ours.trend - ours.residuals,
                x - stl.trend - stl.resid,
            ]
            truths = [trend, trend, season, season]
            row = [np.sqrt(np.mean((a - b) ** 2)) for a, b in zip(parts, truths, strict=True)]
            errors.setdefault(name, []).append(row)
    print(
        "| Series | Trend, ours | Trend, STL | Season, ours | Season, STL |\n|---|--:|--:|--:|--:|"
    )
    for name, rows in errors.items():
        print(f"| {name} | {' | '.join(f'{e:.2f}' for e in np.mean(rows, axis=0))} |")


if __name__ == "__main__":
    main()
