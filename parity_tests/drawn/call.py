"""A drawn call: plain data that says what to run, on any of the three libraries."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from parity_tests.drawn.settings import Setting, Shape
from parity_tests.harness import Answer, Case


@dataclass(frozen=True)
class Call:
    #: The name under which it is counted.
    function: str
    #: Takes the library, the decomposition if there is a `setting`, and the `options`.
    read: Callable[..., Any]
    options: dict[str, Any]
    setting: Setting | None = None
    #: The oblique methods that are applied first, each with its arguments.
    refinements: list[tuple[str, dict[str, Any]]] = field(default_factory=list)

    def answer(self, library: Any) -> Answer:
        return Case(self.function, self._run).answer(library)

    def decomposition(self, library: Any) -> Any:
        arguments = dict(self.setting.arguments)
        if isinstance(shape := arguments.get("wmask"), Shape):
            arguments["wmask"] = getattr(library, shape.name)(shape.size)
        s = library.ssa(arguments.pop("x"), **arguments)
        for name, options in self.refinements:
            s = getattr(library, name)(s, **options)
        return s

    @property
    def arguments(self) -> dict[str, Any]:
        """Those that reach `ssa`, directly or through the function."""
        return self.setting.arguments if self.setting else self.options

    def with_arguments(self, **changes: Any) -> "Call":
        arguments = self.arguments | changes
        if self.setting is None:
            return replace(self, options=arguments)
        return replace(self, setting=replace(self.setting, arguments=arguments))

    def __str__(self) -> str:
        steps = [("ssa", self.setting.arguments)] if self.setting else []
        steps += [*self.refinements, (self.function, self.options)]
        return " | ".join(
            f"{name}({', '.join(f'{key}={_brief(value)}' for key, value in options.items())})"
            for name, options in steps
        )

    def _run(self, library: Any) -> Any:
        decomposition = [self.decomposition(library)] if self.setting else []
        return self.read(library, *decomposition, **self.options)


def _brief(value: Any) -> str:
    if isinstance(value, np.ndarray):
        gaps = " with gaps" if np.isnan(value).any() else ""
        return f"<{'x'.join(map(str, value.shape))} {value.dtype}{gaps}>"
    if callable(value):
        return value.__name__
    return f"[{', '.join(map(_brief, value))}]" if isinstance(value, list) else repr(value)
