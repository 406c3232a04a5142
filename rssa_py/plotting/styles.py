"""How each curve looks: R's `col`, `lty`, `lwd`, `pch`, `cex` and `type`."""

import re
from collections.abc import Mapping
from typing import Any

from matplotlib import rcParams
from matplotlib.colors import to_rgba
from matplotlib.markers import MarkerStyle

from rssa_py.plotting.colours import Colour, colours
from rssa_py.plotting.options import Options, listed, recycled
from rssa_py.support.arguments import real_number, shown, whole_number

_DASHES: dict[str, Any] = {
    "solid": "-",
    "dashed": "--",
    "dotted": ":",
    "dotdash": "-.",
    "longdash": (0, (7, 3)),
    "twodash": (0, (2, 2, 6, 2)),
}
# R's symbols 0 to 25. Those that overlay two shapes get the nearest single one.
_SYMBOLS = "so^+xDvX*dPhpH8so^DooosD^v"
_FILLED = range(15, 21)
_TYPES = ("l", "p", "b", "o", "c", "h", "s", "S", "n", "g", "a", "r", "smooth", "spline")
_THEME_PARTS = ("superpose_line", "plot_line", "superpose_symbol", "plot_symbol")


def line_types(options: Options) -> set[str]:
    """The letters of R's `type`, which Rssa calls `plot_type` where it has a `type` of its own."""
    letters = listed(options.get("type" if "type" in options else "plot_type", "l"))
    for letter in letters:
        if letter not in _TYPES:
            raise ValueError(
                f"{shown(letter)} is not a way to draw a curve. Use 'l' (lines), 'p' (points), "
                "'b' or 'o' (both), 'h' (bars), 's' or 'S' (steps), or 'n' (nothing)."
            )
    return set(letters)


def style(options: Options, number: int, place: int, label: str = "") -> dict[str, Any]:
    """The properties of a line.

    `number` picks from the user's vectors, and `place`, the curve's place in the legend, from
    the default colours. A dict of values is looked up by `label`.
    """

    def pick(name: str, default: Any) -> Any:
        values = setting(options, name)
        if isinstance(values, Mapping):
            values = {str(key): value for key, value in values.items()}.get(label)
        items = colours(values) if name.startswith("col") else listed(values)
        return recycled(items, number, default)

    types = line_types(options)
    cycle = default_colours()
    properties = {
        "color": pick("col_line", pick("col", recycled(cycle, place))),
        "linestyle": dashes(pick("lty", 1 + place // len(cycle))),
        "linewidth": real_number(pick("lwd", 1), "lwd", 0),
        "drawstyle": "steps-post" if "s" in types else "steps-pre" if "S" in types else "default",
    }
    if (alpha := pick("alpha", None)) is not None:
        properties["alpha"] = min(real_number(alpha, "alpha", 0), 1)
    if types <= {"p", "n", "g", "r", "smooth", "spline"}:
        properties["linestyle"] = "None"
    if types & {"p", "b", "o"}:
        properties |= _symbol(pick("pch", 1), real_number(pick("cex", 1), "cex", 0))
    return properties


def setting(options: Options, name: str) -> Any:
    """An option, or else its value in the lattice theme `par_settings`, or else its default."""
    if name not in options:
        theme = options.settings("par_settings")
        for part in ("regions",) if name == "col_regions" else _THEME_PARTS:
            values = theme.get(part)
            if isinstance(values, Mapping) and name.removesuffix("_regions") in values:
                return values[name.removesuffix("_regions")]
    return options.get(name)


def default_colours() -> list[Colour]:
    return [to_rgba(c) for c in rcParams["axes.prop_cycle"].by_key().get("color", ["k"])]


def dashes(lty: Any) -> Any:
    """R's line type: a number, a name, or lengths in hexadecimal digits."""
    if not isinstance(lty, str):
        number = whole_number(lty, "lty", 0)
        return recycled(list(_DASHES.values()), number - 1) if number else "None"
    if lty in ("-", "--", ":", "-."):
        return lty
    if re.fullmatch(r"([1-9a-fA-F]{2}){1,4}", lty):
        return 0, tuple(int(digit, 16) for digit in lty)
    if lty.isdecimal():
        return dashes(int(lty))
    if lty not in (*_DASHES, "blank"):
        raise ValueError(
            f"lty={lty!r} is not a line type. Use a number from 0 to 6, 'blank', or one of "
            f"{', '.join(map(repr, _DASHES))}."
        )
    return _DASHES.get(lty, "None")


def _symbol(pch: Any, cex: float) -> dict[str, Any]:
    if pch is None or pch != pch or pch in ("", " "):
        return {}
    if isinstance(pch, str):
        if pch not in MarkerStyle.markers and not pch[0].isalnum():
            pch = "o"
        marker = pch if pch in MarkerStyle.markers and not pch.isdecimal() else f"${pch[0]}$"
        return {"marker": marker, "markersize": (2 if pch == "." else 6) * cex}
    number = whole_number(pch, "pch", 0)
    if 32 <= number < 127:
        return _symbol(chr(number), cex)
    if number >= len(_SYMBOLS):
        raise ValueError(f"pch={number} is not a symbol. Use a number from 0 to 25, or a letter.")
    return {
        "marker": _SYMBOLS[number],
        "markersize": (3.5 if number == 20 else 5) * cex,
        "fillstyle": "full" if number in _FILLED else "none",
    }
