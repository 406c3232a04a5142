"""``rssa test``."""

from argparse import Namespace

import numpy as np
import pandas as pd

from rssa_py import mcssa
from rssa_py.cli import inputs
from rssa_py.cli.writing import Result, Verdict
from rssa_py.report.markup import visible
from rssa_py.report.tables import times
from rssa_py.significance.result import MonteCarloTest
from rssa_py.support.arguments import whole_number

# The work grows with the cube of the window.
_LONGEST_WINDOW = 40
_FEWEST_POINTS = 8


def test(options: Namespace, notes: list[str]) -> Result:
    """Test whether each series holds more than red noise, by Monte Carlo SSA."""
    count = whole_number(options.surrogates, "--surrogates", 1)
    whole_number(options.seed, "--seed", 0)
    if not 0 < options.alpha < 1:
        raise ValueError(f"--alpha={options.alpha:g} is a chance. Give a number between 0 and 1.")
    if count * options.alpha < 1:
        raise ValueError(
            f"--surrogates={count} is too few to show a chance of --alpha={options.alpha:g}. "
            f"Use at least {np.ceil(1 / options.alpha):.0f}."
        )
    table = inputs.read_no_image(options, notes)
    lines, frames = [], []
    for name, series in table.items():
        x = _unbroken(series, notes)
        L = min(len(x) // 3, _LONGEST_WINDOW) if options.L is None else options.L
        try:
            found = mcssa(x - x.mean(), L, alpha=options.alpha, G=count, M=count, seed=options.seed)
        except ValueError as error:
            raise ValueError(f"Cannot test {name!r}. {error}") from None
        notes.append(
            f"Tested {name} less its mean, with L={L}, {count} surrogates and seed {options.seed}."
        )
        lines.append(f"{visible(str(name))}: {_verdict(found, count, len(x))}\n")
        frame = found.to_frame().reset_index().assign(p_value=found.p_value)
        frame.insert(0, "series", str(name))
        frames.append(frame)
    return Verdict("".join(lines), pd.concat(frames, ignore_index=True))


def _unbroken(series: pd.Series, notes: list[str]) -> pd.Series:
    """The longest stretch with no gap. Filled values would pass for signal."""
    edges = np.flatnonzero(np.isnan([np.nan, *series, np.nan]))
    place = int(np.diff(edges).argmax())
    stretch = series.iloc[edges[place] : edges[place + 1] - 1]
    if len(stretch) < _FEWEST_POINTS:
        raise ValueError(
            f"{series.name!r} has only {len(stretch)} value(s) in a row, and the test needs at "
            f"least {_FEWEST_POINTS}. Pass a longer series, or pick another with --column."
        )
    if len(stretch) < series.count():
        first, last = times(stretch.index[[0, -1]])
        notes.append(
            f"{series.name} has gaps, so only its longest unbroken stretch is tested: "
            f"{len(stretch)} values, from {first} to {last}."
        )
    return stretch


def _verdict(found: MonteCarloTest, surrogates: int, length: int) -> str:
    p = f"p = {found.p_value:.3g}" if found.p_value else f"p < {1 / surrogates:.3g}"
    evidence = f"at the {100 * found.alpha:g}% level ({p})"
    if not found.reject:
        return f"no signal found. Red noise is not rejected {evidence}."
    sentences = [f"more than red noise. Red noise is rejected {evidence}."]
    if periods := ", ".join(f"{period:.1f}" for period in _periods(found, length)):
        sentences.append(f"Significant periods, in steps: about {periods}.")
    if any(found.significant_periods > length):
        sentences.append("A trend, or a change slower than the series, is significant.")
    return " ".join(sentences)


def _periods(found: MonteCarloTest, length: int) -> list[float]:
    """One for each wave. It gives several vectors, at frequencies too close for the window."""
    places = np.flatnonzero(found.significant & (found.periods <= length))
    places = places[np.argsort(found.frequencies[places])]
    apart = np.diff(found.frequencies[places]) > 0.5 / len(found.vectors)
    return [
        1 / np.average(found.frequencies[wave], weights=found.scores[wave])
        for wave in np.split(places, np.flatnonzero(apart) + 1)
        if len(wave)
    ]
