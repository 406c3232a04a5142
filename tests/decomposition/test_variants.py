import pickle

import numpy as np
import pandas as pd
import pytest

import rssa_py as rssa
from rssa_py import SSAWarning, circle, reconstruct, ssa
from rssa_py.linalg.operator import LinearMap
from tests.reference import assert_close, noise, plane_waves, trajectory, two_waves, with_gaps

LINE = 0.3 * np.arange(100)
VARIANTS = {
    "complex": lambda: ssa(noise(20, dtype=complex), 8),
    "complex channels": lambda: ssa([noise(20, dtype=complex), noise(15)], 8),
    "complex image": lambda: ssa(noise(6, 5, dtype=complex)),
    "cube": lambda: ssa(noise(4, 5, 3)),
    "gap": lambda: ssa(with_gaps(noise(30), 15), 6),
    "torus": lambda: ssa(noise(6, 5), circular=True),
    "projected": lambda: ssa(noise(20), 8, row_projector=2, column_projector="cubic"),
    "weighted": lambda: ssa(noise(20), 8, column_oblique=noise(8) ** 2, row_oblique=range(1, 14)),
    "everything": lambda: ssa(
        with_gaps(noise(30, dtype=complex), 15),
        6,
        neig=5,
        circular=True,
        row_projector=2,
        column_projector=1,
        column_oblique=[1, 2, 3, 3, 2, 1],
    ),
}
each_variant = pytest.mark.parametrize("variant", VARIANTS)


@each_variant
def test_components_add_up_and_so_do_their_shares(variant):
    s = pickle.loads(pickle.dumps(VARIANTS[variant]()))
    r = reconstruct(s, drop_attributes=True)
    assert_close(sum(r.values()), r.series, 1e-11)
    assert_close(rssa.contributions(s).sum(), 1)
    assert s.kind in repr(s) or s.kind == "1d-ssa"


@each_variant
@pytest.mark.parametrize(
    "refine",
    [
        lambda s: rssa.iossa(s, [1, "2:3"], tol=np.inf),
        lambda s: rssa.fossa(s, "1:3"),
        lambda s: rssa.eossa(s, "1:3"),
    ],
    ids=["iossa", "fossa", "eossa"],
)
def test_every_oblique_method_keeps_the_sum_of_every_variant(variant, refine):
    s = VARIANTS[variant]()
    new = refine(s)
    before, after = (reconstruct(t, ["1:3"], drop_attributes=True).F1 for t in (s, new))
    assert_close(after, before, 1e-9)
    assert np.isfinite(rssa.owcor(new)).all()


@each_variant
def test_capabilities_are_true(variant):
    s = VARIANTS[variant]()
    calls = {
        "Recurrent forecast": lambda: rssa.rforecast(s, [1]),
        "Vector forecast": lambda: rssa.vforecast(s, [1]),
        "Gapfilling via forecast": lambda: rssa.gapfill(s, [1]),
        "Iterative gapfilling": lambda: rssa.igapfill(s, [1], tol=np.inf),
        "Cadzow iterations": lambda: rssa.cadzow(s, 1, tol=np.inf),
        "LRR": lambda: rssa.lrr(s, [1]),
        "Automatic grouping via w-correlations": lambda: rssa.grouping_auto_wcor(s),
        "Automatic grouping via periodogram": lambda: rssa.grouping_auto_pgram(s),
    }
    can = rssa.ssa_capabilities(s)
    assert len(can) == 15
    for name, call in calls.items():
        if can[name]:
            assert call() is not None
        else:
            with pytest.raises(ValueError, match=r"needs|no gaps to fill"):
                call()


def test_complex_channels_keep_their_imaginary_parts():
    channels = [noise(30, dtype=complex), noise(22, dtype=complex)]
    s = ssa(channels, 9)
    assert_close(s.U * s.sigma @ s.V.conj().T, trajectory(channels, 9))


def test_containers_of_arrays():
    x = plane_waves(12, 9)
    frame = pd.DataFrame(x, index=range(5, 17), columns=list("abcdefghi"))
    pd.testing.assert_frame_equal(reconstruct(ssa(frame, kind="2d"), ["1:4"]).F1, frame)
    assert type(reconstruct(ssa(x.tolist(), kind="2d"), [1]).F1) is list
    cube = reconstruct(ssa(noise(3, 4, 5)), [1, 2])
    assert (cube.F1.shape, cube.to_frame().shape) == ((3, 4, 5), (60, 2))
    assert "(3, 4, 5)" in repr(cube)
    assert "12 x 9,  Window length: 6 x 5" in repr(ssa(x))


def test_a_large_shaped_image_is_never_formed(monkeypatch):
    monkeypatch.setattr(LinearMap, "gram", lambda self: pytest.fail("the matrix was formed"))
    monkeypatch.setattr(np.linalg, "svd", small_only(np.linalg.svd))
    x = with_gaps(plane_waves(200, 180), (100, 90))
    with pytest.warns(SSAWarning, match="no complete window"):
        s = ssa(x, wmask=circle(20))
    assert np.nanmax(np.abs(reconstruct(s, ["1:4"]).residuals)) < 1e-10


def small_only(function):
    def checked(matrix, **options):
        assert max(matrix.shape) < 500
        return function(matrix, **options)

    return checked


def test_points_in_no_window_are_missing_and_masked_values_play_no_part():
    with pytest.warns(SSAWarning, match="9 observed point"):
        r = reconstruct(ssa(with_gaps(two_waves(), 9), 20), ["1:4", []])
    assert_close(r.F1, with_gaps(two_waves(), slice(10)))
    assert_close(r.F2, with_gaps(np.zeros(100), slice(10)))
    spoiled = two_waves()
    spoiled[50] = 1e300
    masked = reconstruct(ssa(spoiled, 20, mask=spoiled < 9), ["1:4"])
    assert_close(masked.F1, with_gaps(two_waves(), 50))


def test_double_centring_takes_a_line_exactly():
    x = LINE[:99] + np.sin(2 * np.pi * np.arange(99) / 10)
    s = ssa(x, 50, row_projector="centering", column_projector="constant")
    assert_close(reconstruct(s, ["1:2"]).F1, LINE[:99])


@pytest.mark.parametrize("forecast", [rssa.rforecast, rssa.vforecast])
@pytest.mark.parametrize(("rows", "columns"), [(2, 0), (1, 1), (0, 2)])
def test_projections_continue_exactly(forecast, rows, columns):
    x = LINE + two_waves()
    s = ssa(x[:80], 30, row_projector=rows, column_projector=columns)
    assert_close(forecast(s, ["1:6"], 20), x[80:], 1e-9)
    assert_close(forecast(s, ["1:6"], 9, newdata=x[80:91]), x[91:], 1e-9)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"x": with_gaps(noise(20), [7, 11]), "L": 9}, "longest gap-free stretch has 8 points"),
        ({"x": with_gaps(noise(20), [7, 11]), "L": 16, "circular": True}, "stretch has 15 points"),
        ({"x": [with_gaps(noise(9), 4), with_gaps(noise(9), 2)], "L": 7}, "stretch has 6 points"),
        ({"x": with_gaps(noise(5, 5), (2, 2))}, "No window of 3 x 3"),
        ({"x": noise(5, 5), "L": 3}, "a side for each axis"),
        ({"x": noise(5, 5), "L": (3, 6)}, "does not fit"),
        ({"x": noise(5, 5), "row_projector": 2}, "allows 1"),
        ({"x": noise(5, 5), "circular": [True] * 3}, "one for each of 2"),
        ({"x": noise(5, 5), "wmask": circle(100_000)}, "does not fit"),
        ({"mask": [True] * 19}, "a truth value for each point"),
        ({"wmask": [False, False]}, "no true cell"),
        ({"wmask": np.ones((2, 2))}, "needs a vector"),
        ({"column_projector": np.ones((10, 2))}, "linearly dependent"),
        ({"column_projector": np.ones((5, 2))}, "10 entries"),
        ({"column_projector": np.ones(7)}, "10 entries"),
        ({"column_projector": 1j * np.ones(10)}, "complex"),
        ({"row_oblique": np.ones(10)}, "11 weights"),
        ({"row_oblique": -np.ones(11)}, "not negative"),
        ({"x": with_gaps(noise(20), 0), "kind": "toeplitz"}, "no gaps"),
        ({"kind": "mssa", "circular": True}, "does not take circular"),
    ],
)
def test_refusals(arguments, message):
    with pytest.raises(ValueError, match=message):
        ssa(**{"x": noise(20), **arguments})
