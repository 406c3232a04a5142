"""A whole decomposition as the content of a file, and back."""

import math
from typing import Any

import numpy as np

from rssa_py.decomposition.factors import reach
from rssa_py.decomposition.model import Model
from rssa_py.decomposition.recipe import KINDS
from rssa_py.io.archive import settings
from rssa_py.io.archive.components import adopt_computed, encode_computed
from rssa_py.io.archive.data import decode_data, encode_data
from rssa_py.io.archive.fields import Fields
from rssa_py.io.archive.oblique import decode_refinement, encode_refinement


def encode_model(model: Model) -> dict[str, Any]:
    """JSON, except that arrays stand in it."""
    # A refinement reads components, so it comes before the look at what has been computed.
    refinement = encode_refinement(model)
    return {
        "kind": settings.encode_kind(model.recipe.kind),
        "call": model.call,
        "neig": int(model.neig),
        "data": encode_data(model.values, model.labels),
        "embedding": settings.encode_geometry(model.geometry),
        "method": settings.encode_recipe(model),
        "computed": encode_computed(model),
        "refinement": refinement,
    }


def decode_model(fields: Fields) -> Model:
    model = _unsolved(fields)
    fields.integer("neig", 1, model.factors.limit)
    if fields.given("computed"):
        adopt_computed(fields.record("computed"), model)
    if fields.given("refinement"):
        model = decode_refinement(fields.record("refinement"), model)
        assert model.refinement is not None
        fields.integer("neig", reach(model.refinement.indices))
        # The order of Toeplitz components is fixed by the stored ones, not by today's neig.
        fields.require(
            fields.given("computed") or not model.recipe.kind.stationary, "computed", "present"
        )
    return model


def _unsolved(fields: Fields) -> Model:
    kind = KINDS[fields.choice("kind", KINDS)]
    values, labels = decode_data(fields.record("data"), kind)
    is_complex = np.iscomplexobj(values)
    suits = (kind.multichannel or len(labels.lengths) == 1) and (
        kind.field or kind.name == "mssa" or is_complex == kind.complex
    )
    fields.require(suits, "kind", "one that takes this data")
    geometry = settings.decode_geometry(fields.record("embedding"), kind, labels)
    recipe = settings.decode_recipe(fields.record("method"), kind, geometry, values)
    embedding = geometry.embedding(~np.isnan(values))
    plain = not (embedding.is_shaped or embedding.metric)
    fields.require(plain or not kind.stationary, "kind", "one that takes gaps, masks and weights")
    norm = float(np.abs(embedding.visible(values)).max()) * math.sqrt(math.prod(embedding.shape))
    fields.require(math.isfinite(norm), "data", "small enough for its singular values to fit")
    special = recipe.special
    neig = fields.integer("neig", max(1, sum(special)))
    return Model(
        values=values,
        labels=labels,
        geometry=geometry,
        embedding=embedding,
        recipe=recipe,
        factors=recipe.factors(embedding, values, neig - sum(special)),
        neig=neig,
        call=fields.text("call"),
        special=special,
    )
