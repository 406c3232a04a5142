"""Checks of the data and the period that the functions of this folder share."""

from collections.abc import Hashable, Mapping
from typing import Any

import numpy as np

from rssa_py.containers.labels import Labels
from rssa_py.containers.seasons import index_period
from rssa_py.containers.tables import column_names
from rssa_py.containers.unpack import unpack
from rssa_py.support.arguments import whole_number
from rssa_py.support.arrays import Array


def require_real(values: Array, function: str) -> None:
    if np.iscomplexobj(values):
        raise ValueError(
            f"{function} takes real data, but this is complex. Pass the real and the imaginary "
            "part one after the other."
        )


def complete_series(x: Any, function: str) -> tuple[Array, Labels]:
    """One real series without gaps."""
    values, labels = unpack(x, trim=False)
    require_real(values, function)
    if len(labels.lengths) > 1:
        raise ValueError(
            f"{function} takes one series, but the data has {len(labels.lengths)} channels. "
            "Pick one of them."
        )
    if missing := int(np.isnan(values).sum()):
        raise ValueError(
            f"{function} takes a series without gaps, but {missing} value(s) are missing. "
            "Fill them first, for example with igapfill."
        )
    return values, labels


def stated_period(x: Any, period: Any) -> int | None:
    """The user's period, or else that of the index of `x`."""
    return index_period(x) if period is None else whole_number(period, "period", 1)


def channel_names(x: Any, count: int) -> list[Hashable]:
    """The keys or columns of `x` if they tell its channels apart, or else numbers from 1."""
    names = list(x) if isinstance(x, Mapping) else column_names(x)
    return names if names and len(set(names)) == count else list(range(1, count + 1))
