"""Groups of components as users write them, counted from 1, to indices counted from 0."""

import re
from collections.abc import Hashable, Iterator, Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np

from rssa_py.support.arguments import shown, whole_number
from rssa_py.support.arrays import Indices

Groups: TypeAlias = dict[Hashable, Indices]

_ITEM = re.compile(r"\s*(-?\d{1,18})L?\s*(?::\s*(-?\d{1,18})L?\s*)?")
_COMBINED = re.compile(r"\s*c\s*\((.*)\)\s*", re.DOTALL)


def parse_groups(groups: Any, limit: int) -> Groups:
    """Name and check each group. A dict gives names, and other groups are F1, F2, ...

    As in R, a flat list of numbers, or one string, is a group for each of its numbers.
    """
    if isinstance(groups, Mapping):
        return {name: parse_group(group, limit) for name, group in groups.items()}
    listed = groups if _is_collection(groups) else _numbers(groups, limit)
    return {f"F{place}": parse_group(group, limit) for place, group in enumerate(listed, 1)}


def parse_group(group: Any, limit: int) -> Indices:
    """The indices of one group, in the order given. A repeated component counts once."""
    return np.array(list(dict.fromkeys(_numbers(group, limit))), dtype=np.intp) - 1


def parse_sequence(numbers: Any, limit: int) -> Indices:
    """Like `parse_group`, but a repeated component stays repeated."""
    return np.array(list(_numbers(numbers, limit)), dtype=np.intp) - 1


def union(groups: Groups) -> Indices:
    """All components that occur in `groups`, sorted."""
    return np.unique(np.concatenate([np.empty(0, np.intp), *groups.values()]))


def nonempty_union(groups: Groups, name: str) -> Indices:
    """The same, for the argument `name` of a method that needs some components."""
    indices = union(groups)
    if not len(indices):
        raise ValueError(f"{name} is empty. Name some components, as in '1:4'.")
    return indices


def one_each(indices: Indices) -> Groups:
    """A group for each index."""
    return {f"F{place + 1}": indices[place : place + 1] for place in range(len(indices))}


def numbered(indices: Indices) -> list[int]:
    """Indices as users count them."""
    return [int(index) + 1 for index in indices]


def notation(numbers: Sequence[int]) -> str:
    """Component numbers as a string that reads back as a group, such as ``1,4:6``."""
    runs = np.split(np.array(numbers, int), np.flatnonzero(np.diff(numbers) != 1) + 1)
    return ",".join(
        f"{run[0]}:{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs if len(run)
    )


def _is_collection(value: Any) -> bool:
    return np.iterable(value) and not isinstance(value, str | bytes | Mapping)


def _numbers(group: Any, limit: int) -> Iterator[int]:
    if isinstance(group, str):
        yield from _from_notation(group, limit)
    elif _is_collection(group):
        for item in group:
            yield from _numbers(item, limit)
    else:
        plain = group.item() if isinstance(group, np.ndarray) else group
        yield _checked(whole_number(plain, "A component number"), limit)


def _from_notation(text: str, limit: int) -> Iterator[int]:
    combined = _COMBINED.fullmatch(text)
    body = combined[1] if combined else text
    for item in body.split(",") if body.strip() else ():
        match = _ITEM.fullmatch(item)
        if not match:
            raise ValueError(
                f"Cannot read {shown(item.strip())} in the group {shown(text)}. Write whole "
                "numbers and ranges with commas between them, as in '1, 4, 6:9'."
            )
        first, last = (_checked(int(end), limit) for end in (match[1], match[2] or match[1]))
        step = 1 if first <= last else -1
        yield from range(first, last + step, step)


def _checked(number: int, limit: int) -> int:
    if number < 1:
        raise ValueError(
            f"Component {number} does not exist: components count from 1, as in R, and negative "
            f"numbers exclude nothing. Use numbers from 1 to {limit}; range(1, 4) is R's 1:3."
        )
    if number > limit:
        raise too_many_components(f"Component {number} does not exist", limit)
    return number


def too_many_components(cause: str, limit: int) -> ValueError:
    """The error for a request past the last component."""
    return ValueError(
        f"{cause}: this decomposition has at most {limit} components. Use a number from 1 to "
        f"{limit}, or a window length L that gives more (one series has the most at L = N/2)."
    )
