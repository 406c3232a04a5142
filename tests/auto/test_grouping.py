import numpy as np
import pytest

from rssa_py import grouping_auto, reconstruct, ssa
from tests.reference import assert_close, noise, wave

PARTS = [np.full(119, 5.0), 2 * wave(12, 119), wave(4, 119)]
S = ssa(sum(PARTS), 60)


@pytest.mark.parametrize(
    "options",
    [
        {"grouping_method": "wcor", "nclust": 3.9},
        {"freq_bins": [0.01, 0.2, 0.5]},
        {"freq_bins": [0.01, (0.05, 0.1), (0.2, 0.3)], "threshold": 0.9, "base": "eigen"},
        {"freq_bins": 7, "base": "factor", "method": "linear"},
    ],
)
def test_the_groups_reconstruct_the_parts(options):
    assert_close(list(reconstruct(S, grouping_auto(S, "1:5", **options)).values()), PARTS)


def test_a_frequency_on_a_bound_belongs_to_the_bin_above():
    found = grouping_auto(S, "2:3", "eigen", [1 / 12, 0.5], drop=False)
    assert dict(found) == {"F1": [], "F2": [2, 3]}
    assert (found.type, found.components, found.bins) == ("splitting", [2, 3], ["F1", "F2"])


def test_thresholds_let_a_component_join_several_bins():
    found = grouping_auto(S, "1:5", freq_bins={"slow": 0.1, "all": 0.5}, threshold=0.9)
    assert dict(found) == {"slow": [1, 2, 3], "all": [1, 2, 3, 4, 5]}
    assert list(grouping_auto(S, 1, freq_bins=0.1, threshold={"lax": 0.1, "strict": 0.9})) == [
        "lax",
        "strict",
    ]


def test_channels_add_their_power():
    s = ssa([sum(PARTS), 3 * sum(PARTS)[:95]], 60)
    assert dict(grouping_auto(s, "1:5", freq_bins=[0.01, 0.2, 0.5]))["F2"] == [2, 3]


@pytest.mark.parametrize(
    ("s", "options", "message"),
    [
        (ssa(noise(6, 6)), {}, "needs series"),
        (S, {"freq_bins": [(0.3, 0.1)]}, "low bound first"),
        (S, {"freq_bins": [(0.1, 0.2, 0.3)]}, "a number or a pair"),
        (S, {"groups": []}, "is empty"),
        (S, {"grouping_method": "wcor", "groups": "1:3", "nclust": 4}, "3 components"),
        (S, {"nclust": 2}, "no argument 'nclust'"),
    ],
)
def test_refusals(s, options, message):
    with pytest.raises((ValueError, TypeError), match=message):
        grouping_auto(s, **options)
