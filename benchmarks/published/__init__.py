"""The tables of the papers, computed again. Run ``python -m benchmarks.published``.

Each other module here has a function ``figures(quick)`` that yields a `Figure` for each cell.
With `quick` it yields the exact figures, and a few simulated ones from fewer replications.
"""

from typing import NamedTuple


class Figure(NamedTuple):
    """One number of a table. It is reproduced if `ours` lies from `low` to `high`."""

    table: str
    cell: str
    #: As printed in the source, or None if it prints no number here.
    published: float | None
    ours: float
    low: float
    high: float

    @property
    def holds(self) -> bool:
        return self.low <= self.ours <= self.high


def near(
    table: str, cell: str, published: float | None, ours: float, expected: float, tolerance: float
) -> Figure:
    """A figure that must lie within `tolerance` of `expected`."""
    return Figure(table, cell, published, float(ours), expected - tolerance, expected + tolerance)
