"""What the oblique methods share: they rewrite some components and keep their sum."""

from dataclasses import replace

import numpy as np

from rssa_py.decomposition.factors import RefinedFactors, reach
from rssa_py.decomposition.groups import Groups, numbered
from rssa_py.decomposition.model import Model, Refinement
from rssa_py.decomposition.recipe import Special
from rssa_py.linalg.triples import Triples, standard_phases
from rssa_py.support.alerts import warn
from rssa_py.support.arguments import shown
from rssa_py.support.arrays import EPS, Array, Indices, unit_columns


def singular_triples(model: Model, indices: Indices) -> Triples:
    """The SVD of the sum of the components."""
    triples = model.factors.triples(indices).orthogonalized()
    if len(triples) < len(indices):
        raise ValueError(
            f"Cannot refine {len(indices)} components: their sum has a rank of at most "
            f"{len(triples)}. Use at most that many."
        )
    if triples.sigma[-1] <= 100 * EPS * triples.sigma[0]:
        warn(
            "Some of the components are zero, up to rounding, so the refined ones are arbitrary. "
            "Refine no more components than the rank of the signal."
        )
    return triples


def refined(
    model: Model, method: str, P: Array, Q: Array, indices: Indices, groups: Groups | None
) -> Model:
    """A model in which the columns of P Q^H replace the components `indices`.

    `groups` are those that the method separated, if it finds any.
    """
    (U, left_sizes), (V, right_sizes) = unit_columns(P), unit_columns(Q)
    phases = standard_phases(U)
    triples = Triples(left_sizes * right_sizes, U * phases, V * phases)
    return replace(
        model,
        factors=RefinedFactors(model.factors, indices, triples),
        neig=max(model.neig, reach(indices)),
        call=f"{method}({model.call}, {shown(numbered(indices))})",
        special=_untouched(model.special, int(indices[0])),
        refinement=_record(model.refinement or Refinement(indices), indices, groups),
    )


def _untouched(special: Special, first: int) -> Special:
    """As in Rssa, a projector counts no longer once any component up to its own is refined."""
    if first < special.rows:
        return Special()
    return Special(special.rows) if first < sum(special) else special


def _record(before: Refinement, indices: Indices, groups: Groups | None) -> Refinement:
    earlier = before.all_groups or []
    if groups is not None:
        intact = [group for group in earlier if not np.isin(group, indices).any()]
        return Refinement(indices, groups, [*groups.values(), *intact], before.report)
    if before.groups is None:
        return Refinement(indices)
    all_groups = list(_broken_up(dict(enumerate(earlier)), indices).values())
    return Refinement(indices, _broken_up(before.groups, indices), all_groups, before.report)


def _broken_up(groups: Groups, mixed: Indices) -> Groups:
    """As in Rssa, groups that share components with `mixed` fall into single components."""
    touched = {name: group for name, group in groups.items() if np.isin(group, mixed).any()}
    kept = {name: group for name, group in groups.items() if name not in touched}
    if touched:
        for index in dict.fromkeys(np.concatenate([mixed, *touched.values()])):
            place = len(kept) + 1
            while f"F{place}" in kept:
                place += 1
            kept[f"F{place}"] = np.array([index])
    return kept
