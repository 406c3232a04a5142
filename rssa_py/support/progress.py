"""Progress of long work, on a terminal and in a notebook."""

import sys
from collections.abc import Iterable, Iterator
from typing import TypeVar

T = TypeVar("T")

# Seconds before a bar appears, so that quick work stays silent.
_DELAY = 2.0


def progress(items: Iterable[T], label: str) -> Iterator[T]:
    """Yield `items`, with a bar on standard error if someone is watching. It vanishes when done."""
    watched = "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())
    if not watched:
        return iter(items)
    from tqdm import tqdm

    return iter(tqdm(items, label, leave=False, delay=_DELAY))
