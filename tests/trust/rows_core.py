"""Checks of decompositions, their measures, and Rssa's bare matrices."""

import io
import tempfile
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
import pytest

import rssa_py as rp
from tests.trust import dense
from tests.trust.cell import row
from tests.trust.inputs import GAPS

SQUARES_OUT_OF_RANGE = {"scale 1e-300", "scale 1e-160", "scale 1e160", "scale 1e300"}


def is_svd(c, s, X):
    count = min(X.shape)
    c.same(s.sigma, np.linalg.svd(X, compute_uv=False), slack=10)
    c.same(s.U * s.sigma @ s.V.conj().T, X)
    for vectors in (s.U, s.V):
        c.same(vectors.conj().T @ vectors, np.eye(count), 0)


@row("ssa")
def _(c, ssa):
    is_svd(c, c.s, c.dense.X)
    np.testing.assert_array_equal(c.s.F, c.y * c.scale)


def _with_options(**options):
    return lambda c, ssa: is_svd(c, ssa(c.x, c.L, **options), c.dense.X)


row("ssa propack")(_with_options(svd_method="propack"))
row("ssa eigen")(_with_options(svd_method="eigen"))
row("ssa complex")(_with_options(kind="cssa"))


@row("ssa channels")
def _(c, ssa):
    is_svd(c, ssa([c.x, c.x], c.L), np.hstack([c.dense.X, c.dense.X]))


@row("ssa image", sees_times=False)
def _(c, ssa):
    is_svd(c, ssa(c.column, (c.L, 1), kind="2d-ssa"), c.dense.X)


@row("ssa toeplitz", refuses=GAPS)
def _(c, ssa):
    s, C = ssa(c.x, c.L, c.L, kind="toeplitz"), dense.lag_matrix(c.y, c.L)
    c.same(s.U * s.sigma @ s.V.T, c.dense.X)
    inner = s.U.T @ C @ s.U / (c.size**2 * c.L or 1)
    c.same(inner, np.diag(inner.diagonal()), 0)


@row("ssa centred")
def _(c, ssa):
    s, X = ssa(c.x, c.L, row_projector="centering"), c.dense.X
    means = X.mean(axis=1, keepdims=True)
    c.same(rp.reconstruct(s, [1]).F1, c.dense.average(means + 0 * X))
    c.same(s.sigma[1:2], np.linalg.svd(X - means, compute_uv=False)[: len(s.sigma) - 1][:1], 1, 10)


@row("gssa")
def _(c, gssa):
    s, taper = gssa(c.x, c.L), np.sqrt(np.sin(np.pi * np.arange(1, c.L + 1) / (c.L + 1)))
    c.same(s.sigma, np.linalg.svd(taper[:, None] * c.dense.X, compute_uv=False), slack=10)
    c.same(s.U * s.sigma @ s.V.T, c.dense.X)


@row("reconstruct")
def _(c, reconstruct):
    parts, signal = reconstruct(c.s, [c.group]), c.dense.projected(c.U)
    c.same(parts.F1, signal)
    c.same(parts.residuals, c.y - signal)


@row("residuals")
def _(c, residuals):
    c.same(residuals(c.s, [c.group]), c.y - c.dense.projected(c.U))


@row("clone", "decompose")
def _(c, copy):
    is_svd(c, copy(c.s), c.dense.X)


@row(
    "decompose series",
    refuses={*GAPS, "N = 2"},
    warns={"zeros", "spike", "last spike", "bool", "boolean"},
    sees_times=False,
)
def _(c, decompose):
    got = decompose(rp.ts(c.x, 2000, 3), "multiplicative")
    means = (c.y[:-2] + c.y[1:-1] + c.y[2:]) / 3
    c.same(got.trend, np.pad(means, 1, constant_values=np.nan))


@row("precache", "cleanup")
def _(c, manage):
    manage(c.s)
    is_svd(c, c.s, c.dense.X)


@row("save", "load")
def _(c, _):
    with tempfile.TemporaryDirectory() as folder:
        rp.precache(c.s, 1)
        rp.save(c.s, Path(folder, "s.rssa"))
        is_svd(c, rp.load(Path(folder, "s.rssa")), c.dense.X)


@row("nsigma", "nu")
def _(c, count):
    assert count(c.s) == len(c.sigma)


@row("nlambda")
def _(c, nlambda):
    s = c.s
    with pytest.warns(FutureWarning):
        assert nlambda(s) == len(c.sigma)


@row("nv")
def _(c, nv):
    assert (nv(c.s), nv(rp.ssa(c.x, c.L, svd_method="propack"))) == (0, len(c.sigma))


@row("nspecial")
def _(c, nspecial):
    assert (nspecial(c.s), nspecial(rp.ssa(c.x, c.L, row_projector=1))) == (0, 1)


@row("summary")
def _(c, summary):
    assert f"Series length: {len(c.y)},  Window length: {c.L}," in repr(summary(c.s))


@row("ssa_capabilities")
def _(c, capabilities):
    assert capabilities(c.s)["Vector forecast"] == (c.name not in GAPS)


@row("calc_v")
def _(c, calc_v):
    c.same(calc_v(c.s, c.group) * c.s.sigma[: len(c.group)], c.dense.X.T @ c.U)


@row("wnorm")
def _(c, wnorm):
    c.same(wnorm(c.s), np.linalg.norm(c.dense.X), slack=10)


@row("wnorm series", refuses=GAPS)
def _(c, wnorm):
    c.same(wnorm(c.x, c.L), np.linalg.norm(c.dense.X), slack=10)


@row("contributions")
def _(c, contributions):
    c.same(contributions(c.s), c.sigma**2 / ((c.sigma**2).sum() or np.nan), 0)


@row("wcor")
def _(c, wcor):
    series = [c.dense.average(c.matrix(c.s, [k])) for k in c.singles]
    c.same(wcor(c.s, c.singles), c.dense.cosines(series), 0)


@row("frobenius_cor")
def _(c, frobenius_cor):
    groups = [[1], c.singles]
    c.same(frobenius_cor(c.s, groups), dense.cosines([c.matrix(c.s, g) for g in groups]), 0)


@row("wcor_default", refuses=GAPS)
def _(c, wcor_default):
    table = c.column.iloc[:, [0, 0]] if hasattr(c.x, "iloc") else c.column[:, [0, 0]]
    c.same(wcor_default(table, c.L), c.dense.cosines([c.y, c.y]), 0)


@row("hmatr", refuses={*GAPS, "N = 2", "L = N"})
def _(c, hmatr):
    B, rank = min(c.L + 8, len(c.y) - 1), len(c.group)
    H = np.asarray(hmatr(c.x, B=B, T=c.L, L=c.L, neig=rank))
    lagged = c.dense.X[:, :-1]
    squares = np.where(lagged.any(axis=0), (lagged**2).sum(axis=0), np.nan)
    assert H.shape == (len(c.y) - c.L, len(c.y) - B)
    assert (np.isnan(H) == np.isnan(squares)[:, None]).all()
    for start, column in enumerate(H.T):
        U, sigma, _ = np.linalg.svd(dense.Dense(c.y[start:][: B + 1], c.L).X)
        # A base whose leading subspace is not unique has no single right column.
        if sigma[rank - 1] - np.append(sigma, 0)[rank] > 1e-11 * sigma[0]:
            c.same(column, 1 - ((U[:, :rank].T @ lagged) ** 2).sum(axis=0) / squares, 0)


@row("hankel")
def _(c, hankel):
    X = c.y[np.arange(c.L)[:, None] + np.arange(len(c.y) - c.L + 1)]
    c.same(hankel(c.x, c.L), X)
    c.same(hankel(hankel(c.x, c.L)), c.y)


def _implicit(names, build, formed, power, **settings):
    new, product, rows, columns, test = names.split()

    def made(c):
        return build(c, getattr(rp, new))

    @row(new, **settings)
    def _(c, _):
        c.same(np.asarray(made(c)), formed(c), power)

    @row(product, **settings)
    def _(c, multiply):
        A, X = made(c), formed(c)
        v, u = np.cos(np.arange(X.shape[1])), np.cos(np.arange(len(X)))
        c.same(multiply(A, v), X @ v, power)
        c.same(multiply(A, u, transposed=True), u @ X, power)

    @row(rows, columns, **settings)
    def _(c, side):
        assert side(made(c)) == formed(c).shape[side.__name__ == columns]

    @row(test, **settings)
    def _(c, is_such):
        assert (is_such(made(c)), is_such(c.x)) == (True, False)


_implicit(
    "new_hmat hmatmul hrows hcols is_hmat", lambda c, new: new(c.x, c.L), lambda c: c.dense.X, 1
)
_implicit(
    "new_hbhmat hbhmatmul hbhrows hbhcols is_hbhmat",
    lambda c, new: new(c.column, (c.L, 1)),
    lambda c: c.dense.X,
    1,
    sees_times=False,
)
_implicit(
    "new_tmat tmatmul trows tcols is_tmat",
    lambda c, new: new(c.x, c.L),
    lambda c: dense.lag_matrix(c.y, c.L),
    2,
    refuses=GAPS | SQUARES_OUT_OF_RANGE,
)


@row("ts", sees_times=False)
def _(c, ts):
    np.testing.assert_array_equal(ts(c.x, 1990, 12), c.y * c.scale)


@row("read_series", sees_times=False)
def _(c, read_series):
    values = c.y * c.scale
    lines = [f"{2000 + k},{value!r}" for k, value in enumerate(values.tolist())]
    got = read_series(io.StringIO("\n".join(["year,y", *lines])))
    np.testing.assert_array_equal(got, values)


def _drawn(figure):
    plt.close(figure)
    return figure.axes[0].lines[0].get_ydata()


@row("plot")
def _(c, plot):
    drawn = _drawn(plot(c.s, "series", groups=[c.group]))
    c.same(drawn, c.dense.projected(c.U))


@row("clplot", refuses={"N = 2"})
def _(c, clplot):
    drawn, N = _drawn(clplot(c.x)), len(c.y)
    shares = [dense.Dense(c.y, L).X.shape[1] / (N - L + 1) for L in range(2, (N + 1) // 2 + 1)]
    c.same(drawn, 100 * np.array(shares), 0)
