"""Files that `load` must refuse, and seeded fuzzing. RSSA_FUZZ multiplies its rounds."""

import copy
import io
import os
import pickle
import random
import tracemalloc
import zipfile
from pathlib import Path

import numpy as np
import pytest

import rssa_py as rp
from tests.io.stored import cases
from tests.io.stored.checks import opened, same_decomposition, written

SAMPLES = Path(cases.__file__).parent / "v1"
ROUNDS = int(os.environ.get("RSSA_FUZZ", "1"))
REFUSAL = "is damaged or truncated|is not a saved decomposition|has version|unpacks to"


@pytest.fixture
def path(tmp_path):
    return tmp_path / "s.rssa"


def places(node):
    for key in list(node) if isinstance(node, dict) else range(len(node)):
        yield node, key
        if isinstance(node[key], dict | list):
            yield from places(node[key])


def edited(path, name, field, change):
    """A sample with one field, or the array that it names, changed."""
    manifest, arrays = opened(SAMPLES / f"{name}.rssa")
    *parents, key = (int(part) if part.isdigit() else part for part in field.split("."))
    node = manifest
    for parent in parents:
        node = node[parent]
    if callable(change):
        arrays[node[key]] = change(arrays[node[key]])
    else:
        node[key] = change
    return written(path, manifest, arrays)


def test_a_newer_version_asks_for_an_upgrade(path):
    with pytest.raises(ValueError, match=r"version 99 of the format.*--upgrade"):
        rp.load(edited(path, "series", "version", 99))


def test_foreign_files(path):
    other = io.BytesIO()
    np.savez(other, x=[1])
    for content in (b"date,value\n1,2\n", pickle.dumps(cases.made("series")), other.getvalue()):
        path.write_bytes(content)
        with pytest.raises(ValueError, match="is not a saved decomposition"):
            rp.load(path)
    with pytest.raises(ValueError, match="is not a saved decomposition"):
        rp.load(edited(path, "series", "format", "other"))


def test_a_file_that_another_tool_has_zipped_again_opens(path):
    written(path, *opened(SAMPLES / "nested.rssa"), zipfile.ZIP_DEFLATED)
    same_decomposition(rp.load(path), rp.load(SAMPLES / "nested.rssa"))


@pytest.mark.parametrize(
    ("name", "field", "change", "cause"),
    [
        ("series", "version", 0, "version must be a whole number from 1"),
        ("series", "kind", "os.system", "kind must be one of"),
        ("series", "kind", "cssa", "kind must be one that takes this data"),
        ("gaps", "kind", "toeplitz-ssa", "kind must be one that takes gaps"),
        ("series", "neig", 9, "neig must be a whole number from 1 to 8"),
        ("series", "neig", True, "neig must be a whole number"),
        ("series", "data.colour", 1, "data.colour is not a known field"),
        ("series", "computed", None, "nothing refers to"),
        ("series", "computed.V", "arrays/0.npy", "is used twice"),
        ("series", "data.values", lambda x: x * np.inf, "values must be numbers or NaN"),
        ("series", "data.values", lambda x: x * 2e307, "data must be small enough"),
        ("series", "data.values", lambda x: x[1:], "index must be 23 labels long"),
        ("series", "data.values", lambda x: x.astype(object), "not an array of numbers"),
        ("series", "embedding.window", lambda x: np.ones(25, bool), "cells that fit"),
        ("series", "embedding.window", lambda x: (2 * x).astype("u1").view(bool), "0 and 1"),
        ("series", "computed.U", lambda x: x[:, 1:], "as many values as there are vectors"),
        ("series", "computed.U", lambda x: x * np.nan, "U must be finite"),
        ("series", "computed.sigma", lambda x: -x, "sigma must be not negative"),
        ("series", "computed.scale", 3, "scale must be a power of 2"),
        ("table", "data.index.zone.name", "../../etc/passwd", "a time zone that this computer"),
        ("table", "embedding.circular.0", True, "without circle"),
        ("weights", "embedding.weights.window", lambda x: -x, "weights from 0 up"),
        ("nested", "refinement.groups.0.0", 0, "groups.0.0 must be a whole number from 1"),
        ("nested", "refinement.last", [1], "some of the replaced components"),
        ("toeplitz", "computed", None, "computed must be present"),
    ],
)
def test_a_wrong_field_is_named(name, field, change, cause, path):
    with pytest.raises(ValueError, match=f"is damaged or truncated .*{cause}"):
        rp.load(edited(path, name, field, change))


def test_times_that_left_their_frequency_are_kept_with_a_warning(path):
    with pytest.warns(rp.SSAWarning, match="has no freq"):
        index = rp.load(edited(path, "series", "data.index.step.count", 2)).F.index
    assert index.freq is None
    assert index.equals(cases.MONTHLY.index)


def test_deep_nesting_and_repeated_members(path):
    with pytest.raises(ValueError, match="is damaged"):
        rp.load(written(path, "[" * 100_000, {}))
    with zipfile.ZipFile(path, "a") as archive, pytest.warns(UserWarning, match="Duplicate"):
        archive.writestr("rssa.json", "{}")
    with pytest.raises(ValueError, match="the same name"):
        rp.load(path)


def refused_in_little_memory(path, cause):
    tracemalloc.start()
    try:
        with pytest.raises(ValueError, match=cause):
            rp.load(path)
        assert tracemalloc.get_traced_memory()[1] < 1_000_000
    finally:
        tracemalloc.stop()


def test_sizes_are_checked_before_anything_is_allocated(path):
    manifest, arrays = opened(SAMPLES / "series.rssa")
    written(path, manifest, arrays | {"arrays/0.npy": np.zeros(10**6)}, zipfile.ZIP_DEFLATED)
    with rp.limits(file_bytes=1000):
        refused_in_little_memory(path, "at most 1,000 .* RSSA_FILE_BYTES")
    with rp.limits(unpacked_bytes=10**6):
        refused_in_little_memory(path, "unpacks to 8,0.* RSSA_UNPACKED_BYTES")
    header = io.BytesIO()
    claim = {"descr": "<f8", "fortran_order": False, "shape": (10**8,)}
    np.lib.format.write_array_header_1_0(header, claim)
    written(path, manifest, arrays | {"arrays/0.npy": header.getvalue()})
    refused_in_little_memory(path, "does not have the size of its shape")
    with zipfile.ZipFile(path, "a") as archive:
        archive.getinfo("arrays/0.npy").file_size += 8 * 10**8
        archive.comment = b"rewrites the directory"
    refused_in_little_memory(path, "has a wrong size")


def test_every_truncation_is_reported(path):
    whole = (SAMPLES / "series.rssa").read_bytes()
    for size in {*range(60), *range(0, len(whole), 1 + 20 // ROUNDS), len(whole) - 1}:
        path.write_bytes(whole[:size])
        with pytest.raises(ValueError, match="is damaged or truncated"):
            rp.load(path)


def loaded_or_refused(path):
    """The decomposition, or None after a refusal that names the file and the cause."""
    try:
        return rp.load(path)
    except ValueError as error:
        with pytest.raises(ValueError, match=f"{path.name}' ({REFUSAL})"):
            raise error
    return None


@pytest.mark.parametrize("name", ["series", "nested"])
def test_changed_bytes_are_refused_or_change_nothing(name, path):
    draw, whole = random.Random(name), (SAMPLES / f"{name}.rssa").read_bytes()
    original = rp.load(SAMPLES / f"{name}.rssa")
    for _ in range(150 * ROUNDS):
        data = bytearray(whole)
        # Half of the changes fall in the directory of the zip, which no checksum covers.
        start = draw.randrange(draw.choice([0, whole.index(b"PK\x01\x02")]), len(data))
        size = draw.choice([1, 1, 2, 4, 50])
        data[start : start + size] = draw.randbytes(draw.choice([size, size, size, 0, 3]))
        path.write_bytes(data)
        if (s := loaded_or_refused(path)) is not None:
            same_decomposition(s, original)


NONSENSE = [
    None,
    True,
    False,
    0,
    1,
    -1,
    2,
    10**9,
    2**63 - 1,
    -(10**30),
    0.5,
    "nan",
    "",
    "x",
    [],
    {},
]
ARRAY_CHANGES = [
    *(np.ravel, np.transpose, np.zeros_like, np.flip, lambda x: x[1:], lambda x: x[..., :0]),
    *(lambda x: x[None], lambda x: x.sum(), lambda x: x * np.nan, lambda x: x * 1j),
    *(lambda x: x * -1.0, lambda x: x != 0, lambda x: np.full(x.shape, 2**63 - 1)),
]


@pytest.mark.filterwarnings("ignore::rssa_py.SSAWarning")
@pytest.mark.parametrize("name", cases.SAMPLES)
def test_changed_fields_are_refused_or_give_a_working_decomposition(name, path):
    draw, sample = random.Random(name), opened(SAMPLES / f"{name}.rssa")
    refused = 0
    for _ in range(30 * ROUNDS):
        manifest, arrays = copy.deepcopy(sample[0]), dict(sample[1])
        found = list(places(manifest))
        (node, key), (other, other_key), how = draw.choice(found), draw.choice(found), draw.random()
        if how < 0.1:
            del node[key]
        elif how < 0.3:
            node[key] = copy.deepcopy(other[other_key])
        elif how < 0.75:
            node[key] = draw.choice(NONSENSE)
        else:
            member = draw.choice(list(arrays))
            arrays[member] = draw.choice(ARRAY_CHANGES)(arrays[member])
        if (s := loaded_or_refused(written(path, manifest, arrays))) is None:
            refused += 1
            continue
        assert np.isfinite(s.sigma).all()
        assert type(rp.reconstruct(s, [range(1, rp.nu(s) + 1)]).F1) is type(s.F)
        assert s.call in repr(s)
    assert refused
