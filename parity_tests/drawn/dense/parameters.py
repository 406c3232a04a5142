"""Signal roots."""

from types import SimpleNamespace

import numpy as np

from .algebra import Undefined, adjoint, eig, left_inverse, orthonormal, svd


def shift_matrices(s, basis, subspace, solve_method):
    """For each axis, the M that takes the rows of `basis` nearest to those one step on."""
    shifts, rank = [], basis.shape[1]
    for step in np.eye(len(s.layout.periods), dtype=int):
        A, B = basis[s.layout.neighbours([0 * step, step], subspace == "row")]
        if not len(A) and len(step) > 1:
            shifts.append(np.zeros((rank, rank)))
            continue
        if solve_method == "tls" and len(A) >= rank:
            A, B = np.hsplit(adjoint(svd(np.hstack([A, B]), rank)[2]), 2)
        shifts.append(left_inverse(A) @ B)
    return shifts


def combined(shifts, beta):
    later = [beta**axis for axis in range(1, len(shifts))]
    return sum(w * shift for w, shift in zip([1 - sum(later), *later], shifts, strict=True))


def parestimate(
    s,
    groups,
    method="esprit",
    subspace="column",
    normalize_roots=None,
    solve_method="ls",
    pairing_method="diag",
    beta=8,
):
    group = s.union(groups)
    basis = orthonormal(s.V[:, group].conj() if subspace == "row" else s.U[:, group])
    if method == "pairs":
        if np.iscomplexobj(basis):
            raise Undefined("Complex vectors draw no polygon.")
        return _record(_turn(*basis[s.layout.neighbours([0, 1, 2], subspace == "row")]), False)
    shifts = shift_matrices(s, basis, subspace, solve_method)
    if len(shifts) == 1 or pairing_method == "memp":
        roots = [np.array(sorted(eig(shift)[0], key=abs, reverse=True)) for shift in shifts]
    else:
        T = eig(combined(shifts, beta))[1]
        roots = [np.linalg.solve(T, shift @ T).diagonal() for shift in shifts]
    if normalize_roots is None:
        normalize_roots = np.array(s.layout.periods, bool) | ("toeplitz" in s.kind)
    records = list(map(_record, roots, np.broadcast_to(normalize_roots, len(roots))))
    return dict(zip("xyzt", records, strict=False)) if len(records) > 1 else records[0]


def _turn(first, second, third):
    """The root of the median angle between the successive sides of a polygon."""
    if not len(first):
        raise Undefined("The polygon has no corner.")
    incoming, outgoing = (second - first) @ [1, 1j], (third - second) @ [1, 1j]
    return np.exp(1j * np.arccos([np.median(np.cos(np.angle(outgoing / incoming)))]))


def _record(roots, normalize):
    roots = np.exp(1j * np.angle(roots)) if normalize else roots
    return SimpleNamespace(roots=roots, moduli=abs(roots), frequencies=np.angle(roots) / 2 / np.pi)
