"""What can be said of a call without asking rssa_py or Rssa."""

import contextlib
import functools
import re
import warnings
from dataclasses import replace

import numpy as np

from parity_tests.drawn import dense
from parity_tests.drawn.call import Call
from parity_tests.drawn.dense.decomposition import span
from parity_tests.drawn.dense.trajectory import Trajectory
from parity_tests.drawn.outcomes import PERTURBATION, TRIALS, Failure, outcome


def numbers(groups: object) -> set[int]:
    """The components in a number, a group, or a list or dict of groups."""
    if isinstance(groups, dict | list):
        return set().union(*map(numbers, groups.values() if isinstance(groups, dict) else groups))
    return {groups}


class Facts:
    """The questions that the rules of known.py ask."""

    def __init__(self, call: Call) -> None:
        self.call, self.options, self.arguments = call, call.options, call.arguments
        self.kind = call.arguments.get("kind")
        self.steps = [*call.refinements, (re.split("[ ,]", call.function)[0], call.options)]
        self.is_array = self.kind in ("2d-ssa", "nd-ssa")

    def has(self, *variants: str) -> bool:
        """Whether the decomposition has any of them."""
        return bool(self.call.setting and self.call.setting.variants & set(variants))

    def calls(self, *names: str, **options: object) -> bool:
        """Whether any step is one of these functions, with these options."""
        return any(
            name in names and all(given.get(key) == value for key, value in options.items())
            for name, given in self.steps
        )

    @property
    def is_shaped(self) -> bool:
        return self.has("gaps", "mask", "wmask")

    @property
    def is_refined(self) -> bool:
        return self.calls("iossa", "fossa", "eossa")

    @property
    def is_ragged(self) -> bool:
        x = self.arguments["x"]
        return len({span(y).sum() for y in (x if isinstance(x, list) else x.T)}) > 1

    @property
    def passes_neig(self) -> bool:
        """Whether a step reads a component that `ssa` was not asked for."""
        return max(self.components, default=0) > self.arguments.get("neig", 50)

    @property
    def collapses(self) -> bool:
        """Whether the groups of an iossa collapse in the reference, under its usual noise."""
        with warnings.catch_warnings(record=True, action="always") as caught:
            for seed in range(TRIALS):
                with dense.perturbed(PERTURBATION, seed), contextlib.suppress(dense.Undefined):
                    self.call.answer(dense)
        return any(warning.category is dense.Collapse for warning in caught)

    @property
    def refines_dependent_vectors(self) -> bool:
        """Whether iossa or fossa gets vectors that R's ``qr`` takes for dependent."""
        for place, (name, options) in enumerate(self.steps):
            if name in ("iossa", "fossa"):
                before = replace(self.call, refinements=self.call.refinements[:place])
                try:
                    with warnings.catch_warnings(action="ignore"):
                        s = before.decomposition(dense)
                except dense.Undefined:
                    return False
                chosen = s.union(options["nested_groups"])
                ranks = [np.linalg.matrix_rank(M[:, chosen], tol=1e-7) for M in (s.U, s.V)]
                if min(ranks) < len(chosen):
                    return True
        return False

    @property
    def spans_dependent_vectors(self) -> bool:
        """Whether R's ``qr`` takes the left vectors of a group for dependent."""
        s = replace(self.call, refinements=[]).decomposition(dense)
        groups = s.groups(self.options["groups"]).values()
        return any(np.linalg.matrix_rank(s.U[:, g], tol=1e-7) < len(g) for g in groups)

    @functools.cached_property
    def layout(self) -> Trajectory:
        return replace(self.call, refinements=[]).decomposition(dense).layout

    @property
    def covers_every_point(self) -> bool:
        return len(np.unique(self.layout.points)) == self.layout.size

    @property
    def shifts(self) -> list[int]:
        """For each use of ESPRIT and each axis, the number of pairs of neighbours."""
        return [
            self.layout.neighbours([0 * step, step], options["subspace"] == "row").shape[1]
            for _, options in self.steps
            if "subspace" in options
            for step in np.eye(len(self.layout.periods), dtype=int)
        ]

    @property
    def normalizes_other_axes(self) -> bool:
        """Whether the flags of the chosen axes differ from those of all axes, taken in order."""
        if not (self.calls("parestimate") and "dimensions" in self.options):
            return False
        given = self.options.get("normalize_roots", self.arguments.get("circular", False))
        flags = np.broadcast_to(given, self.call.setting.axes)
        chosen = flags[np.subtract(self.options["dimensions"], 1)]
        return np.flatnonzero(chosen).tolist() != np.flatnonzero(flags).tolist()

    @property
    def has_a_multiple_root(self) -> bool:
        """Whether ESPRIT on a series finds two roots within 1e-6 of each other."""
        found = outcome(self.call, dense, dense.Undefined)
        if isinstance(found, Failure) or "/0" not in found:
            return False
        roots = found["/0"].reshape(-1, 2) @ [1, 1j]
        return (abs(roots[:, None] - roots) < 1e-6).sum() > len(roots)

    @property
    def has_no_shift_matrix(self) -> bool:
        """Whether the reference stops in ESPRIT, because the vectors do not determine a shift."""
        found = outcome(self.call, dense, dense.Undefined)
        return isinstance(found, Failure) and bool(re.search("dependent|nearest", found.message))

    @property
    def components(self) -> set[int]:
        """Those that the steps name."""
        keys = ("groups", "nested_groups", "idx", "rank")
        return {i for _, given in self.steps for key in keys for i in numbers(given.get(key, []))}

    @property
    def has_frequency_on_a_bound(self) -> bool:
        bins, (L, K) = self.options["freq_bins"], self.call.setting.shape
        length = {"series": L + K - 1, "eigen": L, "factor": K}[self.options["base"]]
        counted = isinstance(bins, int) and self.options["method"] == "constant"
        return counted and any(k * length % (2 * bins) == 0 for k in range(1, bins + 1))
