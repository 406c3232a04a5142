"""Fewer points that draw the same picture."""

from typing import Any

import numpy as np
from matplotlib.backend_bases import RendererBase
from matplotlib.lines import Line2D

from rssa_py.support.arrays import Array, Indices

#: Longer curves are thinned.
MOST_POINTS = 10_000
_BUCKETS = 2_000
_RUNS, _RUN = 90, 100


class ThinnedLine(Line2D):
    """A long curve over increasing x. It is thinned anew for each view, so zooming shows all."""

    def __init__(self, x: Array, y: Array, **properties: Any) -> None:
        self._all_x, self._all_y = x, y
        super().__init__([], [], **properties)
        self._thin(0, len(x))

    def draw(self, renderer: RendererBase) -> None:
        if self.axes is not None:
            first, last = np.searchsorted(self._all_x, sorted(self.axes.get_xlim()))
            self._thin(max(first - 1, 0), min(last + 1, len(self._all_x)))
        super().draw(renderer)

    def _thin(self, start: int, stop: int) -> None:
        if vars(self).get("_view") == (start, stop):
            return
        self._view = start, stop
        kept = extremes(self._all_y[start:stop])
        if self.get_linestyle() == "None":
            # Points do not fill the space between the extremes, as a line does.
            kept = np.union1d(kept, np.arange(0, stop - start, 1 + (stop - start) // 50_000))
        self.set_data(self._all_x[start + kept], self._all_y[start + kept])


def extremes(y: Array) -> Indices:
    """The positions of both ends, and of the least and greatest value of each short stretch.

    A stretch with no value keeps a NaN, so that wide gaps stay open.
    """
    if len(y) <= MOST_POINTS:
        return np.arange(len(y))
    width = -(-len(y) // _BUCKETS)
    table = np.append(y, np.full(-len(y) % width, np.nan)).reshape(-1, width)
    missing, starts = np.isnan(table), np.arange(0, len(y), width)
    least = starts + np.where(missing, np.inf, table).argmin(axis=1)
    greatest = starts + np.where(missing, -np.inf, table).argmax(axis=1)
    return np.unique(np.concatenate([[0, len(y) - 1], least, greatest]))


def thinned_path(x: Array, y: Array) -> tuple[Array, Array]:
    """Thin a curve that may turn back, such as one vector against another.

    Steps too short to see are dropped. If that is not enough, unbroken runs are kept, evenly
    spread and around the extremes: skipping points would change the polygon of a harmonic.
    """
    if len(x) <= MOST_POINTS or np.isnan(x + y).all():
        return x, y
    points = np.column_stack([x, y])
    span = np.nanmax(points, axis=0) - np.nanmin(points, axis=0)
    cells = np.floor(points / np.where(span > 0, span, 1) * 500)
    points = points[np.append(True, (cells[1:] != cells[:-1]).any(axis=1))]
    if len(points) > MOST_POINTS:
        spread = np.linspace(0, len(points), _RUNS).astype(int)
        centres = [*spread, *np.nanargmin(points, axis=0), *np.nanargmax(points, axis=0)]
        starts = np.unique(np.clip(np.array(centres) - _RUN // 2, 0, len(points) - _RUN))
        points = np.vstack([np.vstack([points[s : s + _RUN], [np.nan, np.nan]]) for s in starts])
    return points[:, 0], points[:, 1]
