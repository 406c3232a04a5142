"""``rssa report``."""

import dataclasses
import inspect
import sys
import warnings
from argparse import Namespace
from pathlib import Path

import numpy as np

from rssa_py import read_series
from rssa_py.cli import inputs, known
from rssa_py.cli.commands import choices
from rssa_py.cli.formats import TABLES
from rssa_py.cli.writing import Result, check_destination
from rssa_py.forecasting.common import horizon
from rssa_py.report.analysis import Analysis, Data, analyse
from rssa_py.report.outlook import look_ahead
from rssa_py.report.sources import Source
from rssa_py.support.alerts import warn


def report(options: Namespace, notes: list[str]) -> Result:
    """Write the whole analysis as one web page, with the code that repeats it."""
    # Imported on use, since it loads matplotlib.
    from rssa_py.report.page import page

    _settle_destination(options, notes)
    method = options.method and inputs.forecast_method(options)
    steps, groups = horizon(options.horizon, "--horizon"), inputs.named_groups(options)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        data, source = _read(options, notes)
        analysis = _analysed(data, options, groups)
        outlook = look_ahead(analysis, steps, method)
    doubts = list(dict.fromkeys(str(item.message) for item in caught))
    for doubt in doubts:
        warn(doubt)
    doubts += [note for note in notes if "--close-gaps" in note]
    notes += choices(analysis)
    if outlook.result is None:
        notes.append(f"The forecast is left out. {outlook.obstacle}")
    elif not outlook.replicates:
        notes.append(f"The forecast is by {outlook.result.method}.")
    return page(source, analysis, outlook, doubts)


def _analysed(data: Data, options: Namespace, groups: dict[str, str]) -> Analysis:
    if options.L is not None or groups or isinstance(data, np.ndarray):
        return analyse(data, options.L, groups)
    return dataclasses.replace(analyse(data, known.window(data), groups), asked=False)


def _settle_destination(options: Namespace, notes: list[str]) -> None:
    if options.output is None and sys.stdout.isatty():
        stem = "" if str(options.file) == "-" else f"{Path(options.file).stem}-"
        options.output = Path(f"{stem}report.html")
        check_destination(options.output, options.file)
        notes.append(f"Wrote {options.output}. Set -o for another name.")
    if options.output and options.output.suffix.lower() in {*TABLES, ".pdf", ".png", ".docx"}:
        raise ValueError(f"The report is a web page, not {options.output.suffix}. Name it .html.")


def _read(options: Namespace, notes: list[str]) -> tuple[Data, Source]:
    path = Path(options.file)
    # Code that runs later could not read a pipe again.
    lasting = str(path) != "-" and path.is_file() and path.parts[:2] != ("/", "dev")
    file = str(path) if lasting else None
    # Each flag of the reader is the keyword of the same name.
    keywords = {
        name: vars(options)[name]
        for name, keyword in inspect.signature(read_series).parameters.items()
        if vars(options).get(name) not in (None, keyword.default)
    }
    table = inputs.read(options, notes)
    if isinstance(table, np.ndarray):
        return table, Source(file, keywords)
    data = inputs.series_of(table)
    if uneven := inputs.is_uneven(table):
        warn("The report numbers the rows from 1, since their times are not evenly spaced.")
        data = data.reset_index(drop=True)
    return data, Source(file, keywords, inputs.observed_rows(table), uneven)
