"""What the command prints and writes."""

import contextlib
import errno
import os
import sys
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias

import numpy as np
import pandas as pd

from rssa_py.cli import formats
from rssa_py.cli.interrupts import drafting
from rssa_py.report.markup import visible
from rssa_py.support.alerts import warn
from rssa_py.support.arrays import Array
from rssa_py.support.files import replacing

# These name a format that we do not write, where .txt or .out name none.
_FOREIGN = {
    ".xls",
    ".ods",
    ".json",
    ".html",
    ".pdf",
    ".png",
    ".tif",
    ".tiff",
    ".rds",
    ".npz",
    ".gz",
}


class Images(NamedTuple):
    """Named images of one shape."""

    layers: Sequence[tuple[Any, Array]]


class Verdict(NamedTuple):
    """Text for standard output, and a table for -o."""

    text: str
    table: pd.DataFrame


#: Text is a web page.
Result: TypeAlias = pd.DataFrame | Images | Verdict | str


def say(message: str) -> None:
    """Print one line on standard error. Names from a file cannot steer the terminal."""
    print("rssa:", *visible(message).split(), file=sys.stderr)


def require_distinct(columns: Sequence[Any]) -> None:
    name, count = Counter(columns).most_common(1)[0]
    if count > 1:
        raise ValueError(f"Two output columns would be named {name!r}. Rename the --group.")


def check_destination(destination: Path | None, source: Path | str) -> None:
    """Refuse, before any work, the input under any name and a place that cannot be written."""
    if destination is None or str(destination) == "-":
        return
    if destination.is_dir() or not Path(os.path.realpath(destination)).parent.is_dir():
        code = errno.EISDIR if destination.is_dir() else errno.ENOENT
        raise OSError(code, os.strerror(code), str(destination))
    if destination.is_symlink():
        # Only a loop of links raises another error than this.
        with contextlib.suppress(FileNotFoundError):
            destination.stat()
    if destination.is_file() and _is_input(destination, str(source)):
        raise ValueError(f"{destination} is the input file. Give -o another name.")
    formats.require_libraries(destination.suffix.lower())


def _is_input(destination: Path, source: str) -> bool:
    try:
        status = os.fstat(sys.stdin.fileno()) if source == "-" else os.stat(source)
    except (OSError, AttributeError):
        # The reader will say what is wrong with it.
        return False
    return os.path.samestat(status, destination.stat())


def write(result: Result, destination: Path | None) -> None:
    """Write in the format that the extension names, whole or not at all."""
    suffix = destination.suffix.lower() if destination else ""
    if isinstance(result, Verdict):
        if destination:
            write(result.table, destination)
        if str(destination) != "-":
            _print(result.text.encode())
        return
    if suffix in _FOREIGN and not isinstance(result, str):
        warn(f"{destination} holds CSV. The formats of -o are {', '.join(formats.TABLES)}.")
    content = _encoded(result, suffix)
    if destination is None or str(destination) == "-":
        _print(content)
    else:
        with drafting, replacing(destination) as file:
            file.write(content)


def _encoded(result: pd.DataFrame | Images | str, suffix: str) -> bytes:
    if isinstance(result, str):
        return result.encode()
    if isinstance(result, Images):
        names, images = zip(*result.layers, strict=True)
        if suffix == ".npy":
            return formats.array(np.stack(images) if len(images) > 1 else images[0])
        require_distinct(["row", "column", *names])
        row, column = np.indices(images[0].shape) + 1
        columns = {"row": row, "column": column, **dict(result.layers)}
        result = pd.DataFrame({name: values.ravel() for name, values in columns.items()})
    return formats.TABLES.get(suffix, formats.TABLES[".csv"])(result)


def _print(content: bytes) -> None:
    """In UTF-8 whatever the locale, as in a file."""
    sys.stdout.flush()
    if hasattr(sys.stdout, "buffer"):
        # An unbuffered stream may take only a part at a time.
        rest = memoryview(content)
        while rest:
            rest = rest[sys.stdout.buffer.write(rest) :]
    else:
        sys.stdout.write(content.decode())
    sys.stdout.flush()
