"""Estimators for scikit-learn and sktime. Each needs only its own library.

``SSATransformer`` smooths or splits series in a scikit-learn pipeline, and ``SSAForecaster`` is
an sktime forecaster. SSA smoothing looks ahead: each smoothed value depends on later ones.
"""

import importlib
from typing import TYPE_CHECKING, Any

from rssa_py.support.extras import optional

if TYPE_CHECKING:
    from rssa_py.estimators.forecaster import SSAForecaster
    from rssa_py.estimators.transformer import SSATransformer

__all__ = ["SSAForecaster", "SSATransformer"]

# Each estimator's module, and its library, after which the extra is named.
_HOMES = {"SSAForecaster": ("forecaster", "sktime"), "SSATransformer": ("transformer", "sklearn")}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    module, library = _HOMES[name]
    optional(library, library, name)
    return getattr(importlib.import_module(f"{__name__}.{module}"), name)


def __dir__() -> list[str]:
    return sorted([*globals(), *__all__])
