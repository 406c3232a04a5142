import numpy as np
import pytest

from rssa_py import reconstruct, ssa
from rssa_py.decomposition.groups import numbered, parse_groups
from tests.reference import noise


def parsed(groups):
    return {name: numbered(group) for name, group in parse_groups(groups, 10).items()}


@pytest.mark.parametrize(
    "group",
    [
        [2, 3, 5],
        "2:3, 5",
        "c(2:3, 5L)",
        " 2 : 3,5 ",
        (2.0, 3, 3, 5),
        np.array([2, 3, 5]),
        ["2:3", 5],
    ],
)
def test_ways_to_write_one_group(group):
    assert parsed([group]) == {"F1": [2, 3, 5]}


@pytest.mark.parametrize("groups", [[3, 2], "3:2", range(3, 1, -1), np.array([3, 2]), [[3], "2"]])
def test_a_flat_list_is_a_group_for_each_number(groups):
    assert parsed(groups) == {"F1": [3], "F2": [2]}


def test_names_are_kept_as_given():
    assert parsed({"a.b c": 1, 7: []}) == {"a.b c": [1], 7: []}


@pytest.mark.parametrize(
    ("groups", "error", "message"),
    [
        ([0], ValueError, "Component 0 .* count from 1.* 1 to 10"),
        ([range(3)], ValueError, "count from 1"),
        (["-1"], ValueError, "Component -1"),
        ([11], ValueError, "at most 10 components"),
        (["1:999999999999"], ValueError, "at most 10 components"),
        ([range(1, 10**12)], ValueError, "at most 10 components"),
        ([1.5], ValueError, "whole number"),
        (["1-3"], ValueError, "Cannot read '1-3'"),
        (["1,,2"], ValueError, "Cannot read"),
        ([True], TypeError, "one number"),
        ([None], TypeError, "one number"),
    ],
)
def test_bad_groups(groups, error, message):
    with pytest.raises(error, match=message):
        parsed(groups)


def test_a_reconstruction_is_a_read_only_mapping_with_attributes():
    r = reconstruct(ssa(noise(20)), {"Trend": 1, "residuals": 2, "none": []})
    assert r.Trend is r["Trend"]
    assert not np.array_equal(r["residuals"], r.residuals)
    assert not r.none.any()
    assert list(r.to_frame()) == ["Trend", "residuals", "none"]
    assert "Trend" in dir(r)
    with pytest.raises(AttributeError, match=r"no group named 'trend'.*'Trend'"):
        _ = r.trend
    with pytest.raises(KeyError, match="no group named 0"):
        r[0]
    with pytest.raises(AttributeError, match="read-only"):
        r.Trend = 0
