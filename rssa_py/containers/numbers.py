"""Anything array-like to a private array of floats."""

import numbers
from decimal import Decimal
from typing import Any

import numpy as np
import pandas as pd

from rssa_py.support.arguments import shown
from rssa_py.support.arrays import Array
from rssa_py.support.sizes import check_vectors, length_of


def to_numbers(data: Any, what: str) -> Array:
    """Copy `data` into a float or complex array, with NaN for each missing value.

    `what` names the data in errors, as in ``"the series"``.
    """
    array = _as_array(data, what)
    if array.dtype.kind not in "biufc":
        array = _from_objects(array, what)
    values = array.astype(complex if array.dtype.kind == "c" else float)
    if np.ma.isMaskedArray(data):
        values[np.ma.getmaskarray(data)] = np.nan
    infinite = np.isinf(values)
    if infinite.any():
        raise ValueError(
            f"Found an infinite value in {what}, at {_place(infinite)}. "
            "Only finite numbers can be analysed: replace or remove it."
        )
    return values


def complete_numbers(data: Any, what: str, ndim: int) -> Array:
    """Like `to_numbers`, for an array of `ndim` axes in which no value may be missing."""
    values = to_numbers(data, what)
    if values.ndim != ndim:
        wanted = "a vector" if ndim == 1 else "a matrix"
        raise ValueError(f"Expected {wanted} as {what}, but its shape is {values.shape}.")
    if (missing := np.isnan(values)).any():
        raise ValueError(
            f"Found {missing.sum()} missing value(s) in {what}, the first at {_place(missing)}. "
            "None is allowed here: fill them first, for example with gapfill."
        )
    return values


def _as_array(data: Any, what: str) -> Array:
    if isinstance(data, range | np.ndarray):
        # These can stand for far more numbers than they hold.
        size = length_of(data) if isinstance(data, range) else data.size
        check_vectors(1, size, "Pass a part of the data")
    try:
        array = np.asarray(data)
    except ValueError:
        raise ValueError(
            f"Cannot read {what} as an array: it mixes numbers with sequences, or sequences of "
            "different lengths. Pass numbers only, or a list that holds one series per channel."
        ) from None
    # NumPy turns every number into text when one item is text.
    return np.asarray(data, dtype=object) if array.dtype.kind in "US" else array


def _from_objects(array: Array, what: str) -> Array:
    items: list[Any] = []
    for position, item in enumerate(array.flat):
        if item is None or item is pd.NA:
            items.append(np.nan)
        elif isinstance(item, numbers.Complex | Decimal | np.bool_) and array.dtype.kind == "O":
            items.append(item)
        else:
            here = (np.arange(array.size) == position).reshape(array.shape)
            raise TypeError(
                f"Found {shown(item)}, which is not a number, in {what} at {_place(here)}. "
                "Convert text with pandas.to_numeric, and put dates in the index."
            )
    try:
        values = np.array(items, dtype=complex).reshape(array.shape)
    except OverflowError:
        raise ValueError(
            f"A number in {what} is too large for a float. Rescale the data."
        ) from None
    return values if values.imag.any() else values.real


def _place(found: Array) -> str:
    first = np.argwhere(np.atleast_1d(found))[0] + 1
    if len(first) == 1:
        return f"position {first[0]} (counting from 1)"
    return f"row {first[0]}, column {first[1]} (counting from 1)"
