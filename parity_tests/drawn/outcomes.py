"""What a library makes of a call, and how firmly the input determines that."""

import functools
import warnings
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from parity_tests.drawn import dense
from parity_tests.drawn.call import Call
from parity_tests.harness import TOLERANCE, Answer, differences

#: The relative size of the noise on each matrix, and how many times its effect an answer may be
#: off. Their product is the residual at which the Lanczos solver of rssa_py stops.
PERTURBATION, MARGIN = 1e-13, 10
TRIALS = 8
# An array that such noise moves by this part of its size has no value to speak of.
_ARBITRARY = 1e-3


class Failure(NamedTuple):
    message: str
    #: Whether the library raised the error with which it refuses calls.
    refusal: bool


Outcome: TypeAlias = Answer | Failure


def outcome(call: Call, library: Any, refusal: type[Exception]) -> Outcome:
    """Warnings are tested in tests/. Here only numbers count."""
    try:
        with warnings.catch_warnings(action="ignore"):
            return call.answer(library)
    except Exception as error:
        refused = isinstance(error, refusal) and not isinstance(error, np.linalg.LinAlgError)
        return Failure(f"{type(error).__name__}: {' '.join(str(error).split())}", refused)


def mismatch(got: Outcome, expected: Outcome) -> str:
    """How two outcomes differ, or nothing if they agree or are both refusals."""
    failures = [side for side in (got, expected) if isinstance(side, Failure)]
    if not failures:
        return "; ".join(differences(got, expected, TOLERANCE))
    if len(failures) == 2 and all(failure.refusal for failure in failures):
        return ""
    return " / ".join(
        side.message if isinstance(side, Failure) else "an answer" for side in (got, expected)
    )


class Reference:
    """The dense outcome of a call. Its sensitivity comes from the call alone."""

    def __init__(self, call: Call) -> None:
        self.outcome = outcome(call, dense, dense.Undefined)
        self._perturbed = functools.cache(functools.partial(_perturbed, call))

    def accepts(self, got: Outcome) -> bool:
        return not mismatch(got, self.outcome) or bool(self.excuse(got))

    def excuse(self, got: Outcome) -> str | None:
        """Why `got` is as good as the reference, if noise of the size of rounding explains it.

        Each array has its own allowance, so one that is arbitrary excuses no other.
        """
        if isinstance(got, Failure) and not got.refusal:
            return None
        moved: dict[str, float] = {}
        renamed = False
        for trial in map(self._perturbed, range(TRIALS)):
            if isinstance(trial, Failure) != isinstance(self.outcome, Failure):
                return "not unique"
            if isinstance(trial, Failure) or isinstance(got, Failure):
                continue
            renamed |= list(trial) != list(self.outcome)
            for path, array in self.outcome.items():
                moved[path] = max(moved.get(path, 0), _distance(trial.get(path), array))
            if (renamed or list(got) == list(self.outcome)) and (cause := self._within(got, moved)):
                return "not unique" if list(got) != list(self.outcome) else cause
        return None

    def _within(self, got: Answer, moved: dict[str, float]) -> str | None:
        cause = "ill-conditioned"
        for path, array in self.outcome.items():
            error, size = _distance(got.get(path), array), _largest(array)
            if error > max(TOLERANCE * size, MARGIN * moved[path]):
                return None
            if error > TOLERANCE * size and moved[path] > _ARBITRARY * size:
                cause = "not unique"
        return cause


def _perturbed(call: Call, seed: int) -> Outcome:
    with dense.perturbed(PERTURBATION, seed):
        return outcome(call, dense, dense.Undefined)


def _distance(got: np.ndarray | None, array: np.ndarray) -> float:
    """Infinite if `got` is absent, or has another shape or other missing values."""
    if got is None or not np.array_equal(np.isfinite(got), np.isfinite(array)):
        return np.inf
    return _largest(got - array)


def _largest(array: np.ndarray) -> float:
    return float(np.abs(array[np.isfinite(array)]).max(initial=0))
