"""The outer form of a saved file: a zip of one JSON manifest and the arrays that it names."""

import contextlib
import json
import math
import re
import zipfile
import zlib
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, BinaryIO, TypeVar

import numpy as np

from rssa_py.io.archive.fields import NUMBER_TYPES, Fields
from rssa_py.support.arguments import shown
from rssa_py.support.arrays import Array
from rssa_py.support.limits import within

T = TypeVar("T")

FORMAT = "rssa_py decomposition"
VERSION = 1
MANIFEST = "rssa.json"
# The most by which each allowed method of compression can shrink its input.
_RATIOS = {zipfile.ZIP_STORED: 1, zipfile.ZIP_DEFLATED: 1032}
_NPY_START = b"\x93NUMPY\x01\x00"
# NumPy's own reader evaluates the header and takes any type, so it sees only what matches this.
_NPY_HEADER = re.compile(
    rb"\{'descr': '([<|][biufc]\d\d?)', 'fortran_order': (?:True|False), "
    rb"'shape': \(((?:(?:0|[1-9]\d{0,17}), ?)*(?:0|[1-9]\d{0,17})?)\)(?:, )?\} *\n"
)
# What zipfile, json, NumPy and pandas raise when they are given nonsense.
_FAULTS = (
    ArithmeticError,
    EOFError,
    LookupError,
    OSError,
    RuntimeError,
    TypeError,
    ValueError,
    zipfile.BadZipFile,
    zlib.error,
)


def write_package(file: BinaryIO, content: dict[str, Any]) -> None:
    """Write `content` as JSON, in which the name of a member takes the place of each array."""
    arrays: dict[str, Array] = {}

    def set_aside(array: Array) -> str:
        name = f"arrays/{len(arrays)}.npy"
        arrays[name] = array.astype(array.dtype.newbyteorder("<"), copy=False)
        return name

    manifest = {"format": FORMAT, "version": VERSION, **content}
    text = json.dumps(manifest, default=set_aside, allow_nan=False)
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr(_entry(MANIFEST), text, zipfile.ZIP_DEFLATED)
        for name, array in arrays.items():
            with archive.open(_entry(name), "w", force_zip64=array.nbytes > 2**30) as member:
                np.lib.format.write_array(member, array, (1, 0), allow_pickle=False)


def read_package(path: Path, decode: Callable[[Fields], T]) -> T:
    """What `decode` makes of the manifest. It must use every field and every array."""
    name = repr(str(path))
    if path.exists() and not path.is_file():
        raise ValueError(f"{name} is not a regular file. Pass the file that save wrote.")
    size = path.stat().st_size
    within("file_bytes", size, f"{name} has {size:,} bytes")
    foreign = ValueError(
        f"{name} is not a saved decomposition. load opens only what save wrote: read a table "
        "with read_series."
    )
    with path.open("rb") as file:
        head = file.read(30 + len(MANIFEST))
        # A file that was cut short has lost the directory at its end, but starts as ours do.
        ours = head[:4] == b"PK\x03\x04"[: len(head)] and MANIFEST.encode().startswith(head[30:])
        with _reporting_damage(name):
            archive = zipfile.ZipFile(file) if ours or zipfile.is_zipfile(file) else None
        if archive is None or not (ours or MANIFEST in archive.namelist()):
            raise foreign
        unpacked = sum(entry.file_size for entry in archive.infolist())
        within("unpacked_bytes", unpacked, f"{name} unpacks to {unpacked:,} bytes")
        with _reporting_damage(name):
            members = _Members(archive, size)
            manifest = members.manifest()
        if not isinstance(manifest, dict) or manifest.pop("format", None) != FORMAT:
            raise foreign
        if type(version := manifest.get("version")) is int and version > VERSION:
            raise ValueError(
                f"{name} has version {shown(version)} of the format, but this release reads "
                f"versions up to {VERSION}. Upgrade with: pip install --upgrade rssa_py"
            )
        with _reporting_damage(name):
            fields = Fields(manifest, "", members.array)
            fields.integer("version", 1)
            result = decode(fields)
            fields.check_all_read()
            members.check_all_read()
        return result


@contextlib.contextmanager
def _reporting_damage(name: str) -> Iterator[None]:
    try:
        yield
    except _FAULTS as error:
        cause = " ".join(str(error).split())[:300].rstrip(".") or type(error).__name__
        raise ValueError(
            f"{name} is damaged or truncated ({cause}). Copy it again, or save it anew."
        ) from error


def _entry(name: str) -> zipfile.ZipInfo:
    """It has no time and no platform, so that equal decompositions give equal files."""
    entry = zipfile.ZipInfo(name)
    entry.create_system, entry.external_attr = 3, 0o644 << 16
    return entry


class _Members:
    """Hands out each member once, so that memory stays within the size that the zip states."""

    def __init__(self, archive: zipfile.ZipFile, size: int) -> None:
        entries = [entry for entry in archive.infolist() if not entry.filename.endswith("/")]
        self._archive, self._unread = archive, {entry.filename: entry for entry in entries}
        if len(self._unread) < len(entries):
            raise ValueError("two members have the same name")
        if sum(entry.compress_size for entry in entries) > size:
            raise ValueError("its members are larger than the file")
        for entry in entries:
            if entry.file_size > entry.compress_size * _RATIOS.get(entry.compress_type, -1):
                raise ValueError(f"{shown(entry.filename)} has a wrong size or compression")

    def manifest(self) -> Any:
        entry = self._take(MANIFEST)
        with self._archive.open(entry) as member:
            return json.loads(member.read(entry.file_size).decode("utf-8"))

    def array(self, name: str) -> Array:
        entry = self._take(name)
        with self._archive.open(entry) as member:
            start = member.read(len(_NPY_START) + 2)
            header = _NPY_HEADER.fullmatch(member.read(int.from_bytes(start[-2:], "little")))
            if start[:-2] != _NPY_START or not header or header[1].decode() not in NUMBER_TYPES:
                raise ValueError(f"{shown(name)} is not an array of numbers")
            count = math.prod(map(int, re.findall(rb"\d+", header[2])))
            if member.tell() + count * np.dtype(header[1].decode()).itemsize != entry.file_size:
                raise ValueError(f"{shown(name)} does not have the size of its shape")
            member.seek(0)
            array = np.lib.format.read_array(member, allow_pickle=False)
        if array.dtype == bool and array.view(np.uint8).max(initial=0) > 1:
            raise ValueError(f"{shown(name)} holds truth values other than 0 and 1")
        return array.astype(array.dtype.newbyteorder("="), copy=False)

    def check_all_read(self) -> None:
        if self._unread:
            raise ValueError(f"nothing refers to {shown(next(iter(self._unread)))}")

    def _take(self, name: str) -> zipfile.ZipInfo:
        if name not in self._unread:
            raise ValueError(f"the member {shown(name)} is missing, or is used twice")
        return self._unread.pop(name)
