"""Run drawn calls through rssa_py, the dense reference and live Rssa, and count the verdicts."""

import argparse
import contextlib
import functools
import os
import sys

import pandas as pd
from threadpoolctl import threadpool_limits
from tqdm import tqdm

import rssa_py
from parity_tests.drawn.generator import draw_call
from parity_tests.drawn.oracle import Oracle
from parity_tests.drawn.outcomes import Reference, outcome
from parity_tests.drawn.verdicts import DIFFERS, FAILS, INEXACT, UNEXPLAINED, judge, judge_rssa
from r_reference.bridge import RUnavailable


def main(arguments: list[str] | None = None) -> int:
    """The exit status is 1 if a disagreement is unexplained, and 2 if R cannot be called."""
    parser = argparse.ArgumentParser(prog="python -m parity_tests.drawn", description=__doc__)
    parser.add_argument("--calls", type=int, default=6000, help="how many calls to draw")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--show", type=int, nargs="+", metavar="NUMBER", help="only these calls")
    parser.add_argument("--no-r", action="store_true", help="compare with the reference only")
    parser.add_argument("--patience", type=float, default=120, help="seconds until R has hung")
    options = parser.parse_args(arguments)
    if options.calls < 1:
        parser.error("--calls must be at least 1")
    try:
        with (
            contextlib.nullcontext()
            if options.no_r
            else Oracle(patience=options.patience) as oracle
        ):
            numbers = tqdm(options.show or range(options.calls), disable=None, leave=False)
            with threadpool_limits(1):
                rows = [_run(options.seed, n, oracle, bool(options.show)) for n in numbers]
    except RUnavailable as error:
        print(f"{error} Or pass --no-r.", file=sys.stderr)
        return 2
    table = pd.DataFrame(rows)
    _report(table, ["rssa_py"] if options.no_r else ["rssa_py", "Rssa"])
    return int(table.eq(UNEXPLAINED).any(axis=None))


def _run(seed: int, number: int, oracle: Oracle | None, show: bool) -> dict[str, str]:
    call = draw_call(seed, number)
    reference = Reference(call)
    verdicts = {"rssa_py": judge(outcome(call, rssa_py, ValueError), reference)}
    row = {"function": call.function}
    if oracle:
        verdicts["Rssa"] = judge_rssa(call, functools.partial(oracle, seed, number), reference)
        row["cause"] = verdicts["Rssa"].detail
    for library, (name, detail) in verdicts.items():
        row[library] = name
        if show or name == UNEXPLAINED:
            tqdm.write(f"Call {number}: {call}\n    {library}: {name} {detail}")
    return row


def _report(table: pd.DataFrame, libraries: list[str]) -> None:
    for library in libraries:
        counts = pd.crosstab(table["function"], table[library], margins=True, margins_name="all")
        print(f"\n{library} against the dense reference\n{counts.to_string(index_names=False)}")
    if "Rssa" in libraries:
        traced = table[table["Rssa"].isin([INEXACT, DIFFERS, FAILS])]
        for (verdict, cause), count in traced.groupby(["Rssa", "cause"]).size().items():
            print(f"{count:6} {verdict}: {cause}")
    times = os.times()
    print(f"\n{len(table)} calls in {sum(times[:4]):.0f} s of processor time")


if __name__ == "__main__":
    sys.exit(main())
