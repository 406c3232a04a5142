"""The bytes of a path, standard input or an open file, within the limits on size."""

import bz2
import contextlib
import gzip
import io
import lzma
import os
import re
import sys
import warnings
from collections.abc import Callable, Iterator
from typing import Any

from rssa_py.support.arguments import shown
from rssa_py.support.limits import limit, within

_CHUNK = 2**22
# Unpacked data beyond this is measured before it is kept, so that a refusal needs no memory.
_KEPT_UNMEASURED = 2**26
_PACKERS: dict[bytes, Callable[[Any], Any]] = {
    rb"\x1f\x8b": gzip.open,
    rb"BZh[1-9]1AY&SY": bz2.open,
    rb"\xfd7zXZ\x00": lzma.open,
}


def contents(source: Any) -> bytes | str:
    """All that `source` holds, unpacked if it is compressed. A text file object gives text."""
    if isinstance(source, str | os.PathLike):
        path = os.fsdecode(source)
        if path == "-":
            return contents(getattr(sys.stdin, "buffer", sys.stdin))
        if re.match(r"(https?|s?ftp|s3|gs|file):/", path, re.IGNORECASE):
            raise ValueError(f"{path} is a URL, and none is fetched. Download the file first.")
        with open(os.path.expanduser(path), "rb") as file:
            size = os.fstat(file.fileno()).st_size
            within("file_bytes", size, f"The file has {size:,} bytes")
            return contents(file)
    if not hasattr(source, "read"):
        raise TypeError(f"source must be a path, '-' or an open file, not {shown(source)}.")
    chunks, size = [], 0
    try:
        while chunk := source.read(min(_CHUNK, limit("file_bytes") + 1)):
            size += len(chunk)
            within("file_bytes", size, f"The input has {size:,} bytes or more")
            chunks.append(chunk)
    except UnicodeError:
        raise ValueError(
            "The file was opened as text, in an encoding that is not its own. Open it in binary "
            "mode ('rb'), or pass its path."
        ) from None
    return "".join(chunks) if chunks and isinstance(chunks[0], str) else _unpacked(b"".join(chunks))


class RefusalError(ValueError):
    """A message for the user, which `damage_reported` lets through."""


def check_unpacked(size: float) -> None:
    """Refuse a file whose contents would take `size` bytes of memory, if that is too much."""
    with _as_refusal():
        within("unpacked_bytes", size, f"The file unpacks to {size:,.0f} bytes or more")


def check_columns(count: int) -> None:
    """Refuse a table that is too wide."""
    with _as_refusal():
        within("columns", count, f"The table has {count:,} columns")


@contextlib.contextmanager
def damage_reported(kind: str) -> Iterator[None]:
    """Run another library's parser, which may raise anything on a damaged file."""
    try:
        with warnings.catch_warnings():
            # They concern styles, metadata and other parts that are not read.
            warnings.simplefilter("ignore")
            yield
    except RefusalError:
        raise
    except MemoryError:
        raise ValueError(
            f"The file, read as {kind}, does not fit in memory. Save a part of it, or copy it "
            "again if it may be damaged."
        ) from None
    except Exception as error:
        cause = " ".join(str(error).split())[:120] or type(error).__name__
        raise ValueError(
            f"The file cannot be read as {kind}: it may be damaged or cut short ({cause}). "
            "Save or copy it again."
        ) from error


@contextlib.contextmanager
def _as_refusal() -> Iterator[None]:
    try:
        yield
    except ValueError as error:
        raise RefusalError(str(error)) from None


def _unpacked(data: bytes) -> bytes:
    opener = next((opener for start, opener in _PACKERS.items() if re.match(start, data)), None)
    if opener is None:
        return data
    with damage_reported("compressed data"), opener(io.BytesIO(data)) as file:
        chunks, size = [], 0
        while chunk := file.read(_CHUNK):
            size += len(chunk)
            check_unpacked(size)
            # Unpacked, it is a file like any other.
            with _as_refusal():
                within("file_bytes", size, f"The file unpacks to {size:,} bytes or more")
            if size <= _KEPT_UNMEASURED:
                chunks.append(chunk)
        if size <= _KEPT_UNMEASURED:
            return b"".join(chunks)
        file.seek(0)
        return file.read()
