"""The object that `ssa` returns."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from rssa_py.decomposition.groups import numbered
from rssa_py.decomposition.model import Model
from rssa_py.decomposition.results import GroupNumbers
from rssa_py.decomposition.summary import Report, Summary
from rssa_py.support.arguments import public, whole_number
from rssa_py.support.arrays import Array, read_only


@dataclass(frozen=True, eq=False, repr=False)
class Decomposition:
    """The trajectory matrix of some data, as a sum of components sigma U V^T.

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
        """The left vectors (Rssa's eigenvectors), of shape (L, neig)."""
        return read_only(self._model.factors.left(np.arange(self._model.neig)))

    @property
    def V(self) -> Array:
        """The right vectors (Rssa's factor vectors), of shape (K, neig), channel after channel."""
        return read_only(self._model.factors.right(np.arange(self._model.neig)))

    @property
    def F(self) -> Any:
        """A copy of the data, in the container that it came in."""
        return self._model.labels.restore(self._model.values.copy())

    @property
    def length(self) -> int | tuple[int, ...]:
        """The length N of the series, or in MSSA the length of each channel."""
        lengths = self._model.labels.lengths
        return lengths if self._model.recipe.kind.multichannel else lengths[0]

    @property
    def window(self) -> int:
        """The window length L."""
        return self._model.embedding.shape[0]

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


def model_of(x: Any) -> Model:
    """The working parts of a decomposition that a user passed."""
    if not isinstance(x, Decomposition):
        raise TypeError(
            f"Expected a decomposition, but got a {type(x).__name__}. "
            "Call s = ssa(x) first, and pass s."
        )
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
    model = model_of(object)
    stores_v = model.recipe.counts_right_vectors or model.refinement is not None
    report = object.iossa_result
    return Summary(
        call=model.call,
        kind=object.kind,
        length=object.length,
        window=object.window,
        svd_method=object.svd_method,
        nsigma=model.nsigma,
        nu=model.neig,
        nv=model.neig if stores_v else 0,
        iossa=None if report is None else repr(summary(report, digits)),
    )
