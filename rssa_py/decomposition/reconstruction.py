"""From groups of components back to series."""

from collections.abc import Hashable, Mapping
from typing import Any

from rssa_py.decomposition.decomposition import Decomposition, model_of
from rssa_py.decomposition.groups import union
from rssa_py.decomposition.results import PerGroup
from rssa_py.support.arguments import flag, public


class Reconstruction(PerGroup):
    """The series of each group, as a mapping with attribute access."""

    def __init__(
        self, parts: Mapping[Hashable, Any], series: Any, residuals: Any, kind: str
    ) -> None:
        super().__init__(parts)
        self._series, self._residuals, self._kind = series, residuals, kind

    @property
    def series(self) -> Any:
        """The original data."""
        return self._series

    @property
    def residuals(self) -> Any:
        """The data minus every component that occurs in a group, each subtracted once."""
        return self._residuals


@public
def reconstruct(
    x: Decomposition, groups: Any = None, *, drop_attributes: bool = False, cache: bool = True
) -> Reconstruction:
    r"""Turn each group of components into a series.

    Parameters
    ----------
    x : Decomposition
    groups : list or dict of groups, optional
        A group is a component number counted from 1, a list of them, or a string such as
        ``"2:3, 5:6"``. A flat list is a group for each number. By default each of the `neig`
        leading components is a group.
    drop_attributes : bool
        Return plain vectors, with channels or columns one after another.
    cache : bool
        Has no effect: components are always kept, and series never are.

    Returns
    -------
    Reconstruction
        A mapping from group names (F1, F2, ... for a list) to series in the container of the
        data, which also has `series` and `residuals`.

    Notes
    -----
    The series of a group :math:`I` holds the means along the antidiagonals of
    :math:`\sum_{i \in I} \sigma_i U_i V_i^H`. Points that no window covers are NaN.

    Examples
    --------
    >>> from rssa_py import datasets, ssa
    >>> r = reconstruct(ssa(datasets.co2, L=120), {"Trend": [1, 4], "Season": "2:3, 5:6"})
    >>> print(f"{r.Trend.iloc[0]:.3f}")
    315.716
    """
    model, plain = model_of(x), flag(drop_attributes, "drop_attributes")
    parsed = model.groups(groups)
    parts = model.series_of(parsed)
    used = union(parsed)
    overlap = len(used) < sum(len(group) for group in parsed.values())
    rest = model.values.copy()
    for part in [model.series(used)] if overlap else parts.values():
        rest -= part
    return Reconstruction(
        {name: model.labels.restore(part, plain=plain) for name, part in parts.items()},
        model.labels.restore(model.values.copy(), plain=plain),
        model.labels.restore(rest, plain=plain),
        model.recipe.kind.name,
    )


@public
def residuals(
    object: Decomposition | Reconstruction,
    groups: Any = None,
    *,
    drop_attributes: bool = False,
    cache: bool = True,
) -> Any:
    """The data minus the reconstruction of all components that occur in the groups.

    Parameters
    ----------
    object : Decomposition or Reconstruction
    groups : list or dict of groups, optional
        For a decomposition only. By default its `neig` leading components.
    drop_attributes, cache : bool
        For a decomposition only, as in `reconstruct`.

    Returns
    -------
    One series, in the container of the data.

    Examples
    --------
    >>> from rssa_py import datasets, ssa
    >>> print(f"{residuals(ssa(datasets.co2, L=120), '1:6').std():.6f}")
    0.430331
    """
    plain = flag(drop_attributes, "drop_attributes")
    if isinstance(object, Reconstruction):
        if groups is not None or plain:
            raise TypeError(
                "A reconstruction has its groups and containers already. Call residuals(r), or "
                "pass the decomposition: residuals(s, groups)."
            )
        return object.residuals
    model = model_of(object)
    rest = model.values - model.series(union(model.groups(groups)))
    return model.labels.restore(rest, plain=plain)
