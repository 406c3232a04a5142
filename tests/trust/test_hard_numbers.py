"""Every public function on every hard input.

For the counts, run ``python -m tests.trust.test_hard_numbers``.
"""

import collections
import inspect
import itertools

import pytest

import rssa_py as rp
from tests.trust import rows_choices, rows_core, rows_methods  # noqa: F401
from tests.trust.cell import TABLE, outcome
from tests.trust.inputs import INPUTS

TAKE_NO_DATA = {"circle", "triangle", "limits"}
FUNCTIONS = {name.split()[0] for name in TABLE}


def test_the_table_has_every_public_function():
    public = {name for name in rp.__all__ if inspect.isfunction(getattr(rp, name))}
    public |= {f"batch.{name}" for name in rp.batch.__all__} | {"RedNoise.fit"}
    assert public - TAKE_NO_DATA == FUNCTIONS


@pytest.mark.parametrize("function", TABLE)
def test_each_answer_is_right_or_the_refusal_is_clear(function):
    faults = []
    for name in INPUTS:
        try:
            outcome(function, name)
        except Exception as error:
            error.add_note(f"The input was: {name}")
            faults.append(error)
    if faults:
        raise ExceptionGroup(f"{function} fails on {len(faults)} input(s)", faults)


if __name__ == "__main__":
    counts = collections.Counter(itertools.starmap(outcome, itertools.product(TABLE, INPUTS)))
    print(f"{len(FUNCTIONS)} functions in {len(TABLE)} rows x {len(INPUTS)} inputs: {dict(counts)}")
