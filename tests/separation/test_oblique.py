import numpy as np
import pytest

from rssa_py import (
    ConvergenceWarning,
    SSAWarning,
    datasets,
    eossa,
    fossa,
    iossa,
    reconstruct,
    ssa,
    summary,
)
from tests.reference import assert_close, noise, two_waves, wave

NOISY = two_waves() + 0.2 * noise(100)
METHODS = {
    "iossa": lambda s: iossa(s, ["1:2", "3:4"], tol=1e-3),
    "fossa": lambda s: fossa(s, "1:4"),
    "fossa with gamma": lambda s: fossa(s, "1:4", [1, -2, 1], gamma=3, normalize=False),
    "eossa": lambda s: eossa(s, "1:4"),
    "eossa by rows": lambda s: eossa(s, "1:4", subspace="row"),
}


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("kind", ["1d", "toeplitz", "mssa"])
def test_the_sum_and_the_other_components_are_kept(method, kind):
    s = ssa([NOISY, NOISY[10:80]] if kind == "mssa" else NOISY, 30, neig=3, kind=kind)
    sigma, new = s.sigma.copy(), METHODS[method](s)
    before, after = (reconstruct(t, ["1:4", 5, 20], drop_attributes=True) for t in (s, new))
    for name in before:
        assert_close(after[name], before[name])
    assert_close(np.linalg.norm(new.U, axis=0), np.ones(4))
    assert_close(np.linalg.norm(new.V, axis=0), np.ones(4))
    assert (new.ossa_set, s.ossa_set) == ([1, 2, 3, 4], None)
    assert np.array_equal(s.sigma, sigma)


@pytest.mark.parametrize("subspace", ["column", "row"])
@pytest.mark.parametrize("channels", [1, 2])
def test_eossa_separates_any_series_of_finite_rank(subspace, channels):
    n = np.arange(1, 101)
    parts = [0.2 * np.exp(0.05 * n), 2 * np.cos(2 * np.pi * n / 60), 4.12 * wave(30)]
    x = [sum(parts), 3 * parts[1][:77]][:channels]
    s = eossa(ssa(x, 50), "1:5", k=3, subspace=subspace)
    assert dict(s.iossa_groups) == {"F1": [1], "F2": [2, 3], "F3": [4, 5]}
    for got, expected in zip(reconstruct(s, s.iossa_groups).values(), parts, strict=True):
        assert_close(got[0], expected, 1e-9)


def test_eossa_keeps_a_line_together_and_says_when_k_splits_it():
    line = 0.1 * np.arange(100)
    s = ssa(line + wave(12), 50)
    assert_close(reconstruct(eossa(s, "1:4"), ["1:2"]).F1, line, 1e-6)
    with pytest.warns(SSAWarning, match="multiple root"):
        eossa(ssa(1e-3 * (np.arange(100) - 40.0) ** 2, 50), "1:3", k=2)


def test_iossa_separates_close_harmonics():
    one, other = 1.2 * wave(1 / 0.06, 150), wave(1 / 0.07, 150)
    s = iossa(ssa(one + other, 70), {"one": [1, 2], "other": [3, 4]}, tol=1e-11, maxiter=0)
    r, report = reconstruct(s, s.iossa_groups), s.iossa_result
    assert_close(r.one, one, 1e-8)
    assert_close(r.other, other, 1e-8)
    assert report.converged
    assert report.tau.max() < 1e-12 < 1e-3 < report.initial_tau.max()
    assert "Converged:           yes" in repr(s)
    assert len(repr(summary(report, digits=2))) < len(repr(report))


def test_iossa_renumbers_unless_kappa_is_none():
    s = ssa(NOISY, 30)
    for kappa, expected in [(2, [[1, 2], [3, 4]]), (None, [[3, 4], [1, 2]])]:
        assert list(iossa(s, ["3:4", "1:2"], kappa=kappa, tol=1).iossa_groups.values()) == expected


def test_iossa_says_when_it_stops_early(capsys):
    with pytest.warns(ConvergenceWarning, match="2 iteration"):
        report = iossa(ssa(NOISY, 20), ["1:2", "3:4"], maxiter=2, trace=True).iossa_result
    assert (report.converged, report.iter) == (False, 2)
    assert len(capsys.readouterr().out.splitlines()) == 2


@pytest.mark.parametrize(
    ("s", "groups", "maxiter"),
    [
        (ssa(datasets.AirPassengers, 48, kind="toeplitz"), [1, "2:3"], 2),
        (ssa(datasets.co2, 12, kind="toeplitz"), ["2:3", "4:5"], 100),
    ],
)
def test_iossa_keeps_the_sum_when_its_groups_collapse(s, groups, maxiter):
    with pytest.warns(ConvergenceWarning) as caught:
        new = iossa(s, groups, maxiter=maxiter)
    assert "collapsed" in str(caught[-1].message)
    assert not new.iossa_result.converged
    assert_close(reconstruct(new, [groups]).F1, reconstruct(s, [groups]).F1, 1e-8)


@pytest.mark.filterwarnings("ignore::rssa_py.ConvergenceWarning")
@pytest.mark.parametrize("last_bits", [0, 4, 6])
def test_iossa_keeps_the_sum_where_rounding_decides_its_course(last_bits):
    """From this start it may wander, collapse or converge."""
    image = np.outer(wave(10, 20), wave(13, 20)) * (1 + last_bits * 2.3e-16)
    s = ssa(image, (4, 4), circular=True)
    new = iossa(s, ["3:4", "1:2"], maxiter=30)
    assert_close(reconstruct(new, ["1:4"]).F1, reconstruct(s, ["1:4"]).F1, 1e-8)


def test_fossa_separates_harmonics_of_equal_size_fastest_first():
    fast, slow = wave(5, 1199), wave(25, 1199)
    r = reconstruct(fossa(ssa(fast + slow, 600), "1:4"), ["1:2", "3:4"])
    assert_close(r.F1, fast, 1e-3)
    assert_close(r.F2, slow, 1e-3)


def test_refining_beyond_the_rank_warns():
    with pytest.warns(SSAWarning, match="rank of the signal"):
        fossa(ssa(np.ones(20)), "1:3")


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda s: eossa(s, "1:4", k=3), r"k=3 .* k <= 2"),
        (lambda s: iossa(s, ["1:2", "2:3"]), "component 2 is in more than one"),
        (lambda s: iossa(s, [1, []]), "is empty"),
        (lambda s: iossa(s, [1, 2], norm="rms"), "function"),
        (lambda s: fossa(s, []), "is empty"),
        (lambda s: fossa(s, "1:4", filter=[0, 0]), "not all zero"),
        (lambda s: fossa(s, "1:4", filter=np.ones(62)), "61 entries"),
    ],
)
def test_refusals(call, message):
    with pytest.raises((ValueError, TypeError), match=message):
        call(ssa(two_waves(), 40))
