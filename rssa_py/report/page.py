"""What a report says, section by section."""

from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np
import pandas as pd

from rssa_py import __version__
from rssa_py.decomposition.groups import notation
from rssa_py.report import figures, tables
from rssa_py.report.analysis import Analysis
from rssa_py.report.markup import Section, code, document, element, figure, items
from rssa_py.report.outlook import Outlook
from rssa_py.report.scripts import scripts
from rssa_py.report.sources import Source

_CROWDED, _CLOSE = 2000, 400
_ZERO = "The data is zero, so it has no components."


def page(source: Source, analysis: Analysis, outlook: Outlook, warnings: Sequence[str]) -> str:
    """The whole report, as HTML."""
    choices = [items(_choices(analysis), "choices"), tables.groups(analysis)]
    sections = [
        Section("Choices", [*choices, *([items(warnings, "warnings")] if warnings else [])]),
        Section("Decomposition", list(_decomposition(analysis))),
        Section("Singular values", _singular_values(analysis)),
        Section("Eigenvectors" if analysis.is_image else "Eigenvector pairs", _vectors(analysis)),
        Section("W-correlations", _correlations(analysis)),
        Section("Periods", _periods(analysis)),
        Section("Forecast", list(_forecast(analysis, outlook))),
        Section("Code", _code(source, analysis, outlook)),
    ]
    title = Path(source.file).name if source.file else "Standard input"
    return document(title, _extent(analysis), sections, f"Made by rssa_py {__version__}.")


def _reading(text: str) -> str:
    return element("p", text, "reading")


def _absent(reason: str) -> list[str]:
    return [element("p", f"Left out. {reason}", "absent")]


def _names(analysis: Analysis) -> list[str]:
    """Those of the series that are drawn."""
    if analysis.is_image:
        return ["the image"]
    return [str(name) for name in pd.DataFrame(analysis.data).columns[: figures.MOST_SERIES]]


def _heading(analysis: Analysis, name: str) -> list[str]:
    return [element("h3", name)] if isinstance(analysis.data, pd.DataFrame) else []


def _extent(analysis: Analysis) -> str:
    data = analysis.data
    if isinstance(data, np.ndarray):
        return f"An image of {data.shape[0]:,} rows and {data.shape[1]:,} columns."
    what = str(data.name) if isinstance(data, pd.Series) else f"{data.shape[1]:,} series"
    first, last = tables.times(data.index[[0, -1]])
    return f"{what}: {len(data):,} steps" + (
        f", from {first} to {last}." if data.index.name else "."
    )


def _choices(analysis: Analysis) -> Iterator[str]:
    how = "chosen from the data" if analysis.automatic else "half the data"
    yield (
        f"The window is L = {analysis.window}, "
        + ("as you asked." if analysis.given and analysis.asked else f"{how}. Set -L for another.")
    )
    yield (
        "The groups were chosen from the data. Set --group for others."
        if analysis.automatic
        else "The groups are those that you named."
    )
    if refined := analysis.refined.ossa_set:
        yield (
            f"Components {notation(refined)} were mixed, so fossa separated and renumbered them. "
            "The singular values are those from before that step."
        )
    if count := int(analysis.filled.sum()):
        yield f"{count:,} missing value(s) were filled automatically, and count as data below."
    if isinstance(analysis.data, np.ndarray) and (count := int(np.isnan(analysis.data).sum())):
        yield f"{count:,} cell(s) are missing, and the windows that meet them are not used."
    if isinstance(analysis.data, pd.DataFrame):
        yield "The series are decomposed together (MSSA), so one on a larger scale weighs more."
        if analysis.data.shape[1] > figures.MOST_SERIES:
            yield f"Only the first {figures.MOST_SERIES} are drawn. Pick series with --column."
    if len(analysis.groups) > figures.MOST_GROUPS:
        yield f"Only the first {figures.MOST_GROUPS} groups are drawn."


def _decomposition(analysis: Analysis) -> Iterator[str]:
    yield _reading(
        "The data is split into a part for each group, and the residual is what they leave. Each "
        "panel has its own scale. If the residual still shows a pattern, the groups miss something."
    )
    for place, name in enumerate(_names(analysis)):
        yield from _heading(analysis, name)
        description = f"Panels of {name}, its parts {', '.join(analysis.groups)}, and the residual"
        yield figure(figures.decomposition(analysis, place), description)
        if analysis.is_image or len(analysis.data) <= _CROWDED:
            continue
        end = np.flatnonzero(pd.DataFrame(analysis.data).iloc[:, place].notna())[-1] + 1
        yield _reading(f"At this length waves merge into bands. Here are the last {_CLOSE} steps.")
        close = figures.decomposition(analysis, place, slice(max(end - _CLOSE, 0), end))
        yield figure(close, f"The same panels for the last {_CLOSE} steps of {name}")


def _singular_values(analysis: Analysis) -> list[str]:
    if not analysis.shown:
        return _absent(_ZERO)
    description = f"The leading {analysis.shown} singular values, on a logarithmic scale"
    return [
        _reading(
            "Each point is the size of one component, on a logarithmic scale. Two at the same "
            "height are usually one wave, and a long, slowly falling tail is noise."
        ),
        figure(figures.singular_values(analysis), description),
    ]


def _vectors(analysis: Analysis) -> list[str]:
    if not (count := len(analysis.paired)):
        return _absent("A pair takes two components." if analysis.shown else _ZERO)
    if analysis.is_image:
        description = f"The leading {count} eigenvectors, as pictures"
        text = (
            "Each picture is the pattern that one component finds inside the window. Smooth ones "
            "carry the background, and two with the same stripes are one texture. Plots of pairs "
            "are left out, since they are for series."
        )
    else:
        description = f"Eigenvectors 1 to {count}, each against the next"
        text = (
            "Each panel draws one eigenvector against the next. A regular polygon, a circle or a "
            "spiral means that the two form one wave and belong in one group; a polygon of 12 "
            "corners is a period of 12."
        )
    return [_reading(text), figure(figures.vectors(analysis), description)]


def _correlations(analysis: Analysis) -> list[str]:
    if analysis.shown < 2:
        return _absent("A correlation takes two components." if analysis.shown else _ZERO)
    description = f"The w-correlations among the leading {analysis.shown} components"
    return [
        _reading(
            "A dark cell marks two components that are alike, and belong in one group. Small "
            "blocks on the diagonal with white around them are well separated, and a large "
            "blurred block is noise."
        ),
        figure(figures.correlations(analysis), description),
    ]


def _periods(analysis: Analysis) -> list[str]:
    if not (roots := analysis.roots()):
        return _absent("No group has a period to estimate.")
    text = (
        "Each row is one pattern of stripes in a group, with the pixels after which it repeats. "
        "A dash means that it does not repeat that way, and the sign gives its slant."
        if analysis.is_image
        else "Each row is one term of a group, estimated by ESPRIT. The period is the number of "
        "steps after which it repeats, and a dash marks a term that does not. Growth is the "
        "change of its size: near 0% it is steady, and far below it soon dies out."
    )
    others = [name for name, group in analysis.groups.items() if group and name not in roots]
    missing = _absent(f"There is no estimate for {', '.join(others)}.") if others else []
    return [_reading(text), *tables.periods(analysis, roots), *missing]


def _forecast(analysis: Analysis, outlook: Outlook) -> Iterator[str]:
    if outlook.result is None:
        yield from _absent(outlook.obstacle)
        return
    yield _reading(
        f"The blue line is the forecast for {outlook.steps:,} step(s). If the series goes on as "
        "it has, each new value should fall inside the shaded interval 95 times in 100."
    )
    continued = f"the {outlook.method} forecast of components {notation(analysis.signal)}"
    if outlook.replicates:
        yield _reading(
            f"It is {continued}. The interval comes from {outlook.replicates} bootstrap "
            "replicates, and is too narrow if the residual is not plain noise."
        )
    else:
        text = "It is chosen from the data, apart from the groups above, and the interval comes "
        text += "from its errors on earlier stretches."
        if outlook.continued is not None:
            text += f" For comparison, the column “From groups” is {continued}."
        yield _reading(text)
    for place, name in enumerate(_names(analysis)):
        yield from _heading(analysis, name)
        if not outlook.replicates:
            yield _reading(f"Chosen: {outlook.result.choices[place]}.")
        description = f"The end of {name}, and its forecast with a 95% interval"
        yield figure(figures.forecast(outlook.result, place), description)
        yield from tables.forecast(outlook, place)


def _code(source: Source, analysis: Analysis, outlook: Outlook) -> list[str]:
    python, r = scripts(source, analysis, outlook)
    if outlook.result is None:
        limit = ""
    elif not outlook.replicates:
        limit = " Rssa has no automatic forecast"
        limit += "." if outlook.continued is None else ", so it gives “From groups” alone."
    elif isinstance(analysis.data, pd.DataFrame):
        limit = " Rssa has no intervals for several series."
    else:
        limit = " R draws other random numbers, so its intervals differ by chance."
    return [
        _reading(
            "Either script repeats this analysis, in the folder where the report was made. Change "
            "the window or the groups there to take it further."
        ),
        element("h3", "Python"),
        code(python, "python"),
        element("h3", "R"),
        _reading(f"With the package Rssa.{limit}"),
        code(r, "r"),
    ]
