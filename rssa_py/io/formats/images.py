"""PNG, TIFF and JPEG images, as arrays of the values that they store."""

import io
from typing import Any

import numpy as np

from rssa_py.io.options import Options, matching
from rssa_py.io.source import RefusalError, check_unpacked, damage_reported
from rssa_py.support.alerts import warn
from rssa_py.support.arrays import Array

_COLOURS = ("red", "green", "blue")


def read_image(data: bytes, options: Options) -> Array:
    """The brightness or one colour, with the top row first. A transparent pixel is NaN."""
    from PIL import Image, ImageOps, UnidentifiedImageError

    if len(options.column) > 1:
        raise ValueError(
            f"An image is read one colour at a time: give {options.spell('column')} one."
        )
    colour = matching(options.column[0], _COLOURS, "colour") if options.column else None
    with damage_reported("an image"):
        try:
            image = Image.open(io.BytesIO(data), formats=["PNG", "TIFF", "JPEG"])
        except Image.DecompressionBombError:
            raise RefusalError(
                "The image has more pixels than Pillow opens. Use a smaller one, or raise "
                "PIL.Image.MAX_IMAGE_PIXELS."
            ) from None
        except UnidentifiedImageError:
            raise ValueError("its header is faulty, or its kind of pixel is unknown") from None
        with image:
            _turn_to_page(image, options)
            check_unpacked(8 * image.width * image.height * len(image.getbands()))
            narrowed = image.mode in ("RGB", "RGBA") and ";16" in str(image.tile)
            values = _pixels(ImageOps.exif_transpose(image), colour)
    if narrowed:
        warn("The colours have 16 bits, of which 8 are read. Save the image in grey to keep all.")
    return values


def _turn_to_page(image: Any, options: Options) -> None:
    pages = image.n_frames if image.format == "TIFF" else 1
    page = str(options.sheet or 1)
    if (pages > 1 and options.sheet is None) or not (page.isdecimal() and 1 <= int(page) <= pages):
        raise RefusalError(
            f"The image has {pages} page(s). Pick one, as with {options.spell('sheet', 1)}."
        )
    image.seek(int(page) - 1)


def _pixels(image: Any, colour: str | None) -> Array:
    if len(image.getbands()) == 1 and image.mode != "P":
        values = np.array(image)
        if "transparency" in image.info:
            return np.where(values == image.info["transparency"], np.nan, values)
        return values
    pixels = np.asarray(image.convert("RGBA"))
    red, green, blue = (pixels[..., band].astype(float) for band in range(3))
    # The weights of ITU-R BT.601, in a form that is exact for grey.
    values = green + 0.299 * (red - green) + 0.114 * (blue - green)
    if colour:
        values = (red, green, blue)[_COLOURS.index(colour)]
    return np.where(pixels[..., 3] == 0, np.nan, values)
