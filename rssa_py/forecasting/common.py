"""What the forecasts share: their arguments, and the way back to the user's container."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from rssa_py.containers.appended import appended_channels
from rssa_py.containers.labels import Stretch, as_one_array
from rssa_py.decomposition.model import Model
from rssa_py.forecasting.explosion import warn_if_explosive
from rssa_py.support.arguments import choice, flag, shown, whole_number
from rssa_py.support.arrays import Array, Indices
from rssa_py.support.limits import limit, within
from rssa_py.support.sizes import check_vectors


class Continued(NamedTuple):
    """For each channel, the series that a forecast started from, and its new values."""

    old: Sequence[Array]
    new: Sequence[Array]


Method: TypeAlias = Callable[[Model, "Request", Indices], Continued]


@dataclass(frozen=True)
class Request:
    """The checked arguments of a forecast."""

    steps: int
    by_rows: bool
    only_new: bool
    plain: bool
    reverse: bool
    from_original: bool
    #: For each channel, the values observed after the data.
    newdata: Sequence[Array] | None

    @classmethod
    def checked(
        cls,
        model: Model,
        steps: Any,
        direction: Any,
        only_new: Any,
        drop_attributes: Any,
        *,
        reverse: Any = False,
        base: Any = "reconstructed",
        newdata: Any = None,
    ) -> "Request":
        require_lags(model, "A forecast")
        multichannel = model.recipe.kind.multichannel
        if direction is None:
            direction = "row" if multichannel else "column"
        by_rows = choice(direction, "direction", ("row", "column")) == "row"
        if by_rows and not multichannel:
            raise ValueError(
                "direction='row' is for kind='mssa'. Leave it out, or decompose with kind='mssa'."
            )
        if by_rows:
            require_plain(model, "A forecast by rows", "direction='column' in rforecast")
        if newdata is not None:
            require_plain(model, "newdata", "a new decomposition")
            if flag(reverse, "reverse"):
                raise ValueError("newdata follows the data, so it cannot go with reverse=True.")
            newdata = appended_channels(newdata, model.labels, model.values.dtype)
            if by_rows and len({len(y) for y in newdata}) > 1:
                raise ValueError(
                    "A forecast by rows ties the channels together in time, so it needs as many "
                    "new values in each. Even them out, or use direction='column'."
                )
        return cls(
            horizon(steps, "The horizon len"),
            by_rows,
            flag(only_new, "only_new"),
            flag(drop_attributes, "drop_attributes"),
            flag(reverse, "reverse"),
            choice(base, "base", ("reconstructed", "original")) == "original",
            newdata if newdata is not None and any(map(len, newdata)) else None,
        )

    def results(self, model: Model, method: Method, groups: Any) -> dict[Hashable, Any]:
        """The forecast of each of the user's groups."""
        parsed = model.groups(groups)
        self.check_size(model, len(parsed))
        return {name: self.result(model, method, group) for name, group in parsed.items()}

    def result(self, model: Model, method: Method, group: Indices) -> Any:
        """The forecast of one group, in the user's container."""
        channels = self.values(model, method, group)
        self.inspect(model, channels)
        return self.placed(model, channels)

    def length(self, model: Model) -> int:
        """How many numbers the forecast of one group has."""
        return self.steps * len(model.labels.lengths) + (0 if self.only_new else len(model.values))

    def check_size(self, model: Model, count: int) -> None:
        """Refuse so many forecasts if they are too large to hold."""
        check_vectors(count, self.length(model), "Ask for fewer steps or groups", "forecast(s)")

    def inspect(self, model: Model, channels: Sequence[Array], what: str = "The forecast") -> None:
        """Warn if what `values` gave explodes."""
        data = model.channels(model.values)
        if self.newdata is not None:
            data = [np.concatenate(pair) for pair in zip(data, self.newdata, strict=True)]
        time = slice(None, None, -1 if self.reverse else 1)
        new = [channel[time][-self.steps :] for channel in channels]
        warn_if_explosive([channel[time] for channel in data], new, what)

    def values(self, model: Model, method: Method, group: Indices) -> list[Array]:
        """The forecast of one group, as an array for each channel."""
        with np.errstate(over="ignore", invalid="ignore"):
            forecast = method(model, self, group)
        if self.only_new:
            return list(forecast.new)
        order = forecast[::-1] if self.reverse else forecast
        return [np.concatenate(parts) for parts in zip(*order, strict=True)]

    def placed(self, model: Model, channels: Sequence[Array]) -> Any:
        """Such values in the user's container, at their times."""
        starts = np.array(model.labels.lengths)
        if self.newdata is not None:
            starts += np.array([len(y) for y in self.newdata])
        if self.reverse or not self.only_new:
            starts[:] = -self.steps if self.reverse else 0
        stretches = [Stretch(*pair) for pair in zip(channels, starts.tolist(), strict=True)]
        if not self.plain:
            return model.labels.place(stretches, whole=not self.only_new)
        return as_one_array(model.labels.unlabelled().place(stretches, whole=not self.only_new))


def horizon(steps: Any, name: str) -> int:
    """Check a number of steps ahead."""
    count = whole_number(steps, name, 1)
    if count > limit("horizon"):
        within("horizon", count, f"{name}={shown(steps)} is too large", "Ask for fewer steps")
    return count


def require_lags(model: Model, purpose: str) -> None:
    """Refuse a decomposition whose left vectors are not consecutive lags of a series."""
    if not model.has_whole_window:
        raise ValueError(
            f"{purpose} needs series under a window with no holes, not an array or a wmask. "
            "If the columns of an array are channels, decompose it with kind='mssa'."
        )


def require_plain(model: Model, purpose: str, alternative: str) -> None:
    """Refuse a decomposition whose right vectors skip positions or wrap around."""
    if not model.is_unbroken:
        raise ValueError(
            f"{purpose} needs series with no gaps or mask that are not circular. Fill any gaps "
            f"first with gapfill, or use {alternative}."
        )
