"""``rssa fill``."""

from argparse import Namespace
from typing import Any

import numpy as np
import pandas as pd

from rssa_py import Decomposition, auto_decompose, ssa
from rssa_py.cli import inputs
from rssa_py.cli.writing import Images, Result
from rssa_py.containers.unpack import unpack_like
from rssa_py.decomposition.decomposition import model_of
from rssa_py.decomposition.factors import reach
from rssa_py.decomposition.groups import notation, numbered, union
from rssa_py.report.analysis import has_gaps, image_window
from rssa_py.support.alerts import warn
from rssa_py.support.arrays import EPS, Array
from rssa_py.support.progress import progress

# The iteration stops at a change of this part of the range of the data.
_TOLERANCE, _IMAGE_TOLERANCE = 1e-8, 1e-4
_MOST_ITERATIONS, _TRIAL_ITERATIONS = 1000, 6
_RANKS = (1, 2, 4, 8, 16, 32)


def fill(options: Namespace, notes: list[str]) -> Result:
    """Fill the gaps. Known values stay as they are."""
    data, groups = inputs.read(options, notes), inputs.named_groups(options)
    missing = np.isnan(np.asarray(data, float))
    if not missing.any():
        notes.append("No value is missing, so the data is written as it is.")
    elif isinstance(data, np.ndarray):
        data = _image(data, options.L, groups, notes)
    else:
        data = _by_hand(data, options.L, groups, notes) if groups else _each(data, options.L, notes)
    return Images([("value", data)]) if isinstance(data, np.ndarray) else data


def _each(table: pd.DataFrame, L: int | None, notes: list[str]) -> pd.DataFrame:
    filled = table.copy()
    for name, series in table.items():
        if series.hasnans:
            found = auto_decompose(series, L=L)
            filled[name] = found.series
            notes.append(f"{name}: {found.method}.")
            _warn_of_ends(series)
    notes.append("Set -L and --group to choose by hand.")
    return filled


def _by_hand(table: pd.DataFrame, L: Any, groups: dict[str, str], notes: list[str]) -> pd.DataFrame:
    if table.shape[1] == 1:
        series = table.iloc[:, 0]
        _warn_of_ends(series)
        s = ssa(series.interpolate(limit_direction="both"), L)
        return _iterated(series, s, groups, _TOLERANCE, notes).to_frame()
    guess = table.interpolate(limit_area="inside")
    if ends := int(guess.isna().to_numpy().sum()):
        warn(
            f"{ends} value(s) at the ends of the series stay empty, since they only shorten series "
            "that are filled together. Leave out --group, or pick one series with --column."
        )
    if not has_gaps(table):
        return table
    return _iterated(table, ssa(guess, L), groups, _TOLERANCE, notes)


def _image(image: Array, L: Any, groups: dict[str, str], notes: list[str]) -> Array:
    L = image_window(image) if L is None else L
    groups = groups or {"signal": f"1:{_best_rank(image, L)}"}
    return _iterated(image, ssa(_nearest(image), L), groups, _IMAGE_TOLERANCE, notes)


def _nearest(image: Array) -> Array:
    """With the nearest known value in each missing cell."""
    # Imported on use, to keep the start of the command quick.
    from scipy.ndimage import distance_transform_edt

    cells = distance_transform_edt(np.isnan(image), return_distances=False, return_indices=True)
    return image[tuple(cells)]


def _best_rank(image: Array, L: Any) -> int:
    """The rank that best restores some known cells. Too high a one keeps the first guess."""
    truth = image.ravel(order="F")
    known = np.flatnonzero(~np.isnan(truth))
    hidden = np.random.default_rng(0).choice(known, len(known) // 30, replace=False)
    values = truth.copy()
    values[hidden] = np.nan
    model = model_of(ssa(_nearest(values.reshape(image.shape, order="F")), L))
    gaps, values, errors = np.isnan(values), model.values, {}
    for rank in progress([r for r in _RANKS if r <= model.factors.limit], "choosing the rank"):
        for _ in range(_TRIAL_ITERATIONS):
            values = np.where(gaps, model.refitted(values, rank).series(np.arange(rank)), values)
        errors[rank] = np.abs(values - truth)[hidden].sum()
        if errors[rank] <= _IMAGE_TOLERANCE * np.ptp(values) * len(hidden):
            break
    return min(errors, key=errors.__getitem__)


def _iterated(data: Any, s: Decomposition, groups: Any, tolerance: float, notes: list[str]) -> Any:
    """The iteration of `igapfill`, from the first guess that `s` decomposes."""
    model = model_of(s)
    signal, values = union(model.groups(groups)), model.values
    gaps, rank = np.isnan(unpack_like(data, model.labels, "the data")), reach(signal)
    tol = tolerance * np.ptp(values) + 1000 * EPS * np.abs(values).max()
    for _ in progress(range(_MOST_ITERATIONS), "filling gaps"):
        current = model.refitted(values, rank)
        values = np.where(gaps, current.series(np.arange(rank)), values)
        if np.abs(values - current.values).max() <= tol:
            break
    else:
        warn(
            f"The filled values had not settled after {_MOST_ITERATIONS} iterations. Try fewer "
            "components in --group, or a longer -L."
        )
    window = "x".join(map(str, np.atleast_1d(s.window)))
    notes.append(
        f"Filled {gaps.sum()} missing value(s) by iteration, with L={window} and the components "
        f"{notation(numbered(signal))}."
    )
    return model.labels.restore(np.where(gaps, current.series(signal), values))


def _warn_of_ends(series: pd.Series) -> None:
    if count := int(series.interpolate(limit_area="inside").isna().sum()):
        warn(
            f"{count} value(s) at the ends of {series.name!r} are extrapolated, which is less "
            "reliable than filling between known values."
        )
