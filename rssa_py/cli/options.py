"""The subcommands of ``rssa``, with their options and examples."""

import argparse
import re
from collections.abc import Callable
from pathlib import Path
from typing import Any, NoReturn

from rssa_py import __version__
from rssa_py.cli import batches, commands, filling, reports, significance
from rssa_py.cli.reading import add_reading_options
from rssa_py.cli.writing import Result, say

_EXAMPLES = {
    "decompose": [
        "co2.csv",
        "co2.csv -L 120 --group trend=1,4 --group season=2,3,5,6",
        "deaths.csv --column male -o parts.xlsx",
    ],
    "forecast": [
        "co2.csv",
        "co2.csv -L 120 --group 1:6 --horizon 12 --method vector",
        "deaths.csv --column male --column female",
    ],
    "fill": ["co2.csv -o filled.csv", "co2.csv -L 120 --group 1:6"],
    "test": [
        "deaths.csv --column male",
        "deaths.csv -L 12 --alpha 0.1 --surrogates 200 --seed 7 -o vectors.csv",
    ],
    "batch": [
        "deaths.csv --horizon 6 -o forecasts.csv",
        "deaths.csv --task decompose -L 24 --group trend=1 --group season=2:3",
    ],
    "report": [
        "co2.csv -o report.html",
        "deaths.csv --column male -L 24 --group trend=1 --group season=2:5 -o male.html",
    ],
}
_TABLE = "write a .csv, .tsv, .xlsx, .parquet or .npy file (default: CSV on standard output)"
_WINDOW = "window length (default: about half the series)"
_ANY_WINDOW = "window length, or for an image its sides, as in 25x25 (default: from the data)"


class _Parser(argparse.ArgumentParser):
    def __init__(self, **options: Any) -> None:
        # An abbreviation that works today would break when a similar option is added.
        formatter = argparse.RawDescriptionHelpFormatter
        super().__init__(allow_abbrev=False, formatter_class=formatter, **options)

    def error(self, message: str) -> NoReturn:
        say(f"error: {message}. See '{self.prog} --help'.")
        raise SystemExit(2)


def parser() -> argparse.ArgumentParser:
    root = _Parser(
        prog="rssa",
        description="Singular spectrum analysis of the series, or the image, in a file.",
        epilog=_examples([f"{name} {_EXAMPLES[name][0]}" for name in ("report", "forecast")])
        + "\n'rssa COMMAND --help' has the options of each command, and more examples.",
    )
    root.add_argument("--version", action="version", version=f"rssa {__version__}")
    subparsers = root.add_subparsers(title="commands", metavar="COMMAND", required=True)

    def command(
        name: str, run: Callable[[argparse.Namespace, list[str]], Result], output: str = _TABLE
    ) -> argparse.ArgumentParser:
        examples = _examples([f"{name} {example}" for example in _EXAMPLES[name]])
        sub = subparsers.add_parser(
            name, help=run.__doc__, description=run.__doc__, epilog=examples
        )
        # Programs rely on these two to write decimal years back as numbers.
        sub.set_defaults(run=run, plain_years=name in ("decompose", "forecast"))
        add_reading_options(sub, long=name == "batch")
        sub.add_argument("-o", "--output", metavar="FILE", type=Path, help=output)
        return sub

    _add_groups(command("decompose", commands.decompose), images=True)
    _add_forecast(command("forecast", commands.forecast), images=False)
    _add_groups(command("fill", filling.fill), images=True)
    vectors = "also write a row for each vector, as .csv, .tsv, .xlsx or .parquet"
    _add_test(command("test", significance.test, vectors))
    batch = command("batch", batches.batch)
    _add_forecast(batch, images=False)
    batch.add_argument(
        "--task", metavar="{forecast,decompose}", default="forecast", help="(default: forecast)"
    )
    page = "write the page here (default: NAME-report.html, or standard output if it is redirected)"
    _add_forecast(command("report", reports.report, page), images=True)
    return root


def _examples(lines: list[str]) -> str:
    return "examples:\n" + "".join(f"  rssa {line}\n" for line in lines)


def _add_groups(sub: argparse.ArgumentParser, *, images: bool) -> None:
    sub.add_argument("-L", type=_window if images else int, help=_ANY_WINDOW if images else _WINDOW)
    sub.add_argument(
        "--group",
        action="append",
        metavar="[NAME=]NUMBERS",
        help="components counted from 1, as in trend=1,4 or 1:6; repeat it for each group "
        "(default: chosen from the data)",
    )


def _add_forecast(sub: argparse.ArgumentParser, *, images: bool) -> None:
    _add_groups(sub, images=images)
    sub.add_argument(
        "--horizon", type=int, default=12, metavar="STEPS", help="new values (default: 12)"
    )
    sub.add_argument(
        "--method",
        metavar="{recurrent,vector}",
        help="how to continue the groups (default: recurrent)",
    )


def _add_test(sub: argparse.ArgumentParser) -> None:
    sub.add_argument(
        "-L", type=int, help="window length (default: a third of the series, up to 40)"
    )
    sub.add_argument(
        "--alpha", type=float, default=0.05, help="the chance of a false alarm (default: 0.05)"
    )
    sub.add_argument(
        "--surrogates",
        type=int,
        default=1000,
        metavar="COUNT",
        help="simulated series of noise (default: 1000)",
    )
    sub.add_argument("--seed", type=int, default=1, help="of the random numbers (default: 1)")


def _window(text: str) -> int | tuple[int, ...]:
    try:
        sides = tuple(map(int, re.split("[xX,\N{MULTIPLICATION SIGN}]", text)))
    except ValueError:
        raise argparse.ArgumentTypeError(
            f"invalid int value: {text!r}. Write a length like 120, or an image's sides like 25x25"
        ) from None
    return sides if len(sides) > 1 else sides[0]
