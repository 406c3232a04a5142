"""Refusals of work past the limits, made before any of it is done."""

import itertools
from collections.abc import Iterable, Sized
from typing import Any

from rssa_py.support.arguments import shown, whole_number
from rssa_py.support.limits import Size, limit, within


def check_matrix(rows: int, columns: int, what: str, remedy: str) -> None:
    """Refuse to form too large a matrix. `what` and `remedy` start sentences."""
    _check_entries("dense_entries", rows, columns, what, remedy)


def check_result(rows: int, columns: int, what: str, remedy: str) -> None:
    """The same for a matrix that the caller asked for, which may be as large as any result."""
    _check_entries("vector_entries", rows, columns, what, remedy)


def _check_entries(size: Size, rows: int, columns: int, what: str, remedy: str) -> None:
    if (entries := int(rows) * int(columns)) > limit(size):
        within(size, entries, f"{what} would take {rows:,} x {columns:,} numbers", remedy)


def check_vectors(count: int, length: int, remedy: str, what: str = "series") -> None:
    """Refuse to hold too many series or vectors at once."""
    if (entries := int(count) * int(length)) > limit("vector_entries"):
        cause = f"{count:,} {what} of length {length:,} would take {entries:,} numbers"
        within("vector_entries", entries, cause, remedy)


def check_items(count: int, name: str) -> None:
    """Refuse an argument that lists too much."""
    if count > limit("group_items"):
        within("group_items", count, f"There are too many items in {name}", "Pass fewer")


def listed(items: Iterable[Any], name: str) -> list[Any]:
    """The items of an argument, which may be an iterator without an end."""
    if isinstance(items, Sized):
        check_items(length_of(items), name)
    taken = list(itertools.islice(items, min(limit("group_items"), 2**62) + 1))
    check_items(len(taken), name)
    return taken


def length_of(items: Sized) -> int:
    """Like `len`, which overflows on a very long range."""
    if isinstance(items, range) and items:
        return (items[-1] - items[0]) // items.step + 1
    return len(items)


def replicate_count(count: object, name: str, low: int) -> int:
    """Check a number of simulated series."""
    number = whole_number(count, name, low)
    within("replicates", number, f"{name}={shown(count)} is too large", "Simulate fewer series")
    return number
