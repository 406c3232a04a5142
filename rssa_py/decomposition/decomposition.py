"""The object that `ssa` returns."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from rssa_py.decomposition.factors import AbsentFactors
from rssa_py.decomposition.groups import numbered
from rssa_py.decomposition.model import Model
from rssa_py.decomposition.results import GroupNumbers
from rssa_py.decomposition.summary import Report, Summary
from rssa_py.support.arguments import public, whole_number
from rssa_py.support.arrays import Array, read_only


@dataclass(frozen=True, eq=False, repr=False)
class Decomposition:
    """The trajectory matrix of some data, as a sum of components sigma U V^H.

    It is made by `ssa`, `iossa`, `fossa` and `eossa`, and behaves as a value: it holds a copy
    of the data, computes each component when it is first needed, and never changes one. It
    can be pickled, and shared between threads.
    """

    _model: Model

    @property
    def sigma(self) -> Array:
        """The norms of the leading `neig` components: in basic SSA, the singular values."""
        return read_only(self._model.factors.sigma(np.arange(self._model.nsigma)))

    @property
    def U(self) -> Array:
        """The left vectors (Rssa's eigenvectors), a row for each cell of the window."""
        return read_only(self._model.factors.left(np.arange(self._model.neig)))

    @property
    def V(self) -> Array:
        """The right vectors (Rssa's factor vectors), a row for each of its positions."""
        return read_only(self._model.factors.right(np.arange(self._model.neig)))

    @property
    def F(self) -> Any:
        """A copy of the data, in the container that it came in."""
        return self._model.labels.restore(self._model.values.copy())

    @property
    def length(self) -> int | tuple[int, ...]:
        """The length N of the series, the length of each channel, or the shape of the array."""
        extent, kind = self._model.geometry.extent, self._model.recipe.kind
        return extent if kind.multichannel or kind.field else extent[0]

    @property
    def window(self) -> int | tuple[int, ...]:
        """The window length L, or for an array the sides of the window."""
        sides = self._model.geometry.wmask.shape
        return sides if self._model.recipe.kind.field else sides[0]

    @property
    def wmask(self) -> Array | None:
        """The cells of the window, or None if it is a full box."""
        cells = self._model.geometry.wmask
        return None if cells.all() else read_only(cells)

    @property
    def fmask(self) -> Array | None:
        """The positions that the window takes, a column for each channel, or None for all."""
        cells = model_of(self).embedding.positions.mask
        shaped = (
            cells
            if self._model.recipe.kind.multichannel
            else cells.reshape(self._model.geometry.moves)
        )
        return None if cells.all() else read_only(shaped)

    @property
    def weights(self) -> Array | None:
        """How many windows cover each point, or None with no gap, mask, hole or circle."""
        model = self._model
        if self.wmask is None and self.fmask is None and not any(model.geometry.circular):
            return None
        counts = (
            replace(model.geometry, metric=None, taper=None)
            .embedding(~np.isnan(model.values))
            .weights
        )
        if not model.recipe.kind.multichannel:
            return read_only(counts.reshape(model.geometry.extent, order="F"))
        longest = max(model.geometry.extent)
        return np.column_stack([np.pad(c, (0, longest - len(c))) for c in model.channels(counts)])

    @property
    def circular(self) -> bool | tuple[bool, ...]:
        """Whether the data closes into a circle, for an array along each axis."""
        closed = self._model.geometry.circular
        return closed if self._model.recipe.kind.field else closed[0]

    @property
    def nPR(self) -> int:
        """The number of components from the row projector, which come first."""
        return self._model.special.rows

    @property
    def nPL(self) -> int:
        """The number of components from the column projector, which follow those."""
        return self._model.special.columns

    @property
    def osigma(self) -> Array:
        """The norms of the components under the weights. Without weights it is `sigma`."""
        return read_only(self._model.norms(np.arange(self._model.nsigma)))

    @property
    def kind(self) -> str:
        """The kind of SSA, spelt as in the call of `ssa`."""
        return self._model.recipe.kind.name

    @property
    def svd_method(self) -> str:
        """The name of the method, as Rssa reports it for the same call."""
        return self._model.recipe.reported_method(self._model.embedding)

    @property
    def call(self) -> str:
        """The call that made this object, as text."""
        return self._model.call

    @property
    def ossa_set(self) -> list[int] | None:
        """The components that the last oblique method refined."""
        refinement = self._model.refinement
        return None if refinement is None else numbered(refinement.indices)

    @property
    def iossa_groups(self) -> GroupNumbers | None:
        """The groups that the last `iossa` or `eossa` separated, in their new numbering."""
        refinement = self._model.refinement
        if refinement is None or refinement.groups is None:
            return None
        return GroupNumbers({name: numbered(group) for name, group in refinement.groups.items()})

    @property
    def iossa_groups_all(self) -> list[list[int]] | None:
        """Those groups, followed by the groups of earlier refinements that still hold."""
        refinement = self._model.refinement
        if refinement is None or refinement.all_groups is None:
            return None
        return [numbered(group) for group in refinement.all_groups]

    @property
    def iossa_result(self) -> Any:
        """The `IossaResult` of the last `iossa`, or None."""
        return None if self._model.refinement is None else self._model.refinement.report

    def __repr__(self) -> str:
        return repr(summary(self))

    def _repr_html_(self) -> str:
        return summary(self)._repr_html_()


def model_of(x: Any, *, with_factors: bool = True) -> Model:
    """The working parts of a decomposition that a user passed."""
    if not isinstance(x, Decomposition):
        raise TypeError(
            f"Expected a decomposition, but got a {type(x).__name__}. "
            "Call s = ssa(x) first, and pass s."
        )
    if with_factors and isinstance(x._model.factors, AbsentFactors):
        x._model.factors.refuse()
    return x._model


@public
def summary(object: Any, digits: int = 4) -> Summary | Report:
    """Describe a decomposition, without computing any component.

    Parameters
    ----------
    object : Decomposition or IossaResult
    digits : int
        Significant digits in the report of `iossa`.

    Returns
    -------
    Summary or IossaResult
        A record that prints as text.

    Examples
    --------
    >>> from rssa_py import datasets, ssa
    >>> summary(ssa(datasets.co2, L=120))
    Call: ssa(x, L=120)
    Series length: 468,  Window length: 120,  SVD method: eigen
    Eigenvalues: 50,  Eigenvectors: 50,  Factor vectors: 0 (V is derived on use)
    """
    digits = whole_number(digits, "digits", 1)
    if isinstance(object, Report):
        return replace(object, _digits=digits)
    model = model_of(object, with_factors=False)
    report = object.iossa_result
    return Summary(
        call=model.call,
        kind=object.kind,
        length=object.length,
        window=object.window,
        svd_method=object.svd_method,
        nsigma=model.nsigma,
        nu=model.neig,
        nv=model.nv,
        nspecial=sum(model.special),
        iossa=None if report is None else repr(summary(report, digits)),
    )
