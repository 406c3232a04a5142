"""Results that hold one value for each group."""

from collections.abc import Hashable, Iterator, Mapping
from typing import Any

from rssa_py.containers.tables import Frame, side_by_side
from rssa_py.decomposition.groups import notation
from rssa_py.support.arguments import flag, shown
from rssa_py.support.display import Displayed, pairs_table


class PerGroup(Mapping[Any, Any], Displayed):
    """A read-only mapping from group names to results: ``r["Trend"]`` or ``r.Trend``.

    A group named like an attribute, such as ``"values"``, is reached with brackets.
    """

    def __init__(self, results: Mapping[Hashable, Any]) -> None:
        self._results = dict(results)

    def __getitem__(self, name: Hashable) -> Any:
        if name not in self._results:
            raise KeyError(self._unknown(name))
        return self._results[name]

    def __getattr__(self, name: str) -> Any:
        # Unpickling looks up attributes before there are any results.
        if "_results" not in vars(self):
            raise AttributeError(name)
        if name not in self._results:
            raise AttributeError(self._unknown(name))
        return self._results[name]

    def __setattr__(self, name: str, value: Any) -> None:
        if not name.startswith("_"):
            raise AttributeError(f"Cannot set {name!r}: results are read-only. Use dict(result).")
        super().__setattr__(name, value)

    def __iter__(self) -> Iterator[Any]:
        return iter(self._results)

    def __len__(self) -> int:
        return len(self._results)

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *(name for name in self if isinstance(name, str))]

    def __repr__(self) -> str:
        title = PerGroup._caption(self)
        if shapes := self._array_shapes():
            return "\n".join([title, *(f"{name}: {shape}" for name, shape in shapes)])
        return f"{title}\n{self.to_frame()!r}" if self else title

    def _caption(self) -> str:
        return f"{type(self).__name__} of {len(self)} group{'' if len(self) == 1 else 's'}"

    def _table(self) -> str:
        if any(hasattr(r, "__dask_graph__") and r.__dask_graph__() for r in self.values()):
            return pairs_table((name, "not computed yet") for name in self)
        shapes = self._array_shapes()
        return pairs_table(shapes) if shapes else super()._table()

    def _array_shapes(self) -> list[tuple[Hashable, str]]:
        """What is shown in place of the results if they are images, which no table can show."""
        if any(getattr(r, "ndim", 0) > 1 and not hasattr(r, "columns") for r in self.values()):
            return [(name, f"array of shape {result.shape}") for name, result in self.items()]
        return []

    def to_frame(self) -> Frame:
        """A column for each group, or a (group, column) pair where a result has several."""
        return side_by_side(self)

    def _unknown(self, name: Hashable) -> str:
        return f"There is no group named {name!r}. The groups are {shown(list(self))}."


class GroupNumbers(PerGroup):
    """Groups of component numbers, which any function takes as its `groups`."""

    def __repr__(self) -> str:
        return repr(dict(self))

    def _table(self) -> str:
        return pairs_table((name, notation(group)) for name, group in self.items())


def per_group(results: Mapping[Hashable, Any], drop: bool) -> Any:
    """Wrap the results, or with `drop` return the result of a lone group as it is."""
    if flag(drop, "drop") and len(results) == 1:
        return next(iter(results.values()))
    return PerGroup(results)
