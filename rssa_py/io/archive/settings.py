"""How the data is embedded and decomposed."""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from rssa_py.containers.labels import Labels
from rssa_py.decomposition.model import Model
from rssa_py.decomposition.recipe import KINDS, SOLVERS, Kind, Recipe
from rssa_py.embedding.geometry import Geometry
from rssa_py.io.archive.fields import BOOL, REAL, Fields, type_code
from rssa_py.linalg.lanczos import Stopping
from rssa_py.support.arrays import Array

_SIDES = ("window", "positions")


def encode_kind(kind: Kind) -> str:
    """`gssa` is the kind that it was made from, with a taper."""
    if kind.tapered:
        return "mssa" if kind.multichannel else "cssa" if kind.complex else "1d-ssa"
    return kind.name


def encode_geometry(geometry: Geometry) -> dict[str, Any]:
    return {
        "window": geometry.wmask,
        "circular": list(geometry.circular),
        "mask": geometry.mask,
        "weights": _by_side(geometry.metric),
        "taper": geometry.taper,
    }


def decode_geometry(fields: Fields, kind: Kind, labels: Labels) -> Geometry:
    window = fields.array("window", [BOOL], None if kind.field else [None])
    extent = labels.lengths
    if kind.field:
        shape = getattr(labels, "shape", extent)
        extent = (*shape, *[1] * (window.ndim - len(shape)))
        fits = len(extent) == window.ndim and (window.ndim == 2) == (kind.name == "2d-ssa")
        fields.require(fits, "window", f"an array with the axes of {kind.name} data")
    sides = window.shape if kind.field else window.shape * len(extent)
    fits = bool(window.any()) and all(L <= N for L, N in zip(sides, extent, strict=True))
    fields.require(fits, "window", "some cells that fit in the data")
    circular = tuple(fields.each("circular", Fields.flag, window.ndim))
    geometry = Geometry(extent, window, circular)
    if kind.multichannel:
        plain = not (any(circular) or fields.given("mask") or fields.given("weights"))
        fields.require(plain, "window", "without circle, mask or weights for channels")
    if fields.given("mask"):
        geometry = replace(geometry, mask=fields.array("mask", [BOOL], [sum(labels.lengths)]))
    if fields.given("weights"):
        weights, sizes = fields.record("weights"), _box_sizes(geometry)
        left, right = (_weights(weights, *side) for side in zip(_SIDES, sizes, strict=True))
        geometry = replace(geometry, metric=(left, right))
    if fields.given("taper"):
        taper = _weights(fields, "taper", window.size)
        plain = not (kind.field or kind.stationary or geometry.metric)
        fields.require(plain and taper.all(), "taper", "positive, and for basic SSA of series")
        geometry = replace(geometry, taper=taper)
    return geometry


def encode_recipe(model: Model) -> dict[str, Any]:
    recipe = model.recipe
    return {
        "svd_method": recipe.svd_method,
        "tol": recipe.stopping.tol,
        "maxiter": recipe.stopping.maxiter,
        "block": recipe.block,
        "projectors": _by_side(recipe.projectors),
    }


def decode_recipe(fields: Fields, kind: Kind, geometry: Geometry, values: Array) -> Recipe:
    tol, block, projectors = fields.number("tol"), fields.flag("block"), None
    fields.require(0 <= tol < math.inf, "tol", "finite and not negative")
    can_block = kind is KINDS["toeplitz-mssa"] and len(set(geometry.extent)) == 1
    fields.require(can_block or not block, "block", "false for this data")
    if fields.given("projectors"):
        given, types = fields.record("projectors"), {REAL, type_code(values.dtype)}
        left, right = (
            given.array(side, sorted(types), [size, None])
            for side, size in zip(_SIDES, _box_sizes(geometry), strict=True)
        )
        usable = (left.size or right.size) and not (kind.multichannel or kind.stationary)
        fields.require(usable, "projectors", "null for this data")
        projectors = left, right
    return Recipe(
        kind=kind if geometry.taper is None else replace(kind, name="gssa", tapered=True),
        svd_method=fields.choice("svd_method", SOLVERS),
        stopping=Stopping(tol=tol, maxiter=fields.integer("maxiter", 1, math.inf)),
        projectors=projectors,
        block=block,
    )


def _by_side(pair: tuple[Array, Array] | None) -> dict[str, Array] | None:
    return None if pair is None else dict(zip(_SIDES, pair, strict=True))


def _box_sizes(geometry: Geometry) -> tuple[int, int]:
    return geometry.wmask.size, math.prod(geometry.moves)


def _weights(fields: Fields, name: str, count: int) -> Array:
    weights = fields.array(name, [REAL], [count])
    usable = np.min(weights) >= 0 and 1e-30 < np.max(weights) < 1e30
    fields.require(usable, name, "weights from 0 up, the largest between 1e-30 and 1e30")
    return weights
