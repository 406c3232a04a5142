"""Groups of components as users write them, counted from 1, to indices counted from 0."""

import itertools
import re
from collections.abc import Hashable, Iterator, Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np

from rssa_py.support.arguments import shown, whole_number
from rssa_py.support.arrays import Indices
from rssa_py.support.limits import limit as current_limit
from rssa_py.support.limits import within
from rssa_py.support.sizes import check_items, listed

Groups: TypeAlias = dict[Hashable, Indices]

_ITEM = re.compile(r"(-?\d{1,18})L?(?:\s*:\s*(-?\d{1,18})L?)?")
_COMBINED = re.compile(r"c\s*\((.*)\)", re.DOTALL)
_DEEPEST = 100


def parse_groups(groups: Any, limit: int) -> Groups:
    """Name and check each group. A dict gives names, and other groups are F1, F2, ...

    As in R, a flat list of numbers, or one string, is a group for each of its numbers.
    """
    reader = _Reader(limit)
    if isinstance(groups, Mapping):
        named = {name: reader.runs(group) for name, group in groups.items()}
        return {name: _distinct(runs) for name, runs in named.items()}
    if _is_collection(groups) and not isinstance(groups, range):
        each = [reader.runs(group) for group in listed(groups, "the groups")]
        return {f"F{place}": _distinct(runs) for place, runs in enumerate(each, 1)}
    runs = reader.runs(groups)
    check_items(reader.numbers, "the groups")
    return one_each(_indices(runs))


def parse_group(group: Any, limit: int) -> Indices:
    """The indices of one group, in the order given. A repeated component counts once."""
    return _distinct(_Reader(limit).runs(group))


def parse_sequence(numbers: Any, limit: int) -> Indices:
    """Like `parse_group`, but a repeated component stays repeated."""
    return _indices(_Reader(limit).runs(numbers))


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


def _indices(runs: Sequence[range]) -> Indices:
    return np.fromiter(itertools.chain.from_iterable(runs), np.intp, sum(map(len, runs))) - 1


def _distinct(runs: Sequence[range]) -> Indices:
    numbers = dict.fromkeys(itertools.chain.from_iterable(dict.fromkeys(runs)))
    return np.fromiter(numbers, np.intp, len(numbers)) - 1


class _Reader:
    """Reads one argument into checked ranges. Nothing is written out before its size is known."""

    def __init__(self, last: int) -> None:
        self._last, self._items, self.numbers = last, 0, 0
        self._most_items, self._most_numbers = (
            current_limit("group_items"),
            current_limit("dense_entries"),
        )

    def runs(self, group: Any) -> list[range]:
        found: list[range] = []
        self._read(group, found, 0)
        return found

    def _read(self, group: Any, found: list[range], depth: int) -> None:
        self._count()
        if isinstance(group, int) and not isinstance(group, bool):
            self._add(range(group, group + 1), found)
        elif isinstance(group, range):
            self._add(group, found)
        elif isinstance(group, str):
            for run in _from_notation(group):
                self._count()
                self._add(run, found)
        elif not _is_collection(group):
            plain = group.item() if isinstance(group, np.ndarray) else group
            number = whole_number(plain, "A component number")
            self._add(range(number, number + 1), found)
        elif depth < _DEEPEST:
            for item in group if isinstance(group, list) else listed(group, "the groups"):
                self._read(item, found, depth + 1)
        else:
            raise ValueError(
                f"A group is nested more than {_DEEPEST} deep, or holds itself. Pass a flat list "
                "of numbers."
            )

    def _count(self) -> None:
        self._items += 1
        if self._items > self._most_items:
            check_items(self._items, "the groups")

    def _add(self, run: range, found: list[range]) -> None:
        if run:
            _checked(run[0], self._last)
            _checked(run[-1], self._last)
            found.append(run)
            self.numbers += len(run)
        if self.numbers > self._most_numbers:
            cause = f"The groups hold {self.numbers:,} numbers or more"
            within("dense_entries", self.numbers, cause, "Pass fewer")


def _from_notation(text: str) -> Iterator[range]:
    combined = _COMBINED.fullmatch(text.strip())
    body = combined[1] if combined else text
    for item in body.split(",") if body.strip() else ():
        match = _ITEM.fullmatch(item.strip())
        if not match:
            raise ValueError(
                f"Cannot read {shown(item.strip())} in the group {shown(text)}. Write whole "
                "numbers and ranges with commas between them, as in '1, 4, 6:9'."
            )
        first, last = int(match[1]), int(match[2] or match[1])
        step = 1 if first <= last else -1
        yield range(first, last + step, step)


def _checked(number: int, limit: int) -> None:
    if abs(number) > 10**30:
        raise too_many_components("A component number of over 30 digits does not exist", limit)
    if number < 1:
        raise ValueError(
            f"Component {number} does not exist: components count from 1, as in R, and negative "
            f"numbers exclude nothing. Use numbers from 1 to {limit}; range(1, 4) is R's 1:3."
        )
    if number > limit:
        raise too_many_components(f"Component {number} does not exist", limit)


def too_many_components(cause: str, limit: int) -> ValueError:
    """The error for a request past the last component."""
    return ValueError(
        f"{cause}: this decomposition has at most {limit} components. Use a number from 1 to "
        f"{limit}, or a window length L that gives more (one series has the most at L = N/2)."
    )
