"""Panels of images."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.cm import ScalarMappable
from matplotlib.colors import BoundaryNorm, Colormap, Normalize
from matplotlib.figure import Figure

from rssa_py.containers.numbers import to_numbers
from rssa_py.plotting.colours import colours, ramp
from rssa_py.plotting.options import Options, is_vector, listed, numbers, pair, recycled
from rssa_py.plotting.sheet import Sheet, sheet
from rssa_py.plotting.styles import setting
from rssa_py.plotting.time import counting
from rssa_py.support.arguments import choice, shown
from rssa_py.support.arrays import Array


def draw_images(
    named: Sequence[tuple[str, Array]], options: Options, original: Array | None = None
) -> Figure:
    """Draw each image with its first row on top. `original` can fill what is not covered."""
    options = options.with_defaults(
        col_regions=["black", "white"], aspect="iso", scales={"draw": False, "relation": "free"}
    )
    fills = _per_panel(options.get("fill_uncovered", "void"))
    filled = [
        (title, _filled(image, recycled(fills, place, "void"), original))
        for place, (title, image) in enumerate(named)
    ]
    parts = [part for title, image in filled for part in _real_parts(title, image)]
    images = [image for _, image in parts]
    scales, common = colour_scales(images, options, options.count("cuts", 20) + 1)
    ranged = options.flag("add_ranges", not common)
    titles = [f"{title} {_range(image)}".strip() if ranged else title for title, image in parts]
    options = options.with_defaults(colorkey=common)
    rows, columns = images[0].shape if images else (1, 1)
    x, y = [counting(columns)], [counting(rows)]
    with sheet(options, titles, shape=rows / columns, x=x, y=y) as page:
        backgrounds = colours(options.get("fill_color"))
        for place, (axes, image) in enumerate(zip(page.panels, images, strict=True)):
            cmap, norm = scales[place]
            extent = (0.5, image.shape[1] + 0.5, image.shape[0] + 0.5, 0.5)
            drawn = axes.imshow(image, cmap=cmap, norm=norm, extent=extent, origin="upper")
            if backgrounds:
                axes.set_facecolor(recycled(backgrounds, place))
            low, high = value_range([image])
            if options.flag("ref") and low < 0 < high and min(image.shape) > 1:
                grid = np.arange(1, image.shape[1] + 1), np.arange(1, image.shape[0] + 1)
                axes.contour(*grid, image, levels=[0], colors="0.9", linewidths=0.6)
        if common:
            draw_colour_key(page, drawn, options)
    return page.figure


def colour_scales(
    images: Sequence[Array], options: Options, levels: int
) -> tuple[list[tuple[Colormap, Normalize]], bool]:
    """The colours of each image, and whether all images have the same."""
    cmap = ramp(options.get("col") if "col" in options else setting(options, "col_regions"))
    at = options.get("breaks", options.get("at", "free"))
    if not isinstance(at, str):
        lists = listed(at) if any(map(is_vector, listed(at))) else [at]
        scales = [_stepped(cmap, breaks) for breaks in lists]
        return [recycled(scales, place) for place in range(len(images))], len(scales) == 1
    zlim = options.get("zlim")
    common = choice(at, "at", ("free", "same")) == "same" or zlim is not None
    if zlim is not None:
        ranges = [value_range([np.array(numbers(pair(zlim, "zlim"), "zlim"))])] * len(images)
    else:
        ranges = (
            [value_range(images)] * len(images) if common else [value_range([i]) for i in images]
        )
    if options.flag("symmetric"):
        ranges = [(min(low, -high), max(high, -low)) for low, high in ranges]
    size = max((max(-low, high) for low, high in ranges), default=0.0)
    return [(cmap.resampled(levels), _norm(low, high, size)) for low, high in ranges], common


def draw_colour_key(page: Sheet, drawn: ScalarMappable, options: Options) -> None:
    if isinstance(options.get("colorkey"), Mapping):
        space = options.settings("colorkey").get("space", "right")
    elif options.flag("colorkey"):
        space = "right"
    else:
        return
    location = choice(space, "space", ("right", "left", "top", "bottom"))
    thinness = 30 if page.layout.rows > 1 or len(page.panels) == 1 else 15
    page.figure.colorbar(drawn, ax=page.panels, location=location, aspect=thinness, pad=0.02)


def value_range(images: Sequence[Array]) -> tuple[float, float]:
    """The least and greatest value, or zeros if there is none."""
    present = [image for image in images if not np.isnan(image).all()]
    low = min((float(np.nanmin(image)) for image in present), default=0.0)
    return low, max((float(np.nanmax(image)) for image in present), default=0.0)


def _norm(low: float, high: float, size: float) -> Normalize:
    # Rounding errors, in a figure with values of this size, must not show as a pattern.
    margin = 0.0 if high - low > 1e-12 * size else 1e-4 * size or 1.0
    return Normalize(low - margin, high + margin)


def _stepped(cmap: Colormap, at: Any) -> tuple[Colormap, Normalize]:
    breaks = np.unique(numbers(at, "at"))
    if len(breaks) < 2:
        raise ValueError(
            f"at={shown(at)} bounds no interval. Give at least two break points, 'free' or 'same'."
        )
    return cmap.resampled(len(breaks) - 1), BoundaryNorm(breaks, len(breaks) - 1, clip=True)


def _per_panel(fill: Any) -> list[Any]:
    """A list has an item for each panel, unless it spells out the rows of one matrix."""
    if isinstance(fill, list | tuple) and not all(np.ndim(item) == 1 for item in fill):
        return list(fill)
    return [fill]


def _filled(image: Array, fill: Any, original: Array | None) -> Array:
    missing = np.isnan(image)
    if isinstance(fill, str):
        way = choice(fill, "fill_uncovered", ("void", "mean", "original"))
        if way == "void" or missing.all() or (way == "original" and original is None):
            return image
        fill = image[~missing].mean() if way == "mean" else original
    values = to_numbers(fill, "fill_uncovered")
    if values.shape not in ((), image.shape):
        raise ValueError(
            f"fill_uncovered has the shape {values.shape}, but the image has {image.shape}. "
            "Pass a matrix of that shape, one number, 'mean' or 'original'."
        )
    return np.where(missing, values, image)


def _real_parts(title: str, image: Array) -> list[tuple[str, Array]]:
    if np.isrealobj(image):
        return [(title, image)]
    imaginary = np.where(np.isnan(image), np.nan, image.imag)
    return [(f"{title} Re".strip(), image.real), (f"{title} Im".strip(), imaginary)]


def _range(image: Array) -> str:
    low, high = (float(f"{end:.2g}") for end in value_range([image]))
    return f"[{low:g}, {high:g}]"
