"""One name for both ways to group components."""

from collections.abc import Callable
from typing import Any

from rssa_py.auto.clustering import grouping_auto_wcor
from rssa_py.auto.periodogram import grouping_auto_pgram
from rssa_py.decomposition.decomposition import Decomposition
from rssa_py.support.arguments import choice

_METHODS: dict[str, Callable[..., Any]] = {"pgram": grouping_auto_pgram, "wcor": grouping_auto_wcor}


def grouping_auto(
    x: Decomposition, *args: Any, grouping_method: str = "pgram", **kwargs: Any
) -> Any:
    """Group components by their frequencies or by their w-correlations.

    Parameters
    ----------
    x : Decomposition
    grouping_method : {"pgram", "wcor"}
    *args, **kwargs
        The other arguments of `grouping_auto_pgram` or of `grouping_auto_wcor`.

    Returns
    -------
    A mapping of groups, which any function takes as its `groups`.

    Examples
    --------
    >>> from rssa_py import datasets, ssa
    >>> grouping_auto(ssa(datasets.co2, L=120), "1:6", freq_bins={"Trend": 0.02}, threshold=0.9)
    {'Trend': [1, 4]}
    """
    return _METHODS[choice(grouping_method, "grouping_method", list(_METHODS))](x, *args, **kwargs)
