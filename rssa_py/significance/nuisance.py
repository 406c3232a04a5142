"""A part of the series that is known to be there, and rules that estimate it."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from rssa_py.containers.numbers import complete_numbers
from rssa_py.decomposition.create import ssa
from rssa_py.decomposition.reconstruction import reconstruct
from rssa_py.significance.frequencies import frequencies
from rssa_py.support.arguments import real_number, shown, whole_number
from rssa_py.support.arrays import Array

# A sinusoid is sought among so many leading components, after those of the trend.
_CANDIDATES = 10


@dataclass(frozen=True)
class Rule:
    """Basic SSA with window `L`: the first `trend` components, and the pair nearest `frequency`."""

    L: int
    trend: int
    frequency: float | None

    def estimate(self, values: Array) -> Array:
        count = self.trend + (0 if self.frequency is None else _CANDIDATES)
        count = min(count, self.L, len(values) - self.L + 1)
        s = ssa(values, self.L, neig=count)
        group = np.arange(self.trend)
        if self.frequency is not None:
            found = frequencies(s.U[:, self.trend : count], (self.L,))
            nearest = np.argsort(np.abs(found - self.frequency), kind="stable")[:2]
            group = np.append(group, self.trend + nearest)
        return reconstruct(s, [group + 1])["F1"]


def checked_nuisance(nuisance: Any, lengths: tuple[int, ...], scale: float) -> Array | Rule | None:
    """A known series in units of `scale`, or the rule that a dict describes."""
    if nuisance is None:
        return None
    if len(lengths) > 1:
        raise ValueError(
            f"A nuisance signal is defined for one channel, but the data has {len(lengths)}. "
            "Subtract it from each channel first."
        )
    [N] = lengths
    if isinstance(nuisance, Mapping):
        return _rule(nuisance, N)
    if np.isscalar(nuisance):
        return np.full(N, real_number(nuisance, "A constant nuisance") / scale)
    known = complete_numbers(nuisance, "nuisance", ndim=1)
    if len(known) != N or np.iscomplexobj(known):
        raise ValueError(
            f"nuisance has {len(known)} {known.dtype} value(s). Give a real one for each of the "
            f"{N} points of the series."
        )
    return known / scale


def _rule(settings: Mapping[Any, Any], N: int) -> Rule:
    if not set(settings) <= {"trend", "frequency", "L"} or not set(settings) - {"L"}:
        raise ValueError(
            f"{shown(settings)} is no rule for a nuisance signal. Use {{'trend': rank}}, "
            "{'frequency': cycles per point} or both, and add 'L' to choose the window."
        )
    L = whole_number(settings.get("L", (N + 1) // 2), "The L of the nuisance", 2)
    trend = whole_number(settings["trend"], "trend", 1) if "trend" in settings else 0
    frequency = None
    if "frequency" in settings:
        frequency = real_number(settings["frequency"], "frequency")
        if not 0 < frequency < 0.5:
            raise ValueError(
                f"frequency={frequency:g} is not between 0 and 0.5. Give cycles per point: 1/12 "
                "for a period of 12."
            )
    rank, room = trend + 2 * (frequency is not None), max(min(L, N - L + 1), 0)
    if rank >= room:
        raise ValueError(
            f"The nuisance takes {rank} component(s), but its window L={L} gives {room} on {N} "
            "points, which leaves no noise. Lower its rank, or bring its L nearer to N / 2."
        )
    return Rule(L, trend, frequency)
