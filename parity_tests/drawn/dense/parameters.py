"""Signal roots."""

from types import SimpleNamespace

import numpy as np

from .algebra import Undefined, adjoint, blurred, eig, left_inverse, orthonormal, svd


def shift_matrices(s, basis, subspace, solve_method, dimensions=None):
    """For each axis, the M that takes the rows of `basis` nearest to those one step on."""
    shifts, rank = [], basis.shape[1]
    for step in np.eye(len(s.layout.periods), dtype=int)[_axes(s, dimensions)]:
        A, B = basis[s.layout.neighbours([0 * step, step], subspace == "row")]
        if not len(A) and len(step) > 1:
            shifts.append(np.zeros((rank, rank)))
            continue
        if solve_method == "tls" and len(A) >= rank:
            _, sigma, V = svd(np.hstack([A, B]))
            if -np.diff([*sigma, 0])[rank - 1] <= 1e-7 * sigma[0]:
                raise Undefined("No one matrix of this rank is the nearest.")
            A, B = np.hsplit(adjoint(V[:, :rank]), 2)
        shifts.append(left_inverse(A) @ B)
    return shifts


def combined(shifts, beta):
    later = [beta**axis for axis in range(1, len(shifts))] if np.isscalar(beta) else beta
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
    dimensions=None,
):
    group = s.union(groups)
    basis = orthonormal(s.V[:, group].conj() if subspace == "row" else s.U[:, group])
    if method == "pairs":
        if np.iscomplexobj(basis):
            raise Undefined("Complex vectors draw no polygon.")
        return _record(_turn(*basis[s.layout.neighbours([0, 1, 2], subspace == "row")]), False)
    shifts = shift_matrices(s, basis, subspace, solve_method, dimensions)
    if len(shifts) == 1:
        roots = [np.array(sorted(eig(shifts[0])[0], key=abs, reverse=True))]
    elif pairing_method == "memp":
        T = eig(combined(shifts, beta))[1]
        roots = [_matched(T, *eig(shift)) for shift in shifts]
    else:
        T = eig(combined(shifts, beta))[1]
        roots = [np.linalg.solve(T, shift @ T).diagonal() for shift in shifts]
    if normalize_roots is None:
        normalize_roots = np.array(s.layout.periods, bool) | ("toeplitz" in s.kind)
    axes, normalize = _axes(s, dimensions), np.broadcast_to(normalize_roots, len(s.layout.periods))
    records = {"xyzt"[a]: _record(own, normalize[a]) for a, own in zip(axes, roots, strict=True)}
    return records if len(records) > 1 else records.popitem()[1]


def _axes(s, dimensions):
    return np.arange(len(s.layout.periods)) if dimensions is None else np.ravel(dimensions) - 1


def _matched(T, values, vectors):
    """For each column of T the value whose vector has most of it, the clearest pairs first."""
    # A real vector is equally like both of a conjugate pair, so that rounding chooses.
    likeness, found = blurred(abs(np.linalg.solve(T, vectors))), {}
    for column, own in sorted(np.ndindex(likeness.shape), key=likeness.__getitem__, reverse=True):
        if column not in found and own not in found.values():
            found[column] = own
    return values[[found[column] for column in sorted(found)]]


def _turn(first, second, third):
    """The root of the median angle between the successive sides of a polygon."""
    if not len(first):
        raise Undefined("The polygon has no corner.")
    incoming, outgoing = (second - first) @ [1, 1j], (third - second) @ [1, 1j]
    # Near 1, the rounding of the cosine decides the angle.
    cosine = blurred(np.median(np.cos(np.angle(outgoing / incoming)), keepdims=True))
    return np.exp(1j * np.arccos(np.clip(cosine, -1, 1)))


def _record(roots, normalize):
    roots = np.exp(1j * np.angle(roots)) if normalize else roots
    frequencies = np.angle(roots) / 2 / np.pi
    with np.errstate(divide="ignore"):
        logarithmic = {"periods": 1 / frequencies, "rates": np.log(abs(roots))}
    return SimpleNamespace(roots=roots, moduli=abs(roots), frequencies=frequencies, **logarithmic)
