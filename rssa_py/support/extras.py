"""Libraries that only some features need."""

import importlib
from typing import Any


def optional(module: str, extra: str, purpose: str) -> Any:
    """Import `module`, or say which extra of this package installs it."""
    try:
        return importlib.import_module(module)
    except ImportError as error:
        raise ImportError(
            f"{purpose} needs {module.partition('.')[0]}, which could not be imported ({error}). "
            f'Install it with: pip install "rssa_py[{extra}]"'
        ) from error
