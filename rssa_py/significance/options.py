"""The arguments that the tests share, checked."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from rssa_py.containers.numbers import complete_numbers
from rssa_py.significance.lagged import Lagging
from rssa_py.significance.noise import RedNoise, maximum_likelihood
from rssa_py.significance.nuisance import Rule
from rssa_py.significance.procedure import Procedure
from rssa_py.significance.vectors import KINDS, order
from rssa_py.support.alerts import warn
from rssa_py.support.arguments import choice, flag, real_number, shown, whole_number
from rssa_py.support.arrays import Array, unit_columns
from rssa_py.support.sizes import check_matrix, listed, replicate_count

FITS = ("ml", "two-step")
# The test holds about so many arrays as large as its matrix of vectors at once.
_COPIES = 8
# Multiplications that keep one core busy for some minutes.
_LONG_WORK = 5e12


def checked_alpha(alpha: Any) -> float:
    level = real_number(alpha, "alpha")
    if not 0 < level < 1:
        raise ValueError(f"alpha={level:g} is not between 0 and 1. For 5% use alpha=0.05.")
    return level


def checked_count(count: Any, name: str, alpha: float) -> int:
    """A number of simulated series, with a warning if few of them lie in the tail."""
    number = replicate_count(count, name, 2)
    if alpha * number < 10 - 1e-9:
        warn(
            f"With {name}={number}, fewer than 10 simulated series decide the bound at "
            f"alpha={alpha:g}, so the level is not reliable. Use {name} >= {np.ceil(10 / alpha):g}."
        )
    return number


def known_noise(noise: Any, channels: int, scale: float) -> tuple[RedNoise, ...]:
    """The noise of each channel, in units of `scale`."""
    given = list(noise) if isinstance(noise, Sequence) else [noise] * channels
    if not all(isinstance(one, RedNoise) for one in given):
        raise TypeError(
            f"Cannot use {shown(noise)} as noise. Pass RedNoise(phi, delta), or a list with one "
            "for each channel."
        )
    if len(given) != channels:
        raise ValueError(
            f"noise has {len(given)} models for {channels} channel(s). Give one for each, or a "
            "single RedNoise for all."
        )
    if not all(1e-70 < one.delta / scale < 1e70 for one in given):
        raise ValueError(
            "The delta of the noise differs from the size of the data by 40 or more orders of "
            "magnitude. Give both in the same units."
        )
    return tuple(RedNoise(one.phi, one.delta / scale) for one in given)


def checked_procedure(
    lengths: tuple[int, ...],
    L: Any,
    *,
    noise: tuple[RedNoise, ...] | None,
    nuisance: Array | Rule | None,
    algorithm: Any,
    vectors: Any,
    side: Any,
    frequency_range: Any,
    two_sided: Any,
) -> Procedure:
    """Without `noise`, the procedure fits it by maximum likelihood."""
    window = whole_number(L, "L", 2)
    if window >= min(lengths):
        raise ValueError(
            f"L={window} is too long for a series of {min(lengths)} points. Choose L from 2 to "
            f"{min(lengths) - 1}."
        )
    lagging = Lagging(lengths, window, choice(side, "side", ("left", "right")) == "right")
    return Procedure(
        lagging,
        _kind(vectors, lagging) if isinstance(vectors, str) else _columns(vectors, lagging),
        noise or (maximum_likelihood,) * len(lengths),
        nuisance,
        _from_residual(algorithm, nuisance),
        _band(frequency_range),
        flag(two_sided, "two_sided"),
    )


def check_work(procedure: Procedure, G: int, runs: int) -> None:
    """Refuse a test that is too large to hold, and warn of one that takes very long."""
    lagging, vectors = procedure.lagging, procedure.vectors
    count = lagging.rank if isinstance(vectors, str) else vectors.shape[1]
    check_matrix(G, count, "The projections of the surrogates", "Use a smaller G or L")
    each = lagging.size * (min(lagging.count, lagging.size / 2) if runs > 1 else lagging.count)
    if (work := float(runs) * G * count * each) > _LONG_WORK:
        warn(
            f"With L={lagging.L} this takes about {work:.0e} multiplications, which is many "
            "minutes or more. A smaller L helps most; G and M count in proportion."
        )


def _kind(vectors: str, lagging: Lagging) -> str:
    kind = choice(vectors, "vectors", KINDS)
    if kind == "block" and len(set(lagging.lengths)) > 1:
        raise ValueError(
            f"vectors='block' needs channels of one length, but they have {lagging.lengths} "
            "points. Use vectors='sum'."
        )
    if kind == "noise" and lagging.right:
        raise ValueError("vectors='noise' gives left vectors only. Leave side out.")
    rows = order(kind, lagging)
    height, width = max((rows, rows), (lagging.size, lagging.rank), key=math.prod)
    what = f"With L={lagging.L}, the vectors of the test and its work arrays"
    check_matrix(height, _COPIES * width, what, "Use left Toeplitz vectors and a smaller L")
    return kind


def _columns(vectors: Any, lagging: Lagging) -> Array:
    matrix = complete_numbers(vectors, "vectors", ndim=2)
    if len(matrix) != lagging.size or np.iscomplexobj(matrix) or not matrix.size:
        raise ValueError(
            f"vectors is a {matrix.dtype} matrix of shape {matrix.shape}. Give real columns of "
            f"length {lagging.size}."
        )
    columns, norms = unit_columns(matrix)
    if not norms.all():
        raise ValueError("A vector of zeros has no direction to project on. Leave it out.")
    return columns


def _from_residual(algorithm: Any, nuisance: Array | Rule | None) -> bool:
    trend = isinstance(nuisance, Rule) and nuisance.trend > 0
    if algorithm is None:
        return trend
    number = whole_number(algorithm, "algorithm")
    if number not in (5, 6):
        raise ValueError(
            f"algorithm={number} is not known. Use 6 for vectors of the series, or 5 for vectors "
            "of the series less the nuisance."
        )
    if number == 6 and trend:
        raise ValueError(
            "algorithm=6 decomposes the series as if it were stationary, which a trend is not. "
            "Use algorithm=5, or leave it out."
        )
    return number == 5


def _band(frequency_range: Any) -> tuple[float, float] | None:
    if frequency_range is None:
        return None
    ends = listed(given, "frequency_range") if np.iterable(given := frequency_range) else [given]
    ends = [real_number(end, "Each end of frequency_range") for end in ends]
    if len(ends) != 2 or not 0 <= ends[0] <= ends[1] <= 0.5:
        raise ValueError(
            f"frequency_range={shown(frequency_range)} is no range. Give (low, high) in cycles "
            "per point, with 0 <= low <= high <= 0.5."
        )
    return None if ends == [0, 0.5] else (ends[0], ends[1])
