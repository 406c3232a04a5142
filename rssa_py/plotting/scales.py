"""The axes of a panel: lattice's `scales`, and the base graphics options with the same job."""

from collections.abc import Mapping
from typing import Any, Literal, TypeAlias

import pandas as pd
from matplotlib import rcParams
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.font_manager import FontProperties
from matplotlib.ticker import MaxNLocator, NullLocator

from rssa_py.plotting.colours import colours
from rssa_py.plotting.options import Options, as_settings, is_vector, listed, pair, recycled
from rssa_py.plotting.styles import dashes
from rssa_py.plotting.time import coordinate, set_ticks
from rssa_py.support.arguments import choice, flag, real_number, shown, whole_number

Side: TypeAlias = Literal["x", "y"]
SIDES: tuple[Side, Side] = ("x", "y")


class Scale:
    """The settings of the x or the y axis of all panels."""

    def __init__(self, options: Options, side: Side) -> None:
        self.side, self._options = side, options
        default, own = options.default("scales") or {}, options.settings("scales")
        self._settings = _for_side(default, side) | _for_side(own, side)
        relation = self._settings.get("relation", "same")
        self.shared = choice(relation, "relation", ("same", "free", "sliced")) == "same"
        self.drawn = (
            flag(self._settings.get("draw", True), "draw")
            and options.flag("axes", True)
            and options.get(f"{side}axt") != "n"
        )
        log = options.get("log")
        if log not in (None, "", "x", "y", "xy", "yx"):
            raise ValueError(f"log={shown(log)} is not known. Use 'x', 'y', 'xy' or ''.")
        self.log = bool(self._settings.get("log")) if log is None else side in log

    def apply(self, axes: Axes, place: int, index: pd.Index | None, inches: float) -> None:
        """Set up this axis of the panel at `place`, once its data is drawn."""
        axis = axes.xaxis if self.side == "x" else axes.yaxis
        settings = self._settings
        # A log axis with nothing positive on it would be empty.
        if self.log and max(axis.get_data_interval()) > 0:
            getattr(axes, f"set_{self.side}scale")("log", nonpositive="mask")
        elif index is not None:
            set_ticks(axis, index, max(3, round(inches * 1.4)))
        self._limit(axes, place, index)
        limits = tuple(axis.get_view_interval())
        if not self.drawn:
            axis.set_major_locator(NullLocator())
            axis.set_minor_locator(NullLocator())
            return
        if (at := self._of_panel(settings.get("at"), place)) is not None and at is not False:
            ticks = [coordinate(item, index, "at") for item in listed(at)]
            labels = listed(self._of_panel(settings.get("labels"), place))
            axis.set_ticks(ticks)
            if len(labels) == len(ticks):
                axis.set_ticklabels([str(label) for label in labels], parse_math=False)
            axis.set_minor_locator(NullLocator())
            getattr(axes, f"set_{self.side}lim")(*limits)
        elif "tick_number" in settings and isinstance(axis.get_major_locator(), MaxNLocator):
            count = whole_number(settings["tick_number"], "tick_number", 1)
            whole = index is not None and index.dtype.kind != "f"
            axis.set_major_locator(MaxNLocator(count, steps=[1, 2, 5, 10], integer=whole))
        if "cex" in settings or "cex_axis" in self._options:
            cex = recycled(listed(settings.get("cex")), 0, self._options.size("cex_axis", 1))
            axis.set_tick_params(labelsize=font_size(real_number(cex, "cex", 0)))
        if "rot" in settings or (self.side == "x" and self._options.get("las") in (2, 3)):
            angle = real_number(recycled(listed(settings.get("rot")), 0, 90), "rot")
            axis.set_tick_params(labelrotation=angle)

    def _limit(self, axes: Axes, place: int, index: pd.Index | None) -> None:
        name = f"{self.side}lim"
        limits = self._of_panel(self._options.get(name, self._settings.get("limits")), place)
        if limits is not None:
            ends = [None if pd.isna(e) else coordinate(e, index, name) for e in pair(limits, name)]
            # The first row of an image stays on top.
            flipped = self.side == "y" and axes.yaxis_inverted() and bool(axes.images)
            getattr(axes, f"set_{name}")(*(ends[::-1] if flipped else ends))

    @staticmethod
    def _of_panel(value: Any, place: int) -> Any:
        items = listed(value)
        return recycled(items, place) if any(map(is_vector, items)) else value


def font_size(cex: float) -> float:
    """Points for R's relative size."""
    return cex * FontProperties(size=rcParams["font.size"]).get_size_in_points()


def set_aspect(axes: Axes, options: Options) -> None:
    aspect = options.get("aspect", "fill")
    if "asp" in options:
        axes.set_aspect(options.size("asp", 1) or "auto")
    elif isinstance(aspect, str):
        equal = choice(aspect, "aspect", ("fill", "iso", "xy")) == "iso"
        axes.set_aspect("equal" if equal else "auto")
    else:
        axes.set_aspect("auto")
        axes.set_box_aspect(real_number(aspect, "aspect", 1e-3))


def rule(axes: Axes, side: Side, at: float, **look: Any) -> None:
    """A line across the panel where the coordinate `side` is `at`. It moves no limit."""
    ends = [(at, 0), (at, 1)] if side == "x" else [(0, at), (1, at)]
    transform = axes.get_xaxis_transform() if side == "x" else axes.get_yaxis_transform()
    line = LineCollection([ends], transform=transform, color="0.8", linewidth=0.8, zorder=1)
    line.set(**look)
    axes.add_collection(line, autolim=False)


def draw_ablines(axes: Axes, options: Options, index: pd.Index | None) -> None:
    lines = options.settings("abline")
    look: dict[str, Any] = {
        "color": recycled(colours(lines.get("col")), 0, "black"),
        "linestyle": dashes(lines.get("lty", 1) or 1),
        "linewidth": real_number(lines.get("lwd", 1), "lwd", 0),
    }
    for at in listed(lines.get("h")):
        rule(axes, "y", coordinate(at, None, "abline"), **look)
    for at in listed(lines.get("v")):
        rule(axes, "x", coordinate(at, index, "abline"), **look)


def _for_side(scales: Mapping[str, Any], side: Side) -> dict[str, Any]:
    common = {key: value for key, value in scales.items() if key not in SIDES}
    return common | as_settings(scales.get(side, {}), "scales")
