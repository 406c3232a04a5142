"""`save` and `load`: a decomposition in a file."""

import os
from pathlib import Path

from rssa_py.decomposition.decomposition import Decomposition, model_of
from rssa_py.io.archive.manifest import decode_model, encode_model
from rssa_py.io.archive.package import read_package, write_package
from rssa_py.support.arguments import public, shown
from rssa_py.support.files import replacing


@public
def save(s: Decomposition, path: str | os.PathLike[str]) -> None:
    """Write a decomposition to a file, which this and every later release can `load`.

    The file holds the data with its labels, the settings, any oblique refinement and the
    components that have been computed so far. Saving computes none: call `precache` first to
    have them all in the file.

    Parameters
    ----------
    s : Decomposition
        Of any kind. Its labels may be text, numbers, dates, times, periods, intervals or tuples
        of those. Any other object is a TypeError.
    path : str or path
        Used as it is; ``.rssa`` is the usual ending. An existing file is replaced only once
        the new one is complete.

    Examples
    --------
    >>> import tempfile
    >>> from rssa_py import datasets, ssa
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     save(ssa(datasets.co2, L=120), f"{folder}/co2.rssa")
    ...     os.listdir(folder)
    ['co2.rssa']
    """
    content = encode_model(model_of(s))
    with replacing(_checked(path)) as file:
        write_package(file, content)


@public
def load(path: str | os.PathLike[str]) -> Decomposition:
    """Read a decomposition that `save` wrote. No code in the file is ever run.

    Parameters
    ----------
    path : str or path

    Returns
    -------
    Decomposition
        The stored components come back bit for bit, and others are computed when needed.

    Raises
    ------
    ValueError
        If the file is of another kind, is damaged, comes from a newer version of the format, or
        passes the `limits` on ``file_bytes`` or ``unpacked_bytes``.

    Examples
    --------
    >>> import tempfile
    >>> from rssa_py import datasets, ssa
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     save(ssa(datasets.co2, L=120), f"{folder}/co2.rssa")
    ...     s = load(f"{folder}/co2.rssa")
    >>> s.window, s.F.index.freqstr
    (120, 'MS')
    """
    return Decomposition(read_package(_checked(path), decode_model))


def _checked(path: object) -> Path:
    if not isinstance(path, str | os.PathLike):
        raise TypeError(f"path must name a file, such as 'co2.rssa', not {shown(path)}.")
    return Path(os.path.expanduser(path))
