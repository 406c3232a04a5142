"""The series that a test accepts."""

from typing import Any

import numpy as np

from rssa_py.containers.unpack import unpack
from rssa_py.support.arrays import Array


def real_channels(x: Any, what: str = "the series") -> tuple[Array, tuple[int, ...]]:
    """The channels one after another, and their lengths. They are real and have no gaps."""
    values, labels = unpack(x, trim=True)
    if np.iscomplexobj(values):
        raise ValueError(
            f"Red noise is real, but {what} is complex. Pass its real and imaginary parts as "
            "two channels."
        )
    missing = int(np.isnan(values).sum())
    if len(labels.lengths) == 1:
        missing += labels.totals[0] - labels.lengths[0]
    if missing:
        raise ValueError(
            f"The test needs every point, but {what} has {missing} missing value(s). Pass a "
            "stretch without gaps: filled values are smoother than noise."
        )
    if min(labels.lengths) < 3:
        raise ValueError(
            f"With {min(labels.lengths)} point(s) {what} is too short. Pass 3 or more."
        )
    return values, labels.lengths


def split(values: Array, lengths: tuple[int, ...]) -> list[Array]:
    """Cut the last axis into channels."""
    return [values] if len(lengths) == 1 else np.split(values, np.cumsum(lengths[:-1]), axis=-1)


def require_variation(values: Array, lengths: tuple[int, ...], what: str = "The series") -> None:
    for number, channel in enumerate(split(values, lengths), 1):
        if (channel == channel[0]).all():
            name = what if len(lengths) == 1 else f"Channel {number}"
            raise ValueError(f"{name} is constant, so it holds no noise. Pass data that varies.")


def one_series(x: Any) -> Array:
    """The values of a single series that varies."""
    values, lengths = real_channels(x)
    if len(lengths) > 1:
        raise ValueError(f"Expected one series, but got {len(lengths)} channels. Pass each alone.")
    require_variation(values, lengths)
    return values
