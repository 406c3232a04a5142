"""What `iossa` achieved."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass

import numpy as np

from rssa_py.analysis.matrix import WCorMatrix, strongest
from rssa_py.containers.tables import Frame, numbered_frame
from rssa_py.decomposition.groups import Groups
from rssa_py.decomposition.model import Model
from rssa_py.decomposition.reconstruction import Reconstruction
from rssa_py.decomposition.summary import Report
from rssa_py.support.arrays import Array, read_only


@dataclass(frozen=True, eq=False, repr=False)
class IossaResult(Report):
    """The course and the quality of an `iossa` run.

    Attributes
    ----------
    converged, iter
        Whether the change fell below `tol`, and after how many iterations the run ended.
    tau, initial_tau
        For each group, the share of its series that lies beyond the group's rank.
    wcor, initial_wcor, owcor
        The w-correlations of the groups, and their oblique w-correlations.
    initial_rec
        The reconstruction that the run started from.
    cond
        The condition numbers of the refined left and right vectors.
    kappa, maxiter, tol, call
        The settings.
    """

    converged: bool
    iter: int
    tau: Array
    initial_tau: Array
    wcor: WCorMatrix
    initial_wcor: WCorMatrix
    owcor: WCorMatrix
    initial_rec: Reconstruction
    cond: tuple[float, float]
    kappa: float | None
    maxiter: int
    tol: float
    call: str

    def __repr__(self) -> str:
        def listed(*numbers: float) -> str:
            return ", ".join(f"{number:.{self._digits}g}" for number in numbers)

        rows = {
            "Converged": "yes" if self.converged else "no",
            "Iterations": str(self.iter),
            "Tau before": f"{listed(*self.initial_tau)} (mean {listed(self.initial_tau.mean())})",
            "Tau after": f"{listed(*self.tau)} (mean {listed(self.tau.mean())})",
            "Largest wcor before": listed(strongest(self.initial_wcor)),
            "Largest wcor after": listed(strongest(self.wcor)),
            "Largest owcor after": listed(strongest(self.owcor)),
        }
        lines = [f"  {name + ':':<21}{text}" for name, text in rows.items()]
        return "\n".join(["Iterative oblique SSA", *lines])

    def to_frame(self) -> Frame:
        """The value of tau for each group, before and after."""
        return numbered_frame({"initial_tau": self.initial_tau, "tau": self.tau}, "group")


def excess_shares(model: Model, groups: Groups, series: Mapping[Hashable, Array]) -> Array:
    """Tau: for each series, the share of its squared norm beyond the rank of its group."""
    shares = []
    for name, group in groups.items():
        own = model.unprojected().refitted(series[name], len(group))
        shares.append(1 - own.shares(np.arange(len(group))).sum())
    return read_only(np.array(shares))
