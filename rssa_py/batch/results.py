"""Results with several parts, each in the form of the data."""

from typing import Any, NamedTuple, Self

import pandas as pd

from rssa_py.decomposition.results import PerGroup
from rssa_py.support.extras import optional


class Answer(NamedTuple):
    """What a form of data gives back."""

    #: A result for each name of the job.
    parts: list[Any]
    #: A problem table, which is lazy if the parts are.
    problems: Any
    #: The number of series, or None if the parts are lazy. Their tasks then give the warnings.
    total: int | None


class Parts(PerGroup):
    """A read-only mapping from names to results: ``r["Trend"]`` or ``r.Trend``."""

    def compute(self, **options: Any) -> Self:
        """Compute lazy parts in one pass over the data. The options are those of Dask."""
        dask = optional("dask", "dask", "compute")
        return type(self)(dict(zip(self, dask.compute(*self.values(), **options), strict=True)))

    def to_frame(self) -> pd.DataFrame:
        """The parts side by side, with a (part, column) pair for each of their columns."""
        if any(hasattr(part, "compute") and part.__dask_graph__() for part in self.values()):
            raise TypeError("The parts are lazy. Call compute() first, or take one part.")
        return PerGroup(
            {name: p.to_pandas() if hasattr(p, "to_pandas") else p for name, p in self.items()}
        ).to_frame()

    def __repr__(self) -> str:
        lines = (f"{name}: {type(part).__name__}" for name, part in self.items())
        return "\n".join([f"{len(self)} parts of many series", *lines])


class AutoParts(Parts):
    """The parts "Trend", "Seasonal" and "Residuals", also under the names of one series."""

    @property
    def trend(self) -> Any:
        return self["Trend"]

    @property
    def seasonal(self) -> Any:
        return self["Seasonal"]

    @property
    def residuals(self) -> Any:
        return self["Residuals"]
