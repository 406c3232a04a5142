"""Rssa's kinds and solver names, and what each means here."""

import functools
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from rssa_py.decomposition.factors import Factors, MatrixSource, SingularFactors
from rssa_py.decomposition.toeplitz import ToeplitzFactors
from rssa_py.decomposition.variants import ProjectedFactors, WeightedFactors
from rssa_py.embedding.base import Embedding
from rssa_py.linalg.gram import gram_span
from rssa_py.linalg.lanczos import Stopping
from rssa_py.linalg.triples import standard_phases
from rssa_py.linalg.truncated import Solver
from rssa_py.support.arguments import nearest, real_number, shown, whole_number
from rssa_py.support.arrays import Array, unit_columns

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
    #: The data is several series, each of which ends where its values do.
    multichannel: bool = False
    #: The data is an array, over all axes of which the window moves.
    field: bool = False
    #: The model is a stationary series, whose factors come from its lag covariances.
    stationary: bool = False
    #: The data is taken as complex even if it is real.
    complex: bool = False
    #: The window is tapered, and sigma belongs to the tapered matrix.
    tapered: bool = False


KINDS = {
    kind.name: kind
    for kind in (
        Kind("1d-ssa"),
        Kind("2d-ssa", field=True),
        Kind("nd-ssa", field=True),
        Kind("toeplitz-ssa", stationary=True),
        Kind("mssa", multichannel=True),
        Kind("cssa", complex=True),
        Kind("toeplitz-mssa", multichannel=True, stationary=True),
    )
}


class Special(NamedTuple):
    """How many leading components come from the row projector, and then the column projector."""

    rows: int = 0
    columns: int = 0


@dataclass(frozen=True, eq=False)
class Recipe:
    """How to decompose data, once it is embedded."""

    kind: Kind
    svd_method: str
    stopping: Stopping
    #: The vectors of the column and row projectors, over the whole boxes of their grids.
    projectors: tuple[Array, Array] | None = None
    #: In Toeplitz MSSA, whether the covariances between channels give the right vectors.
    block: bool = False

    def factors(self, embedding: Embedding, values: Array, neig: int) -> Factors:
        if self.kind.stationary:
            by_modulus = self.svd_method not in _EIGENSOLVERS and not self.kind.multichannel
            return ToeplitzFactors(
                embedding, values, neig, self.stopping, by_modulus=by_modulus, block=self.block
            )
        decompose: Callable[[MatrixSource], Factors] = functools.partial(
            SingularFactors, solver=SOLVERS[self.svd_method], stopping=self.stopping
        )
        if self.projectors is not None:
            P, Q = _orthonormal(self.projectors, embedding, values.dtype)
            decompose = functools.partial(ProjectedFactors, P=P, Q=Q, decompose=decompose)
        source = MatrixSource.of(embedding, values)
        if embedding.metric is None:
            return decompose(source)
        return WeightedFactors(source, embedding.metric, decompose, unit=not self.kind.tapered)

    def span(self, embedding: Embedding, values: Array, neig: int, rank: int) -> Array:
        """An orthonormal basis of the first `rank` left vectors, which may be quicker than they."""
        plain = not (self.kind.stationary or self.projectors or embedding.metric)
        if plain and (basis := gram_span(embedding.matrix(values), rank)) is not None:
            return basis
        return self.factors(embedding, values, neig).column_basis(np.arange(rank))

    @property
    def special(self) -> Special:
        if self.projectors is None:
            return Special()
        return Special(self.projectors[1].shape[1], self.projectors[0].shape[1])

    def reported_method(self, embedding: Embedding) -> str:
        """The name that Rssa reports, which for "auto" depends on the rows of the matrix."""
        if self.svd_method != "auto":
            return self.svd_method
        return "eigen" if embedding.shape[0] < 500 or self.kind.complex else "nutrlan"

    @property
    def lists_all_values(self) -> bool:
        """Whether `sigma` holds every singular value, whatever `neig` is."""
        return self.svd_method == "svd" and not self.kind.stationary

    @property
    def counts_right_vectors(self) -> bool:
        """Whether Rssa stores the right vectors, or derives them on use."""
        return self.svd_method not in _EIGENSOLVERS or self.kind.stationary


def _orthonormal(
    projectors: tuple[Array, Array], embedding: Embedding, dtype: np.dtype
) -> Iterator[Array]:
    """Each projector on the cells that the embedding keeps, orthonormal under its weights."""
    sides = zip(projectors, (embedding.window, embedding.positions), strict=True)
    for side, (vectors, grid) in enumerate(sides):
        kept = vectors[grid.mask.ravel(order="F")]
        if embedding.metric is not None:
            kept = kept * np.sqrt(embedding.metric[side])[:, None]
        basis, triangle = np.linalg.qr(unit_columns(kept)[0])
        if len(kept) < kept.shape[1] or (np.abs(triangle.diagonal()) < 1e-12).any():
            raise ValueError(
                f"The {kept.shape[1]} vectors of {('column', 'row')[side]}_projector are linearly "
                f"dependent on the {len(kept)} cells in use. Use fewer."
            )
        yield (basis * standard_phases(basis)).astype(dtype)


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
