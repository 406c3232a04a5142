"""What the forecasts share: their arguments, and the way back to the user's container."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from rssa_py.containers.labels import Stretch, as_one_array
from rssa_py.decomposition.model import Model
from rssa_py.embedding.series import SeriesEmbedding
from rssa_py.support.alerts import warn
from rssa_py.support.arguments import choice, flag, whole_number
from rssa_py.support.arrays import Array


@dataclass(frozen=True)
class Request:
    """The checked arguments of a forecast."""

    model: Model
    embedding: SeriesEmbedding
    steps: int
    by_rows: bool
    only_new: bool
    plain: bool

    @classmethod
    def checked(
        cls, model: Model, steps: Any, direction: Any, only_new: Any, drop_attributes: Any
    ) -> "Request":
        if not isinstance(model.embedding, SeriesEmbedding):
            raise ValueError("Only series can be forecast. Decompose a series or several channels.")
        multichannel = model.recipe.kind.multichannel
        if direction is None:
            direction = "row" if multichannel else "column"
        by_rows = choice(direction, "direction", ("row", "column")) == "row"
        if by_rows and not multichannel:
            raise ValueError(
                "direction='row' is for kind='mssa'. Leave it out, or decompose with kind='mssa'."
            )
        return cls(
            model,
            model.embedding,
            whole_number(steps, "The horizon len", 1),
            by_rows,
            flag(only_new, "only_new"),
            flag(drop_attributes, "drop_attributes"),
        )

    def result(self, old: Sequence[Array], new: Sequence[Array], reverse: bool = False) -> Any:
        """Each channel's `new` values in the user's container, joined to `old` if asked."""
        if not all(np.isfinite(values).all() for values in new):
            warn(
                "The forecast grows past the range of a float, so some of its values are not "
                "finite. Use a shorter horizon, or leave out the components that explode."
            )
        starts = [-self.steps if reverse else N for N in self.embedding.lengths]
        if self.only_new:
            stretches = [Stretch(*pair) for pair in zip(new, starts, strict=True)]
        else:
            stretches = [
                Stretch(np.concatenate([added, past] if reverse else [past, added]), min(start, 0))
                for past, added, start in zip(old, new, starts, strict=True)
            ]
        labels = self.model.labels
        if not self.plain:
            return labels.place(stretches, whole=not self.only_new)
        return as_one_array(labels.unlabelled().place(stretches, whole=not self.only_new))
