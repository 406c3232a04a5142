"""The components that have been computed, and those that oblique methods put in their place."""

import math
from typing import Any

import numpy as np

from rssa_py.decomposition.factors import Factors, MatrixSource, RefinedFactors
from rssa_py.decomposition.groups import numbered
from rssa_py.decomposition.model import Model
from rssa_py.io.archive.fields import REAL, Fields, type_code
from rssa_py.linalg.triples import Triples
from rssa_py.support.arrays import Array, Indices


def encode_computed(model: Model) -> dict[str, Any] | None:
    triples = model.factors.computed()
    if not len(triples):
        return None
    return {"scale": _scale(model), **_encode_triples(triples, model)}


def adopt_computed(fields: Fields, model: Model) -> None:
    """Hand the stored components to the factors of `model`, which has computed none."""
    triples, scale = _decode_triples(fields, model), fields.number("scale")
    fields.require(0 < scale < math.inf and math.frexp(scale)[0] == 0.5, "scale", "a power of 2")
    count, most = len(triples), model.factors.limit - sum(model.recipe.special)
    fields.require(0 < count <= most, "sigma", f"1 to {most} values")
    short, long = sorted([triples.U, triples.V], key=len)
    known = long.shape[1]
    derivable = known < count and triples.sigma[known:].all() and not model.recipe.kind.stationary
    complete = short.shape[1] == count and (known == count or derivable)
    fields.require(complete, "sigma", "as many values as there are vectors")
    with np.errstate(over="ignore", invalid="ignore"):
        sigma = triples.sigma * (scale / _scale(model))
        fields.require(np.isfinite(sigma * _scale(model)).all(), "scale", "that of the data")
    model.factors.adopt(Triples(sigma, triples.U, triples.V))


def encode_replaced(model: Model) -> dict[str, Any]:
    """Nested refinements are stored as their outcome: each component as it stands now."""
    factors, indices = model.factors, np.empty(0, np.intp)
    while isinstance(factors, RefinedFactors):
        indices = np.union1d(indices, factors.indices)
        factors = factors.base
    triples = model.factors.triples(indices)
    return {"numbers": numbered(indices), **_encode_triples(triples, model)}


def decode_replaced(fields: Fields, model: Model) -> RefinedFactors:
    indices = decode_numbers(fields, "numbers", model.factors)
    fields.require(len(indices) and (np.diff(indices) > 0).all(), "numbers", "increasing")
    triples = _decode_triples(fields, model, len(indices))
    return RefinedFactors(model.factors, indices, triples)


def decode_numbers(fields: Fields, name: str | int, factors: Factors) -> Indices:
    """A list of different components, counted from 1."""
    numbers = fields.each(name, lambda items, k: items.integer(k, 1, factors.limit))
    fields.require(len(set(numbers)) == len(numbers), name, "different components")
    return np.array(numbers, np.intp) - 1


def _scale(model: Model) -> float:
    return MatrixSource.of(model.embedding, model.values).scale


def _encode_triples(triples: Triples, model: Model) -> dict[str, Array]:
    U, V = (
        side.astype(np.result_type(side, model.values), copy=False)
        for side in (triples.U, triples.V)
    )
    return {"sigma": triples.sigma, "U": U, "V": V}


def _decode_triples(fields: Fields, model: Model, count: int | None = None) -> Triples:
    sigma = fields.array("sigma", [REAL], [count])
    fields.require((sigma >= 0).all(), "sigma", "not negative")
    U, V = (
        fields.array(name, [type_code(model.values.dtype)], [rows, count])
        for name, rows in zip("UV", model.embedding.shape, strict=True)
    )
    return Triples(sigma, U, V)
