"""The options of the ``rssa`` command, and how it reports trouble."""

import argparse
import os
import sys
import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NoReturn

from rssa_py import __version__
from rssa_py.cli import commands
from rssa_py.cli.reading import read_table
from rssa_py.cli.writing import check_destination, say, write_table

_DECOMPOSE_EXAMPLES = """examples:
  rssa decompose co2.csv -L 120 --group trend=1,4 --group season=2,3,5,6
  rssa decompose deaths.csv --column male -o parts.csv
"""
_FORECAST_EXAMPLES = """examples:
  rssa forecast co2.csv -L 120 --group 1:6 --horizon 12 --method vector
  rssa forecast deaths.csv --column male --column female
"""


class _Parser(argparse.ArgumentParser):
    def __init__(self, **options: Any) -> None:
        # An abbreviation that works today would break when a similar option is added.
        formatter = argparse.RawDescriptionHelpFormatter
        super().__init__(allow_abbrev=False, formatter_class=formatter, **options)

    def error(self, message: str) -> NoReturn:
        say(f"error: {message}. See '{self.prog} --help'.")
        raise SystemExit(2)


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit status."""
    options = _parser().parse_args(arguments)
    try:
        # Notes wait for success, so that a failure is one line.
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            check_destination(options.output, options.file)
            table = read_table(options.file, options.column, gaps=not options.group)
            result, notes = options.run(table, options)
        if table.shape[1] > 1 and not options.column:
            notes.append(f"Using the series {', '.join(table.columns)}. Pick series with --column.")
        write_table(result, options.output)
    except BrokenPipeError:
        # The reader, such as `head`, has had enough. Keep Python from flushing at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except OSError as error:
        say(
            f"error: Cannot use {error.filename or 'the output'}: {error.strerror}. Check the path."
        )
        return 1
    except (ValueError, TypeError) as error:
        say(f"error: {error}")
        return 1
    except MemoryError:
        say("error: Out of memory. Use a smaller -L, fewer components or a shorter horizon.")
        return 1
    except KeyboardInterrupt:
        return 130
    for line in dict.fromkeys([*notes, *(f"warning: {item.message}" for item in caught)]):
        say(line)
    return 0


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(prog="rssa", description="Singular spectrum analysis of series in a CSV file.")
    parser.add_argument("--version", action="version", version=f"rssa {__version__}")
    subparsers = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)

    def command(run: commands.Command, examples: str) -> argparse.ArgumentParser:
        sub = subparsers.add_parser(
            run.__name__, help=run.__doc__, description=run.__doc__, epilog=examples
        )
        sub.set_defaults(run=run)
        sub.add_argument(
            "file", metavar="FILE", type=Path, help="CSV with a header, and optionally ISO dates"
        )
        sub.add_argument("-L", type=int, help="window length (default: half the series)")
        sub.add_argument(
            "--group",
            action="append",
            metavar="[NAME=]NUMBERS",
            help="components counted from 1, as in trend=1,4 or 1:6; repeat it for each group "
            "(default: chosen from the data)",
        )
        sub.add_argument(
            "--column",
            action="append",
            metavar="NAME",
            help="a series to use; repeat it to analyse several together (default: all)",
        )
        sub.add_argument("-o", "--output", metavar="FILE", type=Path, help="write the CSV here")
        return sub

    command(commands.decompose, _DECOMPOSE_EXAMPLES)
    forecast = command(commands.forecast, _FORECAST_EXAMPLES)
    forecast.add_argument(
        "--horizon", type=int, default=12, metavar="STEPS", help="new values (default: 12)"
    )
    forecast.add_argument(
        "--method",
        metavar="{recurrent,vector}",
        help="how to continue the groups (default: recurrent)",
    )
    return parser
