"""The trend, as the components whose power lies at low frequencies."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from rssa_py.analysis.parameters import parestimate
from rssa_py.auto.periodogram import band_shares
from rssa_py.auto.suggestions import signal_rank
from rssa_py.containers.tables import Frame, side_by_side
from rssa_py.containers.unpack import layout, require_series, unpack
from rssa_py.decomposition.create import ssa
from rssa_py.decomposition.decomposition import Decomposition, model_of
from rssa_py.decomposition.groups import notation, numbered, too_many_components
from rssa_py.decomposition.reconstruction import reconstruct
from rssa_py.separation.esprit import eossa
from rssa_py.separation.filtered import fossa
from rssa_py.separation.iterative import iossa
from rssa_py.separation.roots import split_radius
from rssa_py.support.arguments import choice, public, real_number, whole_number
from rssa_py.support.arrays import Array, read_only
from rssa_py.support.display import Displayed
from rssa_py.support.iteration import few_steps_suffice


@dataclass(frozen=True, eq=False, repr=False)
class Trend(Displayed):
    """The result of `auto_trend`.

    Attributes
    ----------
    trend, residuals
        In the container of the data. With no component chosen, the trend is zero.
    components
        The chosen components of `decomposition`, counted from 1.
    decomposition
        After the method's refinement. With "iossa", its `iossa_result` has the iterations.
    shares
        For each of the `rank` candidates, the share of its power at low frequencies.
    """

    trend: Any
    residuals: Any
    components: list[int]
    decomposition: Decomposition
    shares: Array
    rank: int
    method: str

    def __repr__(self) -> str:
        chosen, L = notation(self.components) or "none", self.decomposition.window
        return f"Trend by {self.method}: components {chosen} of {self.rank}, L={L}"

    def to_frame(self) -> Frame:
        """The trend and the residuals."""
        return side_by_side({"trend": self.trend, "residuals": self.residuals})


@public
def auto_trend(
    x: Any,
    L: int | None = None,
    rank: int | None = None,
    *,
    method: str = "eossa",
    max_frequency: float = 1 / 24,
    threshold: float = 0.5,
    judge: str = "auto",
    delta: float = 1e-3,
    initial_threshold: float = 0.2,
    maxiter: int = 10,
    tol: float = 1e-3,
) -> Trend:
    """Extract the trend, with no grouping by hand.

    Parameters
    ----------
    x : series, or channels, with no gaps
    L : int, optional
        The window length, by default half the series, rounded down.
    rank : int, optional
        How many leading components are signal. By default `suggest_rank`.
    method : {"eossa", "ssa", "fossa", "iossa"}
        How they are separated first. "ssa" does if they separate by themselves, "fossa" if they
        are orthogonal but alike in size, and "eossa" if the signal has about this finite rank.
    max_frequency : float
        The trend lies strictly below it, in cycles per observation.
    threshold : float
        A component is chosen if at least this share of its power lies there.
    judge : {"auto", "components", "clusters"}
        For "eossa": whether the share is taken of each component, or of the sum of each cluster
        of roots. "auto" takes the sum only for a multiple root, and always takes a polynomial.
    delta : float
        For "eossa", as in `eossa`.
    initial_threshold, maxiter, tol
        For "iossa": the threshold for its first guess of the trend, which comes from `fossa`,
        and when it stops. Reaching `maxiter` is normal here, and does not warn. As in `iossa`,
        `tol` is in the units of the data.

    Returns
    -------
    Trend

    Notes
    -----
    Golyandina, Dudnik and Shlemov (2023), *Algorithms* 16(7), 353.

    Examples
    --------
    >>> n = np.arange(1, 101)
    >>> found = auto_trend(0.01 * (n - 40) ** 2 + 5 * np.cos(n))
    >>> found.components, bool(np.abs(found.trend - 0.01 * (n - 40) ** 2).max() < 1e-9)
    ([1, 2, 3], True)
    """
    method = choice(method, "method", ("eossa", "ssa", "fossa", "iossa"))
    judge = choice(judge, "judge", ("auto", "components", "clusters"))
    threshold, first_threshold = (
        _share(threshold, "threshold"),
        _share(initial_threshold, "initial_threshold"),
    )
    if not 0 < real_number(max_frequency, "max_frequency") < 0.5:
        raise ValueError(
            f"max_frequency={max_frequency} must lie between 0 and 0.5 cycles per observation: "
            "for periods over 24 it is 1/24."
        )
    s = _decomposition(x, L)
    count = _rank(s, rank)
    numbers = list(range(1, count + 1))

    def shares(s: Decomposition, groups: list[list[int]]) -> Array:
        model, bounds = model_of(s), np.array([[0, max_frequency]])
        return np.array([band_shares(model, np.array(g) - 1, bounds)[0] for g in groups])

    units = [[number] for number in numbers]
    if count and method == "eossa":
        s = eossa(s, numbers, "auto", delta=delta)
    elif count and method != "ssa":
        s = fossa(s, numbers)
        guess = shares(s, units) >= first_threshold
        if method == "iossa" and 0 < guess.sum() < count:
            groups = [numbered(np.flatnonzero(part)) for part in (guess, ~guess)]
            with few_steps_suffice():
                s = iossa(s, groups, maxiter=maxiter, tol=tol)
    found = shares(s, units)
    slow = np.zeros(count, bool)
    for cluster in (s.iossa_groups or {}).values() if method == "eossa" else ():
        own, whole = np.array(cluster) - 1, judge == "clusters"
        if judge == "auto":
            roots = parestimate(s, [cluster]).roots
            # The ends of an odd polynomial leak into all frequencies, but its root is 1.
            slow[own], whole = _is_polynomial(roots), _has_multiple_root(roots)
        if whole:
            found[own] = shares(s, [cluster])[0]
    chosen = numbered(np.flatnonzero((found >= threshold) | slow))
    parts = reconstruct(s, [chosen])
    return Trend(parts.F1, parts.residuals, chosen, s, read_only(found), count, method)


def _share(value: Any, name: str) -> float:
    if not 0 <= (share := real_number(value, name)) <= 1:
        raise ValueError(f"{name}={share:g} is a share of power. Give a number from 0 to 1.")
    return share


def _decomposition(x: Any, L: int | None) -> Decomposition:
    require_series(x, "auto_trend")
    values, labels = unpack(x, trim=layout(x) == "channels")
    if np.isnan(values).any():
        raise ValueError("auto_trend takes no gaps. Fill them first, or use auto_decompose.")
    return ssa(x, max(1, min(labels.lengths) // 2) if L is None else L)


def _rank(s: Decomposition, rank: int | None) -> int:
    model = model_of(s)
    most = min(model.embedding.shape[0] - 1, model.factors.limit)
    if rank is None:
        return min(int(signal_rank(model)), most)
    if (count := whole_number(rank, "rank", 0)) > most:
        raise too_many_components(f"rank={count} must stay below L", most)
    return count


def _has_multiple_root(roots: Array) -> bool:
    return int((np.abs(roots[:, None] - roots) < 1e-3).sum()) > len(roots)


def _is_polynomial(roots: Array) -> bool:
    """Rounding scatters a multiple root at 1 widely, but hardly moves the mean of its copies."""
    return abs(roots.mean() - 1) < 1e-6 and np.abs(roots - 1).max() < split_radius(len(roots))
