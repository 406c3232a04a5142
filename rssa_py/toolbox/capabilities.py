"""Which methods apply to a decomposition."""

from types import MappingProxyType

from rssa_py.decomposition.decomposition import Decomposition, model_of
from rssa_py.support.arguments import public


@public
def ssa_capabilities(x: Decomposition) -> MappingProxyType[str, bool]:
    """Say which methods take this decomposition, under Rssa's fifteen names.

    The answers hold for rssa_py, which allows more than Rssa does.

    Examples
    --------
    >>> from rssa_py import datasets, ssa
    >>> can = ssa_capabilities(ssa(datasets.volcano))
    >>> can["Cadzow iterations"], can["Vector forecast"]
    (True, False)
    """
    model = model_of(x)
    lags, unbroken = model.has_whole_window, model.is_unbroken
    return MappingProxyType(
        {
            "Decomposition": True,
            "Continuation of a decomposition": True,
            "Reconstruction": True,
            "Plotting": True,
            "Recurrent forecast": lags and (unbroken or not model.special.rows),
            "Vector forecast": lags and unbroken,
            "Gapfilling via forecast": lags and not unbroken,
            "Iterative gapfilling": not unbroken and model.refinement is None,
            "Cadzow iterations": True,
            "W-correlations": True,
            "LRR": lags,
            "Iterative O-SSA nested decomposition": True,
            "Filter-adjusted O-SSA nested decomposition": True,
            "Automatic grouping via w-correlations": True,
            "Automatic grouping via periodogram": lags and not model.embedding.is_shaped,
        }
    )
