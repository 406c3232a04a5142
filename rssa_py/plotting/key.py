"""The legend: lattice's `auto_key` and `key`."""

from collections.abc import Mapping, Sequence
from typing import Any

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure, SubFigure

from rssa_py.plotting.options import Options, is_vector, listed, numbers, pair
from rssa_py.support.arguments import choice, whole_number

_SPACES = {
    "top": "outside upper center",
    "bottom": "outside lower center",
    "left": "outside left center",
    "right": "outside right center",
}


def key_settings(options: Options, entries: int) -> dict[str, Any] | None:
    """The settings of the legend, or None if there is to be none."""
    name = "key" if "key" in options else "auto_key"
    value = options.get(name)
    if isinstance(value, Mapping) or is_vector(value):
        return options.settings(name) if entries else None
    return {} if entries and options.flag(name, True) else None


def draw_key(
    holder: Figure | SubFigure,
    first: Axes,
    entries: Sequence[tuple[str, Artist]],
    settings: Mapping[str, Any],
) -> None:
    labels = [label for label, _ in entries]
    own = _texts(settings.get("text"))[: len(labels)]
    labels[: len(own)] = own
    space = choice(settings.get("space", "top"), "space", [*_SPACES, "inside"])
    inside = space == "inside" or "corner" in settings
    # About ten letters of the legend fit an inch, and its sample line takes the room of seven.
    room = holder.bbox.width / holder.dpi * 12 // (max(map(len, labels)) + 7)
    rows = -(-len(labels) // max(int(room), 1))
    across = -(-len(labels) // rows) if space in ("top", "bottom") and not inside else 1
    look: dict[str, Any] = {
        "handles": [handle for _, handle in entries],
        # Some versions of matplotlib skip a label that starts with an underscore.
        "labels": ["-"] * len(labels),
        "ncols": whole_number(settings.get("columns", across), "columns", 1),
        "title": settings.get("title"),
        "loc": _SPACES.get(space),
        "frameon": inside,
        "fontsize": "small" if len(labels) > 6 else None,
    }
    if inside:
        x, y = numbers(pair(settings.get("corner", (1, 1)), "corner"), "corner")
        look["loc"] = f"{'upper' if y > 0.5 else 'lower'} {'right' if x > 0.5 else 'left'}"
    legend = (first if inside else holder).legend(**look)
    legend.get_title().set_parse_math(False)
    for text, label in zip(legend.get_texts(), labels, strict=True):
        text.set(text=label, parse_math=False)


def _texts(value: Any) -> list[str]:
    """The labels in lattice's text = list(c(...)), or in a plain vector."""
    items = list(value.values()) if isinstance(value, Mapping) else listed(value)
    return [str(item) for item in (items[0] if items and is_vector(items[0]) else items)]
