"""Sequential SSA: each stage decomposes what the last one left."""

from collections.abc import Hashable, Mapping, Sequence
from typing import Any

import numpy as np

from rssa_py.decomposition.create import ssa
from rssa_py.decomposition.decomposition import Decomposition, model_of
from rssa_py.decomposition.reconstruction import Reconstruction, reconstruct
from rssa_py.support.arguments import public, shown
from rssa_py.support.sizes import listed


class SequentialReconstruction(Reconstruction):
    """The series of each stage, and the decompositions that they came from."""

    def __init__(
        self, parts: Mapping[Hashable, Any], residuals: Any, stages: Sequence[Decomposition]
    ) -> None:
        model = model_of(stages[0])
        series = model.labels.restore(model.values.copy())
        super().__init__(parts, series, residuals, model.recipe.kind.name)
        self._stages = tuple(stages)

    @property
    def stages(self) -> tuple[Decomposition, ...]:
        """The decomposition of each stage."""
        return self._stages


@public
def sequential_ssa(
    x: Any, L: Sequence[Any], groups: Any, *, kind: str | None = None
) -> SequentialReconstruction:
    """Take out one part after another, each with a window of its own.

    A trend of complex shape needs a short window, and a season needs a long one. So take the
    trend first, as component 1 with L a small multiple of the period, and then the season from
    the residual, with L near half the length.

    Parameters
    ----------
    x : series, channels or array
    L : list
        The window of each stage, as in `ssa`. None stands for its default.
    groups : list or dict of groups
        One group for each stage, counted within the decomposition of that stage.
    kind : str, optional
        As in `ssa`.

    Returns
    -------
    Reconstruction
        Its parts and `residuals` add up to the data. `stages` holds the decompositions.

    Notes
    -----
    Volkova (2018) reads the period off the `periodogram` of the first residual, and then
    forecasts the original series with a multiple of it as the window.

    Examples
    --------
    >>> from rssa_py import datasets
    >>> x = datasets.AirPassengers[:138]
    >>> r = sequential_ssa(x, [12, 69], {"Trend": 1, "Season": "1:9"})
    >>> print(f"{r.Trend.iloc[0]:.3f} {r.Season.iloc[0]:.3f} {r.residuals.std():.3f}")
    120.427 -9.912 6.244
    """
    windows = _for_each_stage(L, "L", "[12, 60]")
    if not isinstance(groups, Mapping):
        listed = _for_each_stage(groups, "groups", "[1, '1:6']")
        groups = {f"F{place}": group for place, group in enumerate(listed, 1)}
    if not windows or len(windows) != len(groups):
        raise ValueError(
            f"L has {len(windows)} window(s) and groups has {len(groups)} group(s). Give one of "
            "each for every stage, as in L=[12, 60], groups=[1, '1:6']."
        )
    parts, stages, rest = {}, [], x
    for window, (name, group) in zip(windows, groups.items(), strict=True):
        stages.append(ssa(rest, window, kind=kind))
        stage = reconstruct(stages[-1], [group])
        parts[name], rest = stage["F1"], stage.residuals
    return SequentialReconstruction(parts, rest, stages)


def _for_each_stage(value: Any, name: str, example: str) -> list[Any]:
    if isinstance(value, str) or not np.iterable(value):
        raise TypeError(
            f"{name} must be a list with an item for each stage, such as {example}, not "
            f"{shown(value)}."
        )
    return listed(value, name)
