"""Comparisons of decompositions through their public face, and edits of saved files."""

import io
import json
import zipfile

import numpy as np
import pandas as pd

import rssa_py as rp

SETTINGS = (
    *("kind", "call", "length", "window", "circular", "svd_method", "nPR", "nPL"),
    *("ossa_set", "iossa_groups_all"),
)
MEASURES = ("tau", "initial_tau", "wcor", "initial_wcor", "owcor", "cond")


def same_labels(got, wanted):
    """The text of a label shows its type, its unit and its zone, and makes NaN equal to NaN."""
    assert [(type(x), repr(x)) for x in got] == [(type(x), repr(x)) for x in wanted]


def same_index(got, wanted):
    pd.testing.assert_index_equal(got, wanted, exact=True)
    assert getattr(got, "freq", None) == getattr(wanted, "freq", None)
    same_labels(got.names, wanted.names)
    if wanted.dtype == object:
        same_labels(got, wanted)


def same(got, wanted, tol=0.0):
    assert type(got) is type(wanted)
    if isinstance(wanted, dict):
        same_labels(got, wanted)
        got, wanted = list(got.values()), list(wanted.values())
    if isinstance(wanted, list) and not np.isscalar(wanted[0]):
        for pair in zip(got, wanted, strict=True):
            same(*pair, tol)
    elif wanted is not None:
        for pair in zip(getattr(got, "axes", ()), getattr(wanted, "axes", ()), strict=True):
            same_index(*pair)
        if isinstance(wanted, pd.Series):
            same_labels([got.name], [wanted.name])
        got, wanted = np.asarray(got), np.asarray(wanted)
        size = np.abs(wanted[np.isfinite(wanted)] * 1.0).max(initial=0)
        np.testing.assert_allclose(got, wanted, rtol=0, atol=tol * size, strict=True)


def same_decomposition(got, wanted, tol=0.0):
    for name in SETTINGS:
        assert getattr(got, name) == getattr(wanted, name), name
    for name in ("F", "sigma", "osigma", "U", "V", "wmask", "fmask", "weights"):
        same(getattr(got, name), getattr(wanted, name), tol)
    assert repr(got.iossa_groups) == repr(wanted.iossa_groups)
    assert tol or repr(got) == repr(wanted)
    same(*(rp.reconstruct(s, [[1, rp.nu(s)]]).F1 for s in (got, wanted)), tol)
    assert (got.iossa_result is None) == (wanted.iossa_result is None)
    if wanted.iossa_result is not None:
        same_report(got.iossa_result, wanted.iossa_result, tol)


def same_report(got, wanted, tol):
    for name in ("converged", "iter", "kappa", "maxiter", "tol", "call"):
        assert getattr(got, name) == getattr(wanted, name), name
    for name in MEASURES:
        same(getattr(got, name), getattr(wanted, name), tol)
    same_labels(got.owcor.names, wanted.owcor.names)
    same(dict(got.initial_rec), dict(wanted.initial_rec), tol)
    same(got.initial_rec.series, wanted.initial_rec.series, tol)
    same(got.initial_rec.residuals, wanted.initial_rec.residuals, tol)


def opened(path):
    """The manifest and the arrays of a file, read as the manual describes them."""
    with zipfile.ZipFile(path) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    manifest = json.loads(members.pop("rssa.json"))
    return manifest, {name: np.load(io.BytesIO(data)) for name, data in members.items()}


def written(path, manifest, arrays, compression=zipfile.ZIP_STORED):
    with zipfile.ZipFile(path, "w", compression) as archive:
        archive.writestr("rssa.json", manifest if type(manifest) is str else json.dumps(manifest))
        for name, array in arrays.items():
            with archive.open(name, "w") as member:
                member.write(array) if type(array) is bytes else np.save(member, array)
    return path
