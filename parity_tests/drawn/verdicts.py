"""The verdict on a call: how rssa_py, and then Rssa, compare with the dense reference."""

from collections.abc import Callable
from typing import NamedTuple

from parity_tests.drawn.call import Call
from parity_tests.drawn.generator import FUNCTIONS
from parity_tests.drawn.known import known_difference
from parity_tests.drawn.outcomes import Failure, Outcome, Reference, mismatch

AGREES, REFUSED, UNEXPLAINED = "agrees", "no answer", "UNEXPLAINED"
INEXACT, DIFFERS, FAILS, ABSENT = "solver", "known", "fails", "not in Rssa"


class Verdict(NamedTuple):
    name: str
    detail: str = ""


def judge(got: Outcome, reference: Reference) -> Verdict:
    if not (found := mismatch(got, reference.outcome)):
        return Verdict(REFUSED if isinstance(got, Failure) else AGREES)
    return Verdict(reference.excuse(got) or UNEXPLAINED, found)


def judge_rssa(call: Call, ask: Callable[..., Outcome], reference: Reference) -> Verdict:
    """`ask` runs the call in R, if need be with another `svd_method`."""
    if not FUNCTIONS[call.function].in_rssa or (call.setting and not call.setting.in_rssa):
        return Verdict(ABSENT)
    got = ask()
    verdict = judge(got, reference)
    if verdict.name != UNEXPLAINED:
        return verdict
    if exact := _exact_solver(call):
        again, method = ask(exact), call.arguments["svd_method"]
        if call.function in ("ssa", "decompose"):
            # They read nsigma, which depends on the method.
            call = call.with_arguments(svd_method=exact)
            reference = Reference(call)
        if reference.accepts(again):
            effect = "fails" if isinstance(got, Failure) else "is inexact"
            return Verdict(INEXACT, f"svd_method={method!r} {effect}")
        got = again
    if cause := known_difference(call, got, reference):
        return Verdict(FAILS if isinstance(got, Failure) else DIFFERS, cause)
    return Verdict(UNEXPLAINED, mismatch(got, reference.outcome))


def _exact_solver(call: Call) -> str | None:
    """The method with which Rssa hands the same problem to LAPACK, unless it did already."""
    method = call.arguments.get("svd_method")
    signed = call.arguments.get("kind") == "toeplitz-ssa" and method in ("auto", "eigen", "nutrlan")
    exact = "eigen" if signed else "svd"
    return None if method in (None, exact) else exact
