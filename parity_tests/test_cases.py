import pytest

import rssa_py
from parity_tests.cases import CASES
from parity_tests.harness import differences
from r_reference import recording

VERSIONS, RECORDED = recording.read()

# Whether a method warns is tested in tests/. Here only its numbers count.
pytestmark = pytest.mark.filterwarnings("ignore::rssa_py.SSAWarning")
each_case = pytest.mark.parametrize("case", CASES, ids=lambda case: case.name)


@each_case
def test_agrees_with_recorded_rssa(case):
    assert differences(case.answer(rssa_py), RECORDED[case.name], case.tolerance) == []


@each_case
def test_agrees_with_live_rssa(case, rssa):
    assert differences(case.answer(rssa_py), case.answer(rssa), case.tolerance) == []


def test_the_recording_holds_these_cases_and_its_versions():
    assert list(RECORDED) == [case.name for case in CASES]
    assert {"R", "Rssa"} <= set(VERSIONS)
