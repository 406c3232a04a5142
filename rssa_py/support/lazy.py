"""Bases for objects that fill themselves on use, while other threads pickle or copy them."""

import threading
from typing import Any


class Lazy:
    """For a class with a `cached_property`, whose first use adds an attribute."""

    def __getstate__(self) -> dict[str, Any]:
        # Pickle would walk the live dict, and fail if it grew meanwhile. This copy is atomic.
        return vars(self).copy()


class Guarded(Lazy):
    """Also has a lock, for attributes that change together."""

    def __init__(self) -> None:
        self._lock = threading.RLock()

    def __getstate__(self) -> dict[str, Any]:
        with self._lock:
            state = super().__getstate__()
        del state["_lock"]
        return state

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state, _lock=threading.RLock())
