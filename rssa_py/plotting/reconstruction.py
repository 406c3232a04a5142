"""The groups of a reconstruction, between the original and the residuals."""

import functools
from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

import numpy as np
from matplotlib.figure import Figure

from rssa_py.containers.numbers import to_numbers
from rssa_py.decomposition.reconstruction import Reconstruction
from rssa_py.plotting.channels import Channel, channels, draw_table, has_index, real_channels
from rssa_py.plotting.images import draw_images
from rssa_py.plotting.options import Options
from rssa_py.plotting.slices import chosen, sliced
from rssa_py.plotting.time import counting
from rssa_py.support.arguments import shown

ARRAY_KINDS = ("2d-ssa", "nd-ssa")

Rows: TypeAlias = list[tuple[str, list[Channel]]]


def draw_reconstruction(x: Reconstruction, options: Options) -> Figure:
    cumulative = options.choice("type", "raw", "cumsum") == "cumsum"
    method = options.choice("plot_method", "native", "matplot", "xyplot")
    options = options.without("type")
    groups = [(str(name), part) for name, part in x.items()]
    is_array = x._kind in ARRAY_KINDS and np.ndim(x.series) > 1
    if not is_array:
        groups = [groups[place] for place in chosen(options, "component", list(x))]
    read = functools.partial(_cut if is_array else _picked, options=options)
    original, rows = _rows(x, groups, read, cumulative, options)
    if original[0].values.ndim == 2:
        options = options.with_defaults(main="Reconstructions", at="same" if cumulative else "free")
        images = [(name, parts[0].values) for name, parts in rows]
        return draw_images(images, options, original[0].values)
    timed = not is_array and has_index(x.series)
    together = method == "matplot" or (method == "native" and not timed)
    table = [(name, real_channels(parts)) for name, parts in rows]
    options = options.with_defaults(main="Reconstructed Series", xlab="Time" if timed else None)
    return draw_table(table, options, together=together)


def _rows(
    x: Reconstruction,
    groups: Sequence[tuple[str, Any]],
    read: Callable[[Any], list[Channel]],
    cumulative: bool,
    options: Options,
) -> tuple[list[Channel], Rows]:
    """The original, and everything that is to be drawn."""
    original = read(x.series)
    rows = [(name, read(part)) for name, part in groups]
    if (base := options.get("base_series")) is not None:
        original = _base_original(base, original, read)
        rows[:0] = [(f"base {name}", read(part)) for name, part in base.items()]
    if cumulative:
        rows = _accumulated(rows)
    if options.flag("add_original", True):
        rows.insert(0, ("Original", original))
    if options.flag("add_residuals", True):
        rows.append(("Residuals", read(x.residuals)))
    return original, rows


def _base_original(
    base: Any, own: Sequence[Channel], read: Callable[[Any], list[Channel]]
) -> list[Channel]:
    if not isinstance(base, Reconstruction):
        raise TypeError(
            f"base_series must be a reconstruction, but it is a {type(base).__name__}. Pass the "
            "result of reconstruct whose residuals were decomposed."
        )
    original = read(base.series)
    shapes = [[part.values.shape for part in parts] for parts in (original, own)]
    if shapes[0] != shapes[1]:
        raise ValueError(
            f"base_series has data of the shapes {shown(shapes[0])}, but the reconstruction has "
            f"{shown(shapes[1])}. Pass the reconstruction whose residuals were decomposed."
        )
    return original


def _accumulated(rows: Rows) -> Rows:
    sums = rows[:1]
    for name, parts in rows[1:]:
        pairs = zip(sums[-1][1], parts, strict=True)
        added = [part._replace(values=total.values + part.values) for total, part in pairs]
        sums.append((f"{rows[0][0]}:{name}", added))
    return sums


def _cut(data: Any, options: Options) -> list[Channel]:
    values = sliced(to_numbers(data, "the array"), options)
    return [Channel("", counting(len(values)), values)]


def _picked(data: Any, options: Options) -> list[Channel]:
    pad_left = options.choice("na_pad", "left", "right") == "left"
    parts = real_channels(channels(data, pad_left=pad_left))
    return [parts[place] for place in chosen(options, "series", [part.name for part in parts])]
