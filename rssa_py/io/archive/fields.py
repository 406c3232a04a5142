"""Checked access to the JSON of a saved file."""

import math
from collections.abc import Callable, Collection, Sequence
from typing import Any, TypeVar

import numpy as np

from rssa_py.support.arguments import shown
from rssa_py.support.arrays import Array

T = TypeVar("T")

BOOL, INTEGER, REAL, COMPLEX = "|b1", "<i8", "<f8", "<c16"
#: Every type that an array in a file may have.
NUMBER_TYPES = (
    *(BOOL, "|i1", "<i2", "<i4", INTEGER, "|u1", "<u2", "<u4", "<u8"),
    *("<f4", REAL, "<c8", COMPLEX),
)
_LARGEST = 2**63 - 1


def type_code(dtype: np.dtype) -> str:
    """The spelling of a type in a file."""
    return dtype.newbyteorder("<").str


def encode_number(number: float) -> float | str:
    """JSON has no infinity and no NaN, so those are text."""
    return float(number) if math.isfinite(number) else str(float(number))


def unsavable(value: Any, what: str, remedy: str) -> TypeError:
    """The error for something that the format cannot hold unchanged."""
    return TypeError(
        f"Cannot save the {what} {shown(value)}: a file holds no arbitrary objects, and it "
        f"would not come back as the same {type(value).__name__}. {remedy}, and decompose again."
    )


class Fields:
    """One JSON object or list. Each method reads a field, or raises a ValueError that names it."""

    def __init__(self, content: Any, place: str, arrays: Callable[[str], Array]) -> None:
        self._content = dict(enumerate(content)) if isinstance(content, list) else content
        self._place, self._arrays = place, arrays
        self._unread = dict.fromkeys(self._content)
        self._parts: list[Fields] = []

    def wrong(self, name: str | int, wanted: str) -> ValueError:
        return ValueError(f"{self._place}{name} must be {wanted}")

    def require(self, holds: Any, name: str | int, wanted: str) -> None:
        if not holds:
            raise self.wrong(name, wanted)

    def raw(self, name: str | int) -> Any:
        self.require(name in self._content, name, "present")
        self._unread.pop(name, None)
        return self._content[name]

    def has(self, name: str) -> bool:
        """Whether a field that may be left out is there."""
        return name in self._content

    def given(self, name: str | int) -> bool:
        """Whether a field that may be null is not."""
        return self.raw(name) is not None

    def flag(self, name: str | int) -> bool:
        self.require(type(value := self.raw(name)) is bool, name, "true or false")
        return value

    def text(self, name: str | int) -> str:
        self.require(type(value := self.raw(name)) is str, name, "text")
        return value

    def choice(self, name: str | int, choices: Collection[str]) -> str:
        if (value := self.text(name)) not in choices:
            raise self.wrong(name, f"one of {shown(list(choices))}, not {shown(value)}")
        return value

    def integer(self, name: str | int, low: float = -_LARGEST, high: float = _LARGEST) -> int:
        if not (type(value := self.raw(name)) is int and low <= value <= high):
            raise self.wrong(name, f"a whole number from {low} to {high}, not {shown(value)}")
        return value

    def number(self, name: str | int) -> float:
        value = self.raw(name)
        self.require(
            type(value) in (int, float) or value in ("inf", "-inf", "nan"), name, "a number"
        )
        return float(value)

    def array(
        self,
        name: str | int,
        types: Collection[str],
        shape: Sequence[int | None] | None,
        *,
        finite: bool = True,
    ) -> Array:
        """An array of one of `types`. None stands for any side of its shape, or any shape."""
        array = self._arrays(self.text(name))
        self.require(type_code(array.dtype) in types, name, f"of the type {' or '.join(types)}")
        if shape is not None and not (
            len(shape) == array.ndim
            and all(side in (None, got) for side, got in zip(shape, array.shape, strict=True))
        ):
            raise self.wrong(name, f"of the shape {tuple(shape)}, not {array.shape}")
        self.require(not finite or np.isfinite(array).all(), name, "finite")
        return array

    def record(self, name: str | int) -> "Fields":
        return self._part(name, dict, "an object")

    def each(
        self, name: str | int, read: Callable[["Fields", int], T], count: int | None = None
    ) -> list[T]:
        """Read every item of a list, as in ``fields.each("circular", Fields.flag)``."""
        items = self._part(name, list, "a list")
        self.require(count in (None, len(items._content)), name, f"a list of {count}")
        return [read(items, place) for place in items._content]

    def check_all_read(self) -> None:
        """A field that this release does not know could change the meaning of the others."""
        if self._unread:
            raise ValueError(f"{self._place}{next(iter(self._unread))} is not a known field")
        for part in self._parts:
            part.check_all_read()

    def _part(self, name: str | int, kind: type, wanted: str) -> "Fields":
        self.require(isinstance(content := self.raw(name), kind), name, wanted)
        self._parts.append(Fields(content, f"{self._place}{name}.", self._arrays))
        return self._parts[-1]
