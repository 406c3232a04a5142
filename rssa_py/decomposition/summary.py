"""A decomposition described in a few lines."""

from dataclasses import dataclass, field

from rssa_py.support.display import Displayed, pairs_table


@dataclass(frozen=True, eq=False, repr=False)
class Report(Displayed):
    """The base of a method's account of its own run, which `summary` prints to some digits."""

    _digits: int = field(default=4, kw_only=True)


@dataclass(frozen=True, repr=False)
class Summary(Displayed):
    """What `summary` says of a decomposition. It prints as text.

    `nsigma`, `nu` and `nv` count values, left vectors and stored right vectors as Rssa does.
    Where `nv` is 0, the right vectors are derived when `V` is read.
    """

    call: str
    kind: str
    length: int | tuple[int, ...]
    window: int | tuple[int, ...]
    svd_method: str
    nsigma: int
    nu: int
    nv: int
    nspecial: int
    #: The report of `iossa` as text, if it made the decomposition.
    iossa: str | None

    def _caption(self) -> str:
        return "\n".join([self.call, *([self.iossa] if self.iossa else [])])

    def _table(self) -> str:
        length, window = self._sizes()
        rows = {"Kind": self.kind, "Series length": length, "Window length": window}
        counts = {"Components": self.nu, "Special triples": self.nspecial}
        counted = [(name, count) for name, count in counts.items() if count]
        return pairs_table([*rows.items(), ("SVD method", self.svd_method), *counted])

    def _sizes(self) -> tuple[object, object]:
        joint = " x " if isinstance(self.window, tuple) else ", "
        length, window = (
            joint.join(map(str, sizes)) if isinstance(sizes, tuple) else sizes
            for sizes in (self.length, self.window)
        )
        return length, window

    def __repr__(self) -> str:
        length, window = self._sizes()
        lines = [
            f"Call: {self.call}",
            f"Series length: {length},  Window length: {window},  SVD method: {self.svd_method}",
            f"Eigenvalues: {self.nsigma},  Eigenvectors: {self.nu},  "
            f"Factor vectors: {self.nv or '0 (V is derived on use)'}",
        ]
        lines += [f"Special triples: {self.nspecial}"] if self.nspecial else []
        return "\n".join(lines if self.iossa is None else [*lines, self.iossa])
