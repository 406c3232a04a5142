"""Signal roots as results."""

from dataclasses import dataclass

import numpy as np

from rssa_py.analysis.amplitudes import Amplitudes
from rssa_py.containers.tables import Frame, numbered_frame
from rssa_py.decomposition.results import PerGroup
from rssa_py.support.arrays import EPS, Array, Indices
from rssa_py.support.display import Displayed


@dataclass(frozen=True, eq=False, repr=False)
class SignalRoots(Displayed):
    """The roots of a signal, which is a sum of terms c * root**n for n = 1, 2, ..."""

    roots: Array
    _fit: Amplitudes

    @property
    def periods(self) -> Array:
        """2 pi over the angle of each root: signed, and infinite for a positive real root."""
        angles = np.angle(self.roots)
        turning = np.abs(angles) >= np.sqrt(EPS)
        return np.divide(2 * np.pi, angles, out=np.full(len(angles), np.inf), where=turning)

    @property
    def frequencies(self) -> Array:
        """Cycles per observation, from -0.5 to 0.5."""
        return np.angle(self.roots) / (2 * np.pi)

    @property
    def moduli(self) -> Array:
        """The factor by which each term grows in one step."""
        return np.abs(self.roots)

    @property
    def rates(self) -> Array:
        """The logarithms of the moduli."""
        with np.errstate(divide="ignore"):
            return np.log(self.moduli)

    @property
    def amplitudes(self) -> Array:
        """A in the term A * modulus**n * cos(2 pi frequency n + phase), for each root.

        Both roots of a conjugate pair describe the same real term. For complex data the term
        has exp(i ...) in place of the cosine. Channels give a column each. A multiple root, as
        of a polynomial, has no such term, and gets NaN. So do all roots if their terms fit the
        group badly, as when an inexact period drifts out of phase over a long series.
        """
        return np.abs(self._fit.coefficients)

    @property
    def phases(self) -> Array:
        """The phase of each of those terms, in radians from -pi to pi."""
        return np.angle(self._fit.coefficients)

    def __repr__(self) -> str:
        return repr(self.to_frame())

    def _caption(self) -> str:
        return "Signal roots"

    def to_frame(self) -> Frame:
        """A row for each root."""
        columns = {
            "period": self.periods,
            "frequency": self.frequencies,
            "rate": self.rates,
            "modulus": self.moduli,
            "re": self.roots.real,
            "im": self.roots.imag,
        }
        for name, values in (("amplitude", self.amplitudes), ("phase", self.phases)):
            if values.ndim == 1:
                columns[name] = values
            else:
                columns |= {f"{name} {place}": part for place, part in enumerate(values.T, 1)}
        return numbered_frame(columns, "root")


class FieldRoots(PerGroup):
    """The `SignalRoots` of each axis of an array, under "x", "y", ... Row k of each is one term."""

    def __repr__(self) -> str:
        frame = self.to_frame()
        return repr(frame.loc[:, frame.columns.get_level_values(1).isin(["period", "rate"])])

    def _caption(self) -> str:
        return "Signal roots along each axis"


def modulus_order(roots: Array) -> Indices:
    """The order of decreasing modulus, with the upper root of a conjugate pair first."""
    return np.lexsort((-roots.imag, np.abs(np.angle(roots)), -np.abs(roots)))
