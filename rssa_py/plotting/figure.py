"""A figure that a notebook shows once."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import matplotlib
import matplotlib.pyplot as plt
from matplotlib.figure import Figure
from matplotlib.layout_engine import ConstrainedLayoutEngine


class PlotFigure(Figure):
    """An ordinary pyplot figure, except that it leaves pyplot once a notebook has shown it.

    The inline backend shows every open figure at the end of a cell, and would so repeat one
    that was the cell's value.
    """

    def _repr_mimebundle_(self, include: Any = None, exclude: Any = None) -> None:
        if matplotlib.get_backend().endswith("inline"):
            plt.close(self)


@contextmanager
def new_figure(size: tuple[float, float], compress: bool) -> Iterator[Figure]:
    """A figure that is closed again if drawing it fails. `compress` packs panels of fixed shape."""
    layout = ConstrainedLayoutEngine(w_pad=0.06, h_pad=0.05, compress=compress)
    figure = plt.figure(figsize=size, layout=layout, FigureClass=PlotFigure)
    try:
        yield figure
    except BaseException:
        plt.close(figure)
        raise
