"""The list of cases. In each, `lib` is rssa_py on one side and Rssa on the other.

Groups are written as numbers, since R reads no strings. A list of lists is R's list, and a
flat list or a range is R's vector. After a change here, record again with
``python -m r_reference.record``.
"""

import importlib
import pkgutil

from parity_tests.cases.common import CASES

# Each file adds its cases to the list.
for module in pkgutil.iter_modules(__path__):
    importlib.import_module(f"{__name__}.{module.name}")

__all__ = ["CASES"]
