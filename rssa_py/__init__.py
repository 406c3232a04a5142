"""Singular spectrum analysis, with the calls and the numbers of the R package Rssa.

The names in ``__all__`` are the public interface. Everything else is internal.
"""

import lazy_loader

__version__ = "0.1.0"

# The names stand in `__init__.pyi`.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
