"""The first lines of the code in a report, which put the data into `x`."""

import os
import warnings
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from rssa_py.containers.time import yearly_count
from rssa_py.report.analysis import Analysis
from rssa_py.report.literals import number_lines, python_value, r_text

# More numbers than this are not written into the code, to keep the page small.
_MOST_INLINE = 10_000
_HANDOVER = "rssa-values.txt"


@dataclass(frozen=True)
class Source:
    """Where the data came from.

    Attributes
    ----------
    file
        The path, or None for standard input.
    options
        The keywords with which `read_series` reads it.
    rows
        Those that were kept, if empty ones were cut from the ends.
    renumbered
        Whether uneven times gave way to row numbers.
    """

    file: str | None
    options: Mapping[str, Any] = field(default_factory=dict)
    rows: slice | None = None
    renumbered: bool = False


def python_reading(source: Source, analysis: Analysis) -> list[str]:
    data = analysis.data
    if source.file is None and np.size(data) <= _MOST_INLINE:
        return _python_inline(data)
    keywords = [f"{name}={python_value(value)}" for name, value in source.options.items()]
    lines = [] if source.file else ["# The data came on standard input. Save it under this name."]
    lines.append(
        f"x = read_series({', '.join([python_value(source.file or 'data.csv'), *keywords])})"
    )
    if source.rows:
        lines.append(f"x = x.iloc[{source.rows.start}:{source.rows.stop}]  # without empty ends")
    if source.renumbered:
        lines.append("x = x.reset_index(drop=True)  # the times are not evenly spaced")
    return lines


def _python_inline(data: Any) -> list[str]:
    lines = [f"x = np.array([{number_lines(np.ravel(data), 'np.nan')}], float)"]
    if isinstance(data, np.ndarray):
        return [*lines, f"x = x.reshape{data.shape}"]
    if isinstance(data.index, pd.DatetimeIndex | pd.PeriodIndex):
        times = python_value(" ".join(str(time).replace(" ", "T") for time in data.index))
        index = (
            f"pd.PeriodIndex({times}.split(), freq={python_value(data.index.freqstr)})"
            if isinstance(data.index, pd.PeriodIndex)
            else f"pd.to_datetime({times}.split(), utc={data.index.tz is not None})"
        )
    else:
        index = f"[{number_lines(data.index, 'np.nan')}]"
    lines.append(f"times = {index}")
    if isinstance(data, pd.Series):
        return [*lines, f"x = pd.Series(x, times, name={python_value(str(data.name))})"]
    names = python_value([str(name) for name in data])
    return [*lines, f"x = pd.DataFrame(x.reshape{data.shape}, times, {names})"]


def r_reading(source: Source, analysis: Analysis) -> tuple[list[str], list[str]]:
    """The lines for R, and any that Python must run first to hand it the numbers."""
    values, filled = np.asarray(analysis.parts.series, float), analysis.filled
    flat, python = values.ravel(order="F"), []
    shaped = "{}" if values.ndim == 1 else f"matrix({{}}, nrow = {len(values)})"
    places = _plain_columns(source, analysis) if filled.sum() <= _MOST_INLINE else None
    if source.file and places:
        rows = f"{source.rows.start + 1}:{source.rows.stop}" if source.rows else ""
        table = f"read.csv({r_text(source.file)}, check.names = FALSE)"
        lines = [
            f"x <- {table}[{rows}, {places[0]}]"
            if values.ndim == 1
            else f"x <- as.matrix({table}[{rows}, c({', '.join(map(str, places))})])"
        ]
        if filled.any():
            gaps = np.flatnonzero(filled.ravel(order="F"))
            lines.append("# Rssa has no automatic filling, so these are the values of the report.")
            lines.append(
                f"x[c({number_lines(gaps + 1, 'NA')})] <- c({number_lines(flat[gaps], 'NA')})"
            )
    elif values.size <= _MOST_INLINE:
        lines = ["# The gaps hold the values that the report filled in."] if filled.any() else []
        lines.append("x <- " + shaped.format(f"c({number_lines(flat, 'NA')})"))
    else:
        python = [f'np.savetxt("{_HANDOVER}", np.ravel(parts.series, order="F"))  # for the R code']
        lines = [
            "# Run the Python code first: it writes the numbers into this file.",
            "x <- " + shaped.format(f'scan("{_HANDOVER}", na.strings = "nan")'),
        ]
    return lines + _r_labels(analysis.data), python


def _r_labels(data: Any) -> list[str]:
    if isinstance(data, pd.DataFrame):
        return [f"colnames(x) <- c({', '.join(r_text(str(name)) for name in data)})"]
    dated = isinstance(data, pd.Series) and isinstance(data.index, pd.DatetimeIndex)
    if not dated or not (count := yearly_count(data.index)):
        return []
    first = data.index[0]
    start = f"c({first.year}, {(first.month - 1) * count // 12 + 1})"
    return [f"x <- ts(x, start = {start}, frequency = {count})"]


def _plain_columns(source: Source, analysis: Analysis) -> list[int] | None:
    """The place of each series, from 1, if the file is one that R's read.csv reads as we did."""
    file = source.file or ""
    plain_name = file.isascii() and file.lower().endswith(".csv") and not file.startswith("~")
    if analysis.is_image or not (plain_name and os.path.isfile(file)):
        return None
    try:
        with open(file, encoding="ascii", newline="") as text, warnings.catch_warnings():
            warnings.simplefilter("ignore")
            # R and pandas differ over quotes inside a cell, and over backslashes.
            if any("\\" in line or '"' in _without_outer_quotes(line) for line in text):
                return None
            text.seek(0)
            table = pd.read_csv(text, keep_default_na=False, na_values=["NA", ""])
    except ValueError:
        return None
    # With fewer names than cells, both take the first cell of a row as its name.
    if not isinstance(table.index, pd.RangeIndex):
        return None
    table, places = table.iloc[source.rows or slice(None)], []
    for name, series in pd.DataFrame(analysis.data).items():
        if name not in table or table[name].dtype.kind not in "if" or len(table) != len(series):
            return None
        if not np.allclose(table[name], series, rtol=1e-12, atol=0, equal_nan=True):
            return None
        places.append(list(table).index(name) + 1)
    return places


def _without_outer_quotes(line: str) -> str:
    if '"' not in line:
        return line
    cells = line.rstrip("\r\n").split(",")
    return "".join(c[1:-1] if len(c) > 1 and c[0] == c[-1] == '"' else c for c in cells)
