"""The period and the names of channels, which the functions of this folder share."""

from collections.abc import Hashable, Mapping
from typing import Any

from rssa_py.containers.seasons import index_period
from rssa_py.containers.tables import column_names
from rssa_py.support.arguments import whole_number


def stated_period(x: Any, period: Any) -> int | None:
    """The user's period, or else that of the index of `x`."""
    return index_period(x) if period is None else whole_number(period, "period", 1)


def channel_names(x: Any, count: int) -> list[Hashable]:
    """The keys or columns of `x` if they tell its channels apart, or else numbers from 1."""
    names = list(x) if isinstance(x, Mapping) else column_names(x)
    return names if names and len(set(names)) == count else list(range(1, count + 1))
