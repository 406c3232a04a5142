"""The raw periodogram, as R computes it."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from rssa_py.containers.real import complete_series, require_squares
from rssa_py.containers.tables import Frame, numbered_frame
from rssa_py.selection.subspace import detrended
from rssa_py.support.arguments import flag, public, real_number
from rssa_py.support.arrays import Array, read_only
from rssa_py.support.display import Displayed


@dataclass(frozen=True, eq=False, repr=False)
class Periodogram(Displayed):
    """The `power` at each `frequency`, in cycles per step, and at each `period`, in steps."""

    frequency: Array
    power: Array

    @property
    def period(self) -> Array:
        return 1 / self.frequency

    def __repr__(self) -> str:
        around = np.pad(self.power, 1)
        peaks = np.flatnonzero((self.power > around[:-2]) & (self.power >= around[2:]))
        highest = peaks[np.argsort(-self.power[peaks], kind="stable")[:5]]
        title = self._caption()
        if not len(highest):
            return f"{title}, with no peak"
        return f"{title}, with the highest peaks\n{self.to_frame().iloc[highest]!r}"

    def _caption(self) -> str:
        return f"Periodogram at {len(self.power)} frequencies"

    def to_frame(self) -> Frame:
        """A row for each frequency."""
        columns = {"frequency": self.frequency, "period": self.period, "power": self.power}
        return numbered_frame(columns, "k")


@public
def periodogram(
    x: Any, *, taper: float = 0.1, fast: bool = True, demean: bool = False, detrend: bool = True
) -> Periodogram:
    r"""Show how the variance of a series is spread over frequencies, to read off its periods.

    Parameters
    ----------
    x : series
        Real, and without gaps.
    taper : float
        The share p of the points at each end, up to 0.5, that a cosine bell scales down.
    fast : bool
        Pad with zeros to the next length N' whose factors are 2, 3 and 5.
    demean, detrend : bool
        First subtract the mean, or the least-squares line.

    Returns
    -------
    Periodogram

    Notes
    -----
    :math:`I(k/N') = |\mathrm{DFT}_k|^2 / (N (1 - 5p/4))` for k from 1 to N'/2.

    R counterpart: ``spec.pgram`` of a plain vector. The unit of time is always one step, where R
    multiplies the frequencies of a ``ts`` by its ``frequency``, and divides the power by it.

    Examples
    --------
    >>> from rssa_py import datasets
    >>> p = periodogram(datasets.co2)
    >>> print(f"{p.period[p.power.argmax()]:.1f}")
    12.0
    """
    values = complete_series(x, "periodogram")[0]
    N, share = len(values), real_number(taper, "taper", 0)
    if share > 0.5:
        raise ValueError(f"taper={share:g} is too large: each end can take at most 0.5.")
    if N < 2:
        raise ValueError("A periodogram needs at least 2 values, but the series has 1.")
    length = _smooth_length(N) if flag(fast, "fast") else N
    require_squares(values, 1e153 / N, "its power")
    values = values - values.mean() if flag(demean, "demean") else values
    values = detrended(values) if flag(detrend, "detrend") else values
    if m := int(N * share):
        bell = (1 - np.cos(np.pi * np.arange(1, 2 * m, 2) / (2 * m))) / 2
        values = values * np.concatenate([bell, np.ones(N - 2 * m), bell[::-1]])
    power = np.abs(np.fft.rfft(values, length)[1:]) ** 2 / (N * (1 - 1.25 * share))
    return Periodogram(read_only(np.arange(1, len(power) + 1) / length), read_only(power))


def _smooth_length(N: int) -> int:
    """R's ``nextn``."""
    powers = range(N.bit_length())
    odd = (3**i * 5**j for i in powers for j in powers)
    return min(factor << ((N - 1) // factor).bit_length() for factor in odd)
