"""The tables of a report."""

import math
import re
from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from rssa_py.decomposition.groups import notation
from rssa_py.report.analysis import Analysis
from rssa_py.report.markup import element, table
from rssa_py.report.outlook import Outlook

_MOST_ROWS = 60
_CLOCK = re.compile(r" (\d\d:\d\d):00(?![.\d])")
_NONE = "\N{EN DASH}"


def groups(analysis: Analysis) -> str:
    """The components and the size of each group."""
    parts = analysis.parts
    rows = [
        (name, notation(group).replace(",", ", ") or "none", _spread(parts[name]))
        for name, group in analysis.groups.items()
    ]
    rows.append(("Residual", "the rest", _spread(parts.residuals)))
    return table("Groups", ["Group", "Components", "Standard deviation"], rows)


def periods(analysis: Analysis, roots: dict[str, Any]) -> list[str]:
    """A row for each wave, and for each term that only grows or decays."""
    if analysis.is_image:
        header = ["Group", "Period down the rows", "Period across the columns"]
        rows = [(name, *cells) for name, found in roots.items() for cells in _stripes(found)]
    else:
        header = ["Group", "Period, in steps", "Growth per step"]
        rows = [
            (name, _period(period), f"{100 * (modulus - 1):+z.3f}%")
            for name, found in roots.items()
            for period, modulus in _waves(found)
        ]
    return _abridged("Periods", header, rows)


def forecast(outlook: Outlook, place: int) -> list[str]:
    """The forecast of one series."""
    result = outlook.result
    columns = {"Forecast": result.mean, "Lower 95%": result.lower, "Upper 95%": result.upper}
    if outlook.continued is not None and not outlook.replicates:
        columns["From groups"] = outlook.continued
    frame = pd.DataFrame({name: pd.DataFrame(c).iloc[:, place] for name, c in columns.items()})
    frame = frame.dropna(subset="Forecast")
    head = frame.iloc[:_MOST_ROWS]
    rows = [
        (time, *(number(value) for value in values))
        for time, values in zip(times(head.index), head.to_numpy(), strict=True)
    ]
    return _abridged("Forecast", ["Time", *columns], rows, len(frame))


def times(index: pd.Index) -> list[str]:
    """As the reader would write them. Rows with no time count from 1."""
    if index.name is None and index.dtype.kind == "i":
        return [str(row + 1) for row in index]
    if index.dtype.kind == "f":
        return [f"{time:.10g}" for time in index]
    # Whole minutes need no seconds, and a narrow column can break before an offset.
    return [_CLOCK.sub(r" \1 ", str(time)).strip() for time in index.astype(str)]


def number(value: float, digits: int = 6) -> str:
    """With so many digits, or all those before the point if it is not huge."""
    if math.isnan(value):
        return _NONE
    return f"{value:.0f}" if 10 ** (digits - 1) <= abs(value) < 1e10 else f"{value:z#.{digits}g}"


def _abridged(title: str, header: list[str], rows: list[Any], count: int = 0) -> list[str]:
    count = count or len(rows)
    note = f"These are the first {_MOST_ROWS} of {count:,} rows. The code below gives them all."
    shown = table(title, header, rows[:_MOST_ROWS])
    return [shown, element("p", note, "reading")] if count > _MOST_ROWS else [shown]


def _waves(roots: Any) -> list[tuple[float, float]]:
    """The period and the modulus of one root from each conjugate pair, the slowest first."""
    upper = roots.roots.imag >= 0
    return sorted(zip(np.abs(roots.periods[upper]), roots.moduli[upper], strict=True), reverse=True)


def _stripes(roots: Any) -> Iterator[tuple[str, str]]:
    for down, across in zip(roots["x"].periods, roots["y"].periods, strict=True):
        # Of two conjugate terms, keep that whose first period is positive.
        if (down if np.isfinite(down) else across) > 0:
            yield _period(down), _period(across)


def _period(period: float) -> str:
    return f"{period:.2f}" if np.isfinite(period) else _NONE


def _spread(part: Any) -> str:
    """The standard deviation, with each of several series about its own mean."""
    values = np.asarray(part, float)
    scale = np.nanmax(np.abs(values)) or 1
    values = values / scale
    centre = np.nanmean(values, axis=0 if isinstance(part, pd.DataFrame) else None)
    return number(scale * np.sqrt(np.nanmean((values - centre) ** 2)), 4)
