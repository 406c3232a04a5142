"""Data for the methods that take no complex numbers, or only one whole series."""

from typing import Any

import numpy as np

from rssa_py.containers.labels import Labels
from rssa_py.containers.unpack import unpack
from rssa_py.support.arrays import LEAST_ROOT, Array


def require_real(values: Array, function: str) -> None:
    if np.iscomplexobj(values):
        raise ValueError(
            f"{function} takes real data, but this is complex. Pass the real and the imaginary "
            "part one after the other."
        )


def require_squares(values: Array, most: float, what: str) -> None:
    """Refuse data for a result in its squared units, if no float could hold that."""
    largest = float(np.abs(values).max())
    if largest > most:
        raise ValueError(
            f"The data reaches {largest:.3g}, so {what} could overflow: the limit here is "
            f"{most:.3g}. Divide the data by a constant first."
        )
    if 0 < largest < LEAST_ROOT:
        raise ValueError(
            f"The data reaches only {largest:.3g}, so {what} would underflow: the limit is "
            f"{LEAST_ROOT:g}. Multiply the data by a constant first."
        )


def complete_series(x: Any, function: str) -> tuple[Array, Labels]:
    """One real series without gaps."""
    values, labels = unpack(x, trim=False)
    require_real(values, function)
    if len(labels.lengths) > 1:
        raise ValueError(
            f"{function} takes one real series, but the data has {len(labels.lengths)} channels. "
            "Pick one of them."
        )
    if missing := int(np.isnan(values).sum()):
        raise ValueError(
            f"{function} takes a series without gaps, but {missing} value(s) are missing. "
            "Fill them first, for example with igapfill."
        )
    return values, labels
