"""Files that are written whole or not at all."""

import contextlib
import os
import secrets
from collections.abc import Iterator
from pathlib import Path
from typing import BinaryIO


@contextlib.contextmanager
def replacing(destination: Path) -> Iterator[BinaryIO]:
    """A file that takes the place of `destination` only if the block completes.

    A device or a pipe cannot be replaced, so it is written directly.
    """
    if destination.exists() and not destination.is_file():
        with destination.open("wb") as file:
            yield file
        return
    path = destination.resolve()
    draft = path.with_name(f".{path.name[:100]}.{secrets.token_hex(4)}")
    try:
        with draft.open("xb") as file:
            yield file
        if path.exists():
            draft.chmod(path.stat().st_mode)
        os.replace(draft, path)
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from None
    finally:
        draft.unlink(missing_ok=True)
