"""The numbers of a report, and the choices behind them."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
import pandas as pd

from rssa_py import (
    Decomposition,
    Reconstruction,
    auto_decompose,
    parestimate,
    reconstruct,
    ssa,
    suggest_rank,
)
from rssa_py.auto.suggestions import CANDIDATES, ROUNDING
from rssa_py.decomposition.decomposition import model_of
from rssa_py.decomposition.groups import notation, numbered
from rssa_py.support.arrays import Array

#: One series, several, or an image.
Data: TypeAlias = pd.Series | pd.DataFrame | Array
Window: TypeAlias = int | tuple[int, ...] | None

# A larger window smooths the detail of a picture away.
_IMAGE_SIDE = 25
_FEWEST_SHOWN, _MOST_PAIRS, _MOST_VECTORS = 20, 12, 8


@dataclass(frozen=True, eq=False)
class Analysis:
    """Data split into groups.

    Attributes
    ----------
    data
        As it was given. ``parts.series`` has its gaps filled.
    plain, refined
        The result of `ssa`, and that whose components `groups` names: the same, or its `fossa`.
    given, asked
        The window that was set beforehand, if any, and whether the user set it.
    automatic
        Whether the groups were chosen from the data.
    """

    data: Data
    plain: Decomposition
    refined: Decomposition
    groups: dict[str, list[int]]
    parts: Reconstruction
    given: Window
    automatic: bool
    asked: bool = True

    @property
    def is_image(self) -> bool:
        return isinstance(self.data, np.ndarray)

    @property
    def filled(self) -> Array:
        """Which cells of the data were gaps, and have been given a value."""
        return np.isnan(np.asarray(self.data, float)) & ~np.isnan(np.asarray(self.parts.series))

    @property
    def signal(self) -> list[int]:
        """The components of `plain` that the groups are made of."""
        return sorted(set(self.refined.ossa_set or []).union(*self.groups.values()))

    @property
    def shown(self) -> int:
        """How many leading components to draw: the groups and a few more, but no rounding error."""
        factors = model_of(self.plain).factors
        wanted = max(_FEWEST_SHOWN, max(self.signal, default=0) + 4)
        sigma = factors.sigma(np.arange(min(wanted, CANDIDATES, factors.limit)))
        return int((sigma > ROUNDING * sigma[0]).sum())

    @property
    def paired(self) -> list[int]:
        """The components that are drawn against their successors or, for an image, alone."""
        count = (
            min(self.shown, _MOST_VECTORS) if self.is_image else min(self.shown - 1, _MOST_PAIRS)
        )
        return list(range(1, count + 1))

    @property
    def window(self) -> str:
        return "x".join(map(str, np.atleast_1d(self.plain.window)))

    @property
    def method(self) -> str:
        """The window and the groups, in one line."""
        steps = [f"L={self.window}"]
        if self.refined.ossa_set:
            steps.append(f"fossa on {notation(self.refined.ossa_set)}")
        steps += [f"{name}={notation(group) or 'none'}" for name, group in self.groups.items()]
        return "; ".join(steps)

    def roots(self) -> dict[str, Any]:
        """The result of `parestimate` for each group that has one."""
        found = {}
        for name, group in self.groups.items():
            if not group or max(group) > self.shown:
                continue
            try:
                found[name] = parestimate(self.refined, [group])
            except ValueError:
                # The group fills the window, so no shift of it can be estimated.
                continue
        return found


def analyse(data: Data, L: Any, groups: Mapping[str, str]) -> Analysis:
    """Split `data` into these groups or, if there are none, into groups chosen from it."""
    if isinstance(data, np.ndarray):
        s = ssa(data, image_window(data) if L is None and not groups else L)
        chosen = groups or _image_groups(s)
    elif groups:
        s, chosen = ssa(auto_decompose(data).series if has_gaps(data) else data, L), groups
    else:
        found = auto_decompose(data, L=L)
        s = found.decomposition
        plain = ssa(found.series, found.L) if s.ossa_set else s
        return Analysis(data, plain, s, _numbers(s, found.groups), found, L, automatic=True)
    return Analysis(data, s, s, _numbers(s, chosen), reconstruct(s, chosen), L, not groups)


def has_gaps(data: pd.Series | pd.DataFrame) -> bool:
    """Whether a value is missing between two that are known."""
    return bool(np.any(data.isna() & data.ffill().notna() & data.bfill().notna()))


def image_window(image: Array) -> tuple[int, ...]:
    return tuple(min((side + 1) // 2, _IMAGE_SIDE) for side in image.shape)


def _image_groups(s: Decomposition) -> dict[str, str]:
    rank = suggest_rank(s)
    return {"Background": "1"} | ({"Detail": f"2:{rank}"} if rank > 1 else {})


def _numbers(s: Decomposition, groups: Mapping[Any, Any]) -> dict[str, list[int]]:
    return {str(name): numbered(group) for name, group in model_of(s).groups(groups).items()}
