"""Complex data, arrays, gaps, shapes, circles, projections and weights."""

from typing import Any

import numpy as np

from parity_tests.cases.common import (
    FIVE,
    KINDS,
    PARTS,
    SIX,
    VARIANTS,
    case,
)
from parity_tests.defined import estimates, root_set
from parity_tests.inputs import (
    signal,
)

PROJECTED = ("centred", "polynomials", "own-projector")
FOUR = range(1, 5)


def others(*faulty: str) -> list[str]:
    """All variants but those on which Rssa fails or is wrong in this call."""
    return [name for name in VARIANTS if name not in faulty]


@case(variant=VARIANTS)
def variant_reconstruction(lib: Any, variant: str) -> Any:
    s = VARIANTS[variant](lib)
    r = lib.reconstruct(s, [[2, 3]])
    sizes = np.asarray(s.length), np.asarray(s.window), lib.nspecial(s)
    return sizes, s.sigma[:7], r, lib.wnorm(s), lib.residuals(s, FIVE, drop_attributes=True)[::5]


@case(variant=others("weights", "weighted-image"))
def variant_counters(lib: Any, variant: str) -> Any:
    s = VARIANTS[variant](lib)
    return lib.nsigma(s), lib.nu(s), lib.nv(s), lib.contributions(s, SIX)


@case(variant=others("complex", "cylinder"))
def variant_correlations(lib: Any, variant: str) -> Any:
    s = VARIANTS[variant](lib)
    return lib.wcor(s, SIX), lib.frobenius_cor(s, PARTS)


@case(variant=["gaps", "holes", "channel-gaps", "disc", "circle", "cylinder"])
def masks_and_weights(lib: Any, variant: str) -> Any:
    s = VARIANTS[variant](lib)
    masks = [0 if mask is None or mask.all() else mask for mask in (s.wmask, s.fmask)]
    return *masks, s.weights


@case()
def weighted_values(lib: Any) -> Any:
    return VARIANTS["weights"](lib).osigma[:8]


@case(
    variant=["complex", "circle", "circle-toeplitz", "weights", *PROJECTED], reverse=[False, True]
)
def variant_recurrent(lib: Any, variant: str, reverse: bool) -> Any:
    s, groups = VARIANTS[variant](lib), [[1], [1, 4, 5], SIX]
    bases = ("reconstructed", "original")
    return tuple(lib.rforecast(s, groups, 6, base, reverse=reverse) for base in bases)


@case(variant=["complex", "weights", *PROJECTED])
def variant_vector(lib: Any, variant: str) -> Any:
    s = VARIANTS[variant](lib)
    return (
        lib.vforecast(s, [SIX], 6, only_new=False),
        lib.vforecast(s, [[1, 4, 5]], 6),
        lib.lrr(s, [SIX]),
    )


@case(
    variant=["complex", "gaps", "holes", "channel-gaps", "weights"],
    subspace=["column", "row"],
    solver=["ls", "tls"],
)
def variant_roots(lib: Any, variant: str, subspace: str, solver: str) -> Any:
    s = VARIANTS[variant](lib)
    return estimates(
        lib.parestimate(s, [PARTS[0] + PARTS[1]], "esprit", subspace, solve_method=solver)
    )


@case(variant=["image", "cube", "disc"], subspace=["column", "row"], pairing=["diag", "memp"])
def field_roots(lib: Any, variant: str, subspace: str, pairing: str) -> Any:
    s = VARIANTS[variant](lib)
    found = lib.parestimate(s, [FIVE], subspace=subspace, pairing_method=pairing, beta=3)
    x, y = found["x"].roots, found["y"].roots
    sets = {name: root_set(axis.roots) for name, axis in found.items()}
    # The products show that the roots are paired alike. Rssa's "memp" pairs them wrongly.
    return (sets, root_set(x * y)) if pairing == "diag" else sets


@case()
def roots_around_a_circle(lib: Any) -> Any:
    whole, part = (lib.ssa(signal(36), L, circular=True) for L in (36, 12))
    return estimates(lib.parestimate(whole, [FIVE])), estimates(
        lib.parestimate(part, [FIVE], subspace="row")
    )


@case(variant=others("complex", "cylinder", "circle-toeplitz", "ball"))
def variant_iterative(lib: Any, variant: str) -> Any:
    s = lib.iossa(VARIANTS[variant](lib), PARTS[1:], maxiter=4)
    return s.sigma[:6], lib.owcor(s), lib.nspecial(s)


@case(variant=others("complex"))
def variant_filtered(lib: Any, variant: str) -> Any:
    return lib.fossa(VARIANTS[variant](lib), FIVE, gamma=2, normalize=False).sigma[:6]


@case()
def image_filters(lib: Any) -> Any:
    s, filters = VARIANTS["image"](lib), ([[-1, 1], [1, -2, 1]], np.array([[1, -1], [-1, 2]]))
    return tuple(lib.fossa(s, FIVE, filter).sigma[:6] for filter in filters)


@case(variant=["image", "cube", "gaps", "disc", "weights", "centred"])
def variant_by_roots(lib: Any, variant: str) -> Any:
    s = lib.eossa(VARIANTS[variant](lib), FIVE, k=3, beta=2)
    return s.sigma[:6], s.iossa_groups


@case(variant=others("complex"))
def finite_rank(lib: Any, variant: str) -> Any:
    fit = lib.cadzow(VARIANTS[variant](lib), 5, maxiter=4)
    return np.concatenate(fit)[::3] if isinstance(fit, list) else fit.ravel()[::3]


@case(kind=KINDS)
def finite_rank_to_convergence(lib: Any, kind: str) -> Any:
    return lib.cadzow(KINDS[kind](lib), 5, correct=False, tol=0.02, norm=np.linalg.norm, maxiter=30)


@case()
def complex_finite_rank(lib: Any) -> Any:
    return lib.cadzow(VARIANTS["complex"](lib), 3, correct=False)


@case()
def flat_window(lib: Any) -> Any:
    s = lib.ssa(np.column_stack([signal(50), signal(50, 1)]), (20, 1))
    return root_set(lib.parestimate(s, [FIVE])["x"].roots), lib.eossa(s, FIVE, k=3).sigma[:6]
