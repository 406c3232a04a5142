"""Rssa's kinds and solver names, and what each means here."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any

from rssa_py.decomposition.factors import Factors, SingularFactors
from rssa_py.decomposition.toeplitz import ToeplitzFactors
from rssa_py.embedding.base import Embedding
from rssa_py.linalg.lanczos import Stopping
from rssa_py.linalg.truncated import Solver
from rssa_py.support.arguments import nearest, real_number, shown, whole_number
from rssa_py.support.arrays import Array

SOLVERS: dict[str, Solver] = {
    "auto": "auto",
    "nutrlan": "lanczos",
    "propack": "lanczos",
    "svd": "dense",
    "eigen": "gram",
    "rspectra": "lanczos",
    "primme": "lanczos",
    "irlba": "lanczos",
    "rsvd": "lanczos",
}
# With these methods Rssa solves an eigenproblem, and with the others it takes an SVD.
_EIGENSOLVERS = ("auto", "eigen", "nutrlan")
# Rssa's options for work space and tracing, which cannot change a converged result.
_TUNING_OPTIONS = ("kmax", "dim", "p", "verbose")


@dataclass(frozen=True)
class Kind:
    """What sets one kind of SSA apart, besides its embedding."""

    name: str
    factorize: Callable[["Recipe", Embedding, Array, int], Factors]
    multichannel: bool = False
    #: The model is a stationary series, and the factors are no singular triples.
    stationary: bool = False


@dataclass(frozen=True)
class Recipe:
    """How to decompose data, once it is embedded."""

    kind: Kind
    svd_method: str
    stopping: Stopping

    def factors(self, embedding: Embedding, values: Array, neig: int) -> Factors:
        return self.kind.factorize(self, embedding, values, neig)

    def reported_method(self, embedding: Embedding) -> str:
        """The name that Rssa reports, which for "auto" depends on the rows of the matrix."""
        if self.svd_method != "auto":
            return self.svd_method
        return "eigen" if embedding.shape[0] < 500 else "nutrlan"

    @property
    def lists_all_values(self) -> bool:
        """Whether `sigma` holds every singular value, whatever `neig` is."""
        return self.svd_method == "svd" and not self.kind.stationary

    @property
    def counts_right_vectors(self) -> bool:
        """Whether Rssa stores the right vectors, or derives them on use."""
        return self.svd_method not in _EIGENSOLVERS or self.kind.stationary


def _singular(recipe: Recipe, embedding: Embedding, values: Array, neig: int) -> Factors:
    return SingularFactors(embedding, values, SOLVERS[recipe.svd_method], recipe.stopping)


def _toeplitz(recipe: Recipe, embedding: Embedding, values: Array, neig: int) -> Factors:
    by_modulus = recipe.svd_method not in _EIGENSOLVERS
    return ToeplitzFactors(embedding, values, neig, recipe.stopping, by_modulus=by_modulus)


KINDS = {
    kind.name: kind
    for kind in (
        Kind("1d-ssa", _singular),
        Kind("toeplitz-ssa", _toeplitz, stationary=True),
        Kind("mssa", _singular, multichannel=True),
    )
}


def stopping_rule(opts: Mapping[str, Any] | None) -> Stopping:
    """Read Rssa's `opts` for its iterative solvers."""
    rule = Stopping()
    if opts is None:
        return rule
    if not isinstance(opts, Mapping):
        raise TypeError(f"opts must be a dict such as {{'tol': 1e-8}}, not {shown(opts)}.")
    known = ("tol", "maxiter", *_TUNING_OPTIONS)
    for name in opts:
        if name not in known:
            raise TypeError(f"opts has no option {name!r}. {nearest(str(name), known)}")
    tol = real_number(opts.get("tol", rule.tol), "tol in opts", 0)
    maxiter = whole_number(opts.get("maxiter", 0), "maxiter in opts", 0)
    return replace(rule, tol=tol, maxiter=maxiter or rule.maxiter)
