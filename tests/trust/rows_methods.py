"""Checks of forecasts, roots, oblique methods, gap filling and methods of frequency."""

import numpy as np

import rssa_py as rp
from tests.trust import dense
from tests.trust.cell import row
from tests.trust.inputs import GAPS, STEPS
from tests.trust.rows_core import SQUARES_OUT_OF_RANGE

# The group can hold the last point of the window alone, and then no recurrence exists.
VERTICAL = {"L = 1", "last spike", "spike", "zeros"}
# With one component there is nothing to separate.
SINGLE = {"N = 2", "L = 1", "L = N"}
# Beyond the rank of these, components are arbitrary.
RANK_BELOW_2 = {"zeros", "constant", "last spike"}


def is_forecast(c, got, method):
    c.same(got, getattr(c.dense, method)(c.U, STEPS), slack=10)
    if c.given.future is not None:
        c.same(got, c.given.future, slack=10)


@row("rforecast", "predict", refuses=VERTICAL | GAPS)
def _(c, forecast):
    is_forecast(c, forecast(c.s, [c.group], STEPS), "recurrent")


@row("vforecast", refuses=VERTICAL | GAPS)
def _(c, vforecast):
    is_forecast(c, vforecast(c.s, [c.group], STEPS), "vector")


@row("forecast", refuses=VERTICAL | GAPS)
def _(c, forecast):
    result = forecast(c.s, [c.group], STEPS, "vector")
    is_forecast(c, result.mean, "vector")
    c.same(result.fitted, c.dense.projected(c.U))


@row("bforecast", refuses=VERTICAL | GAPS)
def _(c, bforecast):
    got = bforecast(c.s, [c.group], STEPS, R=3, seed=1, drop_attributes=True)
    signal, random, cloud = c.dense.projected(c.U), np.random.default_rng(1), []
    for _ in range(3):
        copy = dense.Dense(signal + (c.y - signal)[random.integers(len(c.y), size=len(c.y))], c.L)
        cloud.append(copy.recurrent(np.linalg.svd(copy.X)[0][:, : len(c.group)], STEPS))
    expected = [np.mean(cloud, axis=0), *np.quantile(cloud, [0.025, 0.975], axis=0)]
    assert (np.diff(got[:, [1, 0, 2]]) >= -c.given.error * c.size * c.scale).all()
    # The replicates of a spike have tied values, and so no single right forecast.
    if c.name != "spike":
        c.same(got, np.transpose(expected), slack=10)


@row("lrr", refuses=VERTICAL)
def _(c, lrr):
    c.same(lrr(c.s, [c.group]), dense.relation(c.U), 0)


@row("roots", refuses=VERTICAL)
def _(c, roots):
    found, polynomial = roots(rp.lrr(c.s, [c.group])), np.append(1, -dense.relation(c.U)[::-1])
    c.same(np.polyval(polynomial, found), np.zeros(c.L - 1), 0)
    c.same(found.sum(), -polynomial[1], 0)


@row("parestimate", refuses=VERTICAL)
def _(c, parestimate):
    found = parestimate(c.s, [c.group])
    c.same(np.poly(found.roots), np.poly(np.linalg.pinv(c.U[:-1]) @ c.U[1:]), 0)
    c.note(found.amplitudes)


@row("ssa_filter")
def _(c, ssa_filter):
    sums = [np.trace(c.U @ c.U.T, lag) for lag in range(1 - c.L, c.L)]
    c.same(ssa_filter(c.s, [c.group]).coefficients, np.array(sums) / c.L, 0)


def _nested(c):
    return [[1], c.group[1:] or [2]]


def keeps_the_sum(c, new):
    every = new.ossa_set
    c.same(rp.reconstruct(new, [every]).F1, c.dense.average(c.matrix(c.s, every)), slack=100)
    c.note(rp.reconstruct(new, [[1]]).F1)


@row("fossa", refuses={"N = 2", "L = N"}, warns={"zeros"})
def _(c, fossa):
    new = fossa(c.s, c.group)
    keeps_the_sum(c, new)
    changes = np.diff(new.V[:, : len(c.group)], axis=0)
    c.same(np.triu(changes.T @ changes, 1), np.zeros((len(c.group),) * 2), 0)


@row("eossa", refuses=VERTICAL)
def _(c, eossa):
    new = eossa(c.s, c.group, "auto")
    keeps_the_sum(c, new)
    # Each cluster has an invariant subspace of the shift.
    U = new.U[:, : len(c.group)]
    shift = np.linalg.pinv(U[:-1]) @ U[1:]
    for cluster in new.iossa_groups.values():
        shift[np.ix_(np.array(cluster) - 1, np.array(cluster) - 1)] = 0
    c.same(shift, 0 * shift, 0)


@row("iossa", refuses=SINGLE, warns={*RANK_BELOW_2, "spike"})
def _(c, iossa):
    keeps_the_sum(c, iossa(c.s, _nested(c), tol=9e-4 * (c.size or 1) * c.scale))


@row("owcor", refuses={"N = 2", "L = N"}, warns={"zeros"})
def _(c, owcor):
    new = rp.fossa(c.s, c.group)
    left, right = (np.linalg.pinv(side[:, : len(c.group)]) for side in (new.U, new.V))
    series = [c.dense.average(c.matrix(new, [k])) for k in c.group]
    c.same(owcor(new), dense.cosines([left @ y[c.dense.cells] @ right.T for y in series]), 0)


def _signal(y, L, rank):
    embedded = dense.Dense(y, L)
    return embedded.projected(np.linalg.svd(embedded.X)[0][:, :rank])


def _tolerance(c):
    return 1e7 * c.given.error * (c.size or 1)


@row("cadzow", warns={"spike"})
def _(c, cadzow):
    rank, tol = len(c.group), 10 * _tolerance(c)
    got = cadzow(c.s, rank, tol=tol * c.scale)
    y = c.plain(cadzow(c.s, rank, correct=False, tol=tol * c.scale))
    assert np.nanmax(np.abs(_signal(y, c.L, rank) - y)) <= 2 * tol
    Y = y[c.dense.cells]
    c.same(got, y * np.vdot(Y, c.dense.X) / (np.vdot(Y, Y) or 1))
    if c.rank <= rank:
        c.same(got, c.dense.average(c.dense.X))
    c.note(got)


NO_WHOLE_WINDOW = {"N = 2", "L = N", "L > K"}


@row("igapfill", refuses=NO_WHOLE_WINDOW)
def _(c, igapfill):
    (x, y), tol = c.with_gap(), 1e-2 * _tolerance(c)
    s, gaps = rp.ssa(x, c.L), np.isnan(y)
    got = igapfill(s, [c.group], tol=tol * c.scale)
    filled = c.plain(got)
    c.same(np.asarray(got)[~gaps], y[~gaps])
    assert np.abs(_signal(filled, c.L, len(c.group)) - filled)[gaps].max() <= 2 * tol
    c.note(got)


@row("gapfill", refuses=NO_WHOLE_WINDOW | VERTICAL)
def _(c, gapfill):
    x, y = c.with_gap()
    s, middle = rp.ssa(x, c.L), len(y) // 2
    got, U = np.asarray(gapfill(s, [c.group], alpha=0.5)), s.U[:, : len(c.group)]
    forward = dense.continued(y[:middle], dense.relation(U), 1)
    backward = dense.continued(y[:middle:-1], dense.relation(U[::-1]), 1)
    c.same(got[middle], (forward + backward)[0] / 2, slack=10)
    c.same(got[~np.isnan(y)], y[~np.isnan(y)])
    assert not np.isnan(got).any()


@row("summarize_gaps")
def _(c, summarize_gaps):
    x, y = c.with_gap()
    assert summarize_gaps(x, c.L).na_idx == (np.flatnonzero(np.isnan(y)) + 1).tolist()


@row("cissa", refuses=GAPS)
def _(c, cissa):
    low = cissa(c.x, c.L, {"low": (0, 0.2)}).low
    c.same(low, c.dense.average(dense.low_pass(c.L, 0.2) @ c.dense.X))


@row("fourier", refuses=GAPS)
def _(c, fourier):
    c.same(fourier(c.x, {"low": (0, 0.2)}).low, dense.low_pass(len(c.y), 0.2) @ c.y)


@row("periodogram", refuses=GAPS | SQUARES_OUT_OF_RANGE)
def _(c, periodogram):
    got, t = periodogram(c.x, taper=0, fast=False).power, np.arange(len(c.y))
    rest = c.y - np.polyval(np.polyfit(t, c.y, 1), t)
    waves = np.exp(-2j * np.pi * np.outer(t[1 : len(t) // 2 + 1], t) / len(t))
    c.same(np.sqrt(got), np.abs(waves @ rest) / np.sqrt(len(t)))
