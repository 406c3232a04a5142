"""Reproduce the tables of the papers, and fail if a figure is outside its tolerance."""

import argparse
import importlib
import itertools
import pkgutil
import sys

from benchmarks import published

TOPICS = [m.name for m in pkgutil.iter_modules(published.__path__) if not m.name.startswith("_")]


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.published", description=__doc__)
    parser.add_argument("topics", nargs="*", help=f"default: {' '.join(TOPICS)}")
    parser.add_argument("--quick", action="store_true", help="only what the tests run")
    options = parser.parse_args()
    if unknown := set(options.topics) - set(TOPICS):
        parser.error(f"no topic {unknown.pop()!r}: use any of {', '.join(TOPICS)}")
    outcomes = []
    for topic in options.topics or TOPICS:
        figures = importlib.import_module(f"{published.__name__}.{topic}").figures(options.quick)
        for table, rows in itertools.groupby(figures, lambda figure: figure.table):
            print(f"\n### {table}\n\n| Cell | Published | Ours | Allowed |\n|---|--:|--:|---|")
            for row in rows:
                outcomes.append(row.holds)
                printed = "" if row.published is None else f"{row.published:.6g}"
                allowed = f"{row.low:.6g} to {row.high:.6g}{'' if row.holds else ' **MISSED**'}"
                print(f"| {row.cell} | {printed} | {row.ours:.6g} | {allowed} |", flush=True)
    print(f"\n{sum(outcomes)} of {len(outcomes)} figures are reproduced")
    return 0 if all(outcomes) else 1


if __name__ == "__main__":
    sys.exit(main())
