"""How many rows and columns of panels there are, and how large."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import pandas as pd

from rssa_py.plotting.options import Options, listed, numbers, pair
from rssa_py.support.arguments import shown, whole_number

#: The width of an average letter, as a share of the font size.
LETTER = 0.62
_WIDTH, _WIDEST = 9.0, 16.0


class Layout(NamedTuple):
    columns: int
    rows: int
    #: The size of one panel with its labels, in inches.
    width: float
    height: float


def arrange(
    options: Options, titles: Sequence[str], shape: float | None, columns: int | None
) -> Layout:
    """Lay out panels whose height over width is `shape`, or wide ones if it is None.

    `columns` is the plot's own preference. Where lattice would start a page, rows are added.
    """
    count, aspect = len(titles), options.get("aspect")
    if "aspect" in options and isinstance(aspect, int | float) and aspect > 0:
        shape = aspect
    # The width that the longest title takes at 8.5 points.
    lettered = min(max(map(len, titles)) * LETTER * 8.5 / 72, 2.4)
    fitting = max(int(1.1 * _WIDTH / max(lettered, 1)), math.isqrt(count))
    columns = _asked_columns(options, count) or columns or min(_columns(count, shape), fitting)
    columns = min(columns, count)
    rows = math.ceil(count / columns)
    if shape is None:
        width = min(max(_WIDTH / columns, 3.0), max(_WIDEST / columns, 1.8))
        height = 4.5 if count == 1 else min(max(6.5 / rows, 1.35), 3.0)
    else:
        shape = min(max(shape, 0.15), 4.0)
        width = min(max(_WIDTH / columns, 1.75), max(_WIDEST / columns, 1.2), 6.0)
        width = min(width, max(6.0 / rows / shape, 1.5), 6.0 if count == 1 else 4.0)
        width = max(width, lettered)
        height = width * shape + (0.25 if count > 1 else 0)
    return Layout(columns, rows, width, height)


def figure_size(
    options: Options, layout: Layout, extra: tuple[float, float]
) -> tuple[float, float]:
    if "figsize" in options:
        width, height = numbers(pair(options.get("figsize"), "figsize"), "figsize")
        return width, height
    width = max(layout.columns * layout.width + extra[0], 4.0)
    return width, layout.rows * layout.height + extra[1]


def _asked_columns(options: Options, count: int) -> int:
    if "layout" not in options:
        return options.count("nc", 1) if "nc" in options else 0
    layout = listed(options.get("layout"))
    if len(layout) not in (2, 3):
        raise ValueError(f"layout must be (columns, rows), not {shown(options.get('layout'))}.")
    # In lattice, (NA, n) asks for n rows, and (0, n) leaves the arrangement open.
    if pd.isna(layout[0]):
        return math.ceil(count / whole_number(layout[1], "The number of rows in layout", 1))
    return whole_number(layout[0], "The number of columns in layout", 0)


def _columns(count: int, shape: float | None) -> int:
    if shape is None:
        return 1 if count <= 5 else 2 if count <= 10 else 3 if count <= 24 else 4 + (count > 40)
    ideal = math.sqrt(count * shape * 2)
    # Near the ideal, prefer a grid with few empty cells.
    return min(range(1, count + 1), key=lambda n: abs(n - ideal) + 0.5 * (-count % n))
