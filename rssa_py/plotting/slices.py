"""Rssa's `slice`: a choice of channels and groups, or of a part of an array."""

import re
from collections.abc import Hashable, Mapping, Sequence
from typing import Any

import numpy as np

from rssa_py.decomposition.groups import parse_sequence
from rssa_py.plotting.options import Options, is_vector, listed
from rssa_py.support.arguments import nearest, shown
from rssa_py.support.arrays import Array

_AXES = {"x": 1, "i": 1, "y": 2, "j": 2, "z": 3, "k": 3, "t": 4}
_PARTS = {"series": "series", "component": "component", "components": "component"}


def chosen(options: Options, part: str, names: Sequence[Hashable]) -> list[int]:
    """The places of the "series" or "component" that `slice` picks, by number or by name."""
    picks = {}
    for key, value in _slice(options).items():
        if key not in _PARTS:
            hint = nearest(str(key), ["series", "component"])
            raise ValueError(f"The slice of a series has no part {key!r}. {hint}")
        picks[_PARTS[key]] = value
    if picks.get(part) is None:
        return list(range(len(names)))
    places = []
    for item in listed(picks[part]):
        named = isinstance(item, str) and item in names
        places += [names.index(item)] if named else _places(item, len(names), part)
    return places


def sliced(array: Array, options: Options) -> Array:
    """The vector or matrix that `slice` cuts from an array. As in R, axes of length 1 go."""
    shape, seen = array.shape, set()
    for key, value in _slice(options).items():
        numbered = re.fullmatch(r"d?(\d+)", str(key))
        axis = int(numbered[1]) if numbered else _AXES.get(key, 0)
        if not 1 <= axis <= len(shape) or axis in seen:
            raise ValueError(
                f"The slice names {key!r}, which is no further axis of an array of shape {shape}. "
                "Name each axis at most once, as x, y, z, t, as i, j, k, or as d1, d2, ..."
            )
        seen.add(axis)
        array = array.take(_places(value, shape[axis - 1], key), axis - 1)
    if seen or array.ndim > 2:
        array = np.atleast_1d(array.squeeze())
    if array.ndim > 2:
        raise ValueError(
            f"Cannot draw an array of shape {array.shape}: at most two axes can be shown. Fix "
            "the others with slice, as in slice={'k': 1}."
        )
    return array


def _slice(options: Options) -> Mapping[Any, Any]:
    value = options.get("slice", {})
    if is_vector(value) and not len(value):
        return {}
    if not isinstance(value, Mapping):
        raise TypeError(
            f"slice must be a dict such as {{'series': 1}} or {{'k': 1}}, not {shown(value)}. "
            "Pass other arguments by name, as in type='cumsum'."
        )
    return value


def _places(value: Any, length: int, key: Any) -> list[int]:
    try:
        places: list[int] = parse_sequence(value, length).tolist()
    except (ValueError, TypeError):
        places = []
    if not places:
        raise ValueError(
            f"The slice asks for {key}={shown(value)}, which does not exist. Use numbers from 1 "
            f"to {length}."
        )
    return places
