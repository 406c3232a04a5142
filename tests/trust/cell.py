"""One function on one input: what its check works with, and how the outcome is judged."""

import functools
import linecache
import re
import traceback
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

import rssa_py as rp
from tests.trust.dense import Dense
from tests.trust.inputs import BAD_TIMES, INPUTS, Input

PACKAGE = str(Path(rp.__file__).parent)


@dataclass(frozen=True)
class Row:
    check: Callable
    refuses: frozenset
    warns: frozenset
    sees_times: bool


TABLE = {}


def row(*names, refuses=(), warns=(), sees_times=True):
    """Enter a check for these functions, with the inputs that they may refuse or warn of.

    A word after the name marks a variant. The check gets a `Cell` and the function.
    """

    def enter(check):
        for name in names:
            TABLE[name] = Row(check, frozenset(refuses), frozenset(warns), sees_times)
        return check

    return enter


class Cell:
    """`x` is what the user holds. `y` has its values as plain floats, divided by `scale`.

    Where singular values tie, vectors are not unique. So the checks of methods start from the
    vectors of `s`, which the row of `ssa` holds to the dense SVD.
    """

    def __init__(self, name, given):
        self.name, self.given, self.notes = name, given, []
        self.x, self.y, self.L, self.scale = given.data(), given.values, given.L, given.scale
        self.size = np.nanmax(np.abs(self.y))
        self.dense = Dense(self.y, self.L)
        self.sigma = np.linalg.svd(self.dense.X, compute_uv=False)
        self.rank = int((self.sigma > 1e-12 * self.sigma[0]).sum())
        self.group = list(range(1, min(max(self.rank, 1), 4) + 1))
        #: The first components, each as a group.
        self.singles = [1, 2][: len(self.sigma)]

    @functools.cached_property
    def s(self):
        return rp.ssa(self.x, self.L)

    @property
    def U(self):
        return self.s.U[:, : len(self.group)]

    @property
    def column(self):
        """The same container with two axes."""
        return self.x.to_frame() if isinstance(self.x, pd.Series) else self.x[:, None]

    def with_gap(self):
        """The container and the plain values, without the middle one."""
        gap = np.arange(len(self.y)) == len(self.y) // 2
        holed = self.x.mask(gap) if isinstance(self.x, pd.Series) else np.ma.array(self.x, mask=gap)
        return holed, np.where(gap, np.nan, self.y)

    def plain(self, result, power=1):
        """A result in the units of `y`."""
        result = np.asarray(result)
        for _ in range(power):
            result = result / self.scale
        return result

    def matrix(self, s, group):
        own = np.array(group, int) - 1
        return s.U[:, own] * self.plain(s.sigma[own]) @ s.V[:, own].T

    def same(self, got, expected, power=1, slack=1):
        """Compare a result that grows as this power of the data."""
        error = self.given.error * self.size**power if power else 1e-9
        assert np.shape(got) == np.shape(expected)
        got = self.plain(got, power)
        agree = (np.abs(got - expected) <= slack * error) | (np.isnan(got) & np.isnan(expected))
        assert agree.all(), f"{got} differs from {expected} by more than {slack * error}"

    def note(self, got, power=1):
        """Keep a result that must be the same for plain floats of another scale."""
        self.notes.append((np.asarray(got), power))


def outcome(function, name):
    """Run one cell, and say "answered", "warned" or "refused". Anything else fails."""
    entry, cell = TABLE[function], Cell(name, INPUTS[name])
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", rp.SSAWarning)
        try:
            entry.check(cell, _public(function))
        except (ValueError, TypeError) as error:
            if name not in entry.refuses or not is_ours(error):
                raise
            result = "refused"
        else:
            result = "warned" if caught else "answered"
        messages = [str(warning.message) for warning in caught]
        if result != "refused" and cell.notes:
            _compare_with_plain_call(function, cell)
    if name in BAD_TIMES and entry.sees_times:
        assert any("rows are analysed" in text for text in messages), "the index went unreported"
        messages = [text for text in messages if not re.search("analysed|be continued", text)]
    assert not messages or name in entry.warns, messages
    assert _state(cell.x) == _state(cell.given.data()), "the caller's data was changed"
    if "s" in vars(cell):
        whole = rp.reconstruct(cell.s, [range(1, len(cell.sigma) + 1)]).F1
        cell.same(whole, cell.dense.average(cell.dense.X))
    return result


def is_ours(error):
    """Whether a `raise` of this package made the error, with a full sentence as its message."""
    *_, (frame, number) = traceback.walk_tb(error.__traceback__)
    file = frame.f_code.co_filename
    here = file.startswith(PACKAGE) and linecache.getline(file, number).lstrip().startswith("raise")
    return here and str(error).endswith((".", "?"))


def _public(function):
    return functools.reduce(getattr, function.split()[0].split("."), rp)


def _compare_with_plain_call(function, cell):
    notes = _plain_notes(function, cell.y.tobytes(), cell.L, cell.name == "business days")
    for (got, power), expected in zip(cell.notes, notes, strict=True):
        cell.same(got, expected, power, slack=1000)


@functools.cache
def _plain_notes(function, values, L, dated):
    """A power of four changes no digit, so ties fall as they do without it.

    A calendar suggests a period, so it stays.
    """
    hold = INPUTS["business days"].hold if dated else np.array
    given = Input(np.frombuffer(values), L, 4.0, hold)
    twin = Cell("plain", given)
    TABLE[function].check(twin, _public(function))
    return [twin.plain(got, power) for got, power in twin.notes]


def _state(x):
    if isinstance(x, pd.Series):
        return x.dtype, np.asarray(x.index).tobytes(), x.to_numpy(float, na_value=np.nan).tobytes()
    return x.dtype, x.flags.writeable, np.ma.getmaskarray(x).tolist(), np.asarray(x).tobytes()
