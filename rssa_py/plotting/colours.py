"""R's colours, as matplotlib's."""

import numbers
import re
from typing import Any, TypeAlias

import numpy as np
from matplotlib import colormaps
from matplotlib.colors import CSS4_COLORS, Colormap, LinearSegmentedColormap, is_color_like, to_rgba

from rssa_py.plotting.options import listed
from rssa_py.support.arguments import shown, whole_number

Colour: TypeAlias = tuple[float, float, float, float]

_PALETTE = ("#000000", "#df536b", "#61d04f", "#2297e6", "#28e2e5", "#cd0bbc", "#f5c710", "#9e9e9e")
# The X11 colours, which R uses, where they differ from the CSS colours of matplotlib.
_X11_TABLE = """
    gray#bebebe green#00ff00 grey#bebebe lightgoldenrod#eedd82 lightslateblue#8470ff
    maroon#b03060 navyblue#000080 purple#a020f0 violetred#d02090 antiquewhite1#ffefdb
    brown1#ff4040 burlywood1#ffd39b cadetblue1#98f5ff chocolate1#ff7f24 coral1#ff7256
    darkgoldenrod1#ffb90f darkolivegreen1#caff70 darkorange1#ff7f00 darkorchid1#bf3eff
    darkseagreen1#c1ffc1 darkslategray1#97ffff firebrick1#ff3030 goldenrod1#ffc125
    hotpink1#ff6eb4 indianred1#ff6a6a khaki1#fff68f lightblue1#bfefff lightgoldenrod1#ffec8b
    lightpink1#ffaeb9 lightskyblue1#b0e2ff lightsteelblue1#cae1ff maroon1#ff34b3
    mediumorchid1#e066ff mediumpurple1#ab82ff olivedrab1#c0ff3e orchid1#ff83fa palegreen1#9aff9a
    paleturquoise1#bbffff palevioletred1#ff82ab pink1#ffb5c5 plum1#ffbbff purple1#9b30ff
    rosybrown1#ffc1c1 royalblue1#4876ff salmon1#ff8c69 seagreen1#54ff9f sienna1#ff8247
    skyblue1#87ceff slateblue1#836fff slategray1#c6e2ff steelblue1#63b8ff tan1#ffa54f
    thistle1#ffe1ff turquoise1#00f5ff violetred1#ff3e96 wheat1#ffe7ba
"""
_X11 = dict(re.findall(r"(\w+)(#\w+)", _X11_TABLE))
# "red2" to "red4" are "red1" times these.
_SHADES = {"1": 1.0, "2": 0.932, "3": 0.804, "4": 0.548}


def colour(value: Any) -> Colour:
    """One colour: a number in R's palette, one of R's names, or anything matplotlib takes.

    >>> colour("grey50")
    (0.5, 0.5, 0.5, 1.0)
    """
    if isinstance(value, str) and value.isdecimal():
        value = int(value)
    if value is None or (isinstance(value, numbers.Real) and (value == 0 or value != value)):
        return to_rgba("none")
    if isinstance(value, numbers.Real):
        return to_rgba(_PALETTE[(whole_number(value, "A colour number", 0) - 1) % len(_PALETTE)])
    known = _named(value.lower().replace(" ", "")) if isinstance(value, str) else None
    if known is None and not is_color_like(value):
        raise ValueError(
            f"{shown(value)} is not a colour. Use a number from 1 to 8, a name such as 'red3' "
            "or 'grey50', or a code such as '#1f77b4'."
        )
    return known or to_rgba(value)


def colours(value: Any) -> list[Colour]:
    """A vector of colours. A tuple of fractions is one colour, as in matplotlib."""
    fractions = isinstance(value, tuple) and all(isinstance(item, float) for item in value)
    if fractions and is_color_like(value):
        return [colour(value)]
    return [colour(item) for item in listed(value)]


def ramp(value: Any) -> Colormap:
    """A scale through the given colours, or a matplotlib colour map or its name."""
    if isinstance(value, Colormap):
        return value
    if isinstance(value, str) and value in colormaps:
        return colormaps[value]
    stops = colours(value)
    while len(stops) < 2:
        stops.insert(0, colour("white"))
    return LinearSegmentedColormap.from_list("ramp", np.array(stops))


def _named(name: str) -> Colour | None:
    if name in ("transparent", "na"):
        return to_rgba("none")
    if name in _X11:
        return to_rgba(_X11[name])
    if grey := re.fullmatch(r"gr[ae]y(\d\d?|100)", name):
        level = int(grey[1]) / 100
        return level, level, level, 1.0
    if shade := re.fullmatch(r"([a-z]{3,})([1-4])", name):
        base = _X11.get(f"{shade[1]}1") or _X11.get(shade[1]) or shade[1]
        if is_color_like(base):
            red, green, blue = (part * _SHADES[shade[2]] for part in to_rgba(base)[:3])
            return red, green, blue, 1.0
    return to_rgba(name) if name in CSS4_COLORS else None
