"""The Python code and the R code that repeat a report."""

import re
from collections.abc import Sequence

import pandas as pd

import rssa_py
from rssa_py.decomposition.groups import notation
from rssa_py.report.analysis import Analysis
from rssa_py.report.literals import python_value, r_group, r_text
from rssa_py.report.outlook import SEED, Outlook
from rssa_py.report.sources import Source, python_reading, r_reading

_QUOTED = re.compile(r'"(?:[^"\\]|\\.)*+"')


def scripts(source: Source, analysis: Analysis, outlook: Outlook) -> tuple[str, str]:
    """Both leave `s`, `parts`, `w`, `roots` and, if the groups are continued, `ahead`."""
    reading, handover = r_reading(source, analysis)
    python = [*python_reading(source, analysis), *_python(analysis, outlook), *handover]
    r = ["library(Rssa)", "", *reading, *_r(analysis, outlook)]
    return "\n".join([*_imports(python), "", *python]), "\n".join(r)


def _imports(lines: Sequence[str]) -> list[str]:
    code = _QUOTED.sub("", "\n".join(lines))
    modules = [("numpy", "np"), ("pandas", "pd")]
    names = sorted(set(re.findall(r"(?<![\w.])(\w+)\(", code)) & set(rssa_py.__all__))
    return [
        *(f"import {name} as {short}" for name, short in modules if f"{short}." in code),
        f"from rssa_py import {', '.join(names)}",
    ]


def _python(analysis: Analysis, outlook: Outlook) -> list[str]:
    lines, data, count = [], "x", analysis.shown
    if analysis.filled.any():
        window = f", L={analysis.given}" if analysis.automatic and analysis.given else ""
        lines, data = [f"filled = auto_decompose(x{window}).series"], "filled"
    lines += ["", f"s = ssa({data}, L={analysis.plain.window})"]
    final = "refined" if analysis.refined.ossa_set else "s"
    if analysis.refined.ossa_set:
        lines.append(f'refined = fossa(s, ["{notation(analysis.refined.ossa_set)}"])')
    groups = analysis.groups.items()
    lines += [
        "groups = {",
        *(f'    {python_value(name)}: "{notation(group)}",' for name, group in groups),
        "}",
        f"parts = reconstruct({final}, groups)",
        "plot(parts)",
    ]
    if count:
        lines += [f'plot(s, "values", numvalues={count})', f'w = wcor({final}, "1:{count}")']
        lines.append("plot(w)")
    if pairs := analysis.paired:
        kind = "vectors" if analysis.is_image else "paired"
        lines.append(f'plot({final}, "{kind}", idx="{notation(pairs)}", plot_contrib=False)')
    if names := list(analysis.roots()):
        chosen = ", ".join(f'"{notation(analysis.groups[name])}"' for name in names)
        lines += [f"roots = parestimate({final}, [{chosen}], drop=False)", "print(roots)"]
    if outlook.result is None:
        return lines
    call = f's, ["{notation(analysis.signal)}"], {outlook.steps}'
    lines.append("")
    if outlook.continued is not None:
        lines.append(f"ahead = {outlook.method[0]}forecast({call})")
    if outlook.replicates:
        rows = ', direction="row"' if isinstance(analysis.data, pd.DataFrame) else ""
        lines.append(
            f'f = forecast({call}, method="{outlook.method}"{rows},\n'
            f'             interval="prediction", R={outlook.replicates}, seed={SEED})'
        )
    else:
        lines.append(f"f = auto_forecast(x, {outlook.steps})")
    return [*lines, "plot(f)", "print(f)"]


def _r(analysis: Analysis, outlook: Outlook) -> list[str]:
    several, count = isinstance(analysis.data, pd.DataFrame), analysis.shown
    window = f"c{analysis.plain.window}" if analysis.is_image else analysis.plain.window
    kind = "2d-ssa" if analysis.is_image else "mssa" if several else "1d-ssa"
    lines = ["", f's <- ssa(x, L = {window}, kind = "{kind}")']
    final = "refined" if analysis.refined.ossa_set else "s"
    if analysis.refined.ossa_set:
        lines.append(f"refined <- fossa(s, nested.groups = {r_group(analysis.refined.ossa_set)})")
    # Rssa cannot reconstruct a group with no component, which is zero.
    groups = [f"  {r_text(name)} = {r_group(g)}" for name, g in analysis.groups.items() if g]
    if groups:
        lines += ["groups <- list(", ",\n".join(groups), ")"]
        lines += [f"parts <- reconstruct({final}, groups)", "plot(parts)"]
    if count > 1:
        lines += [f'plot(s, "values", numvalues = {count})', f"w <- wcor({final}, 1:{count})"]
        lines.append("plot(w)")
    if pairs := analysis.paired:
        kind = "vectors" if analysis.is_image else "paired"
        lines.append(f'plot({final}, "{kind}", idx = {r_group(pairs)}, plot.contrib = FALSE)')
    if names := list(analysis.roots()):
        chosen = ", ".join(r_group(analysis.groups[name]) for name in names)
        lines += [f"roots <- parestimate({final}, list({chosen}), drop = FALSE)", "print(roots)"]
    if outlook.continued is None:
        return lines
    call = f"s, list({r_group(analysis.signal)}), len = {outlook.steps}"
    lines += ["", f"ahead <- {outlook.method[0]}forecast({call})", "print(ahead)"]
    if outlook.replicates and not several:
        lines += [
            f"set.seed({SEED})",
            f'f <- bforecast({call}, R = {outlook.replicates}, type = "{outlook.method}",\n'
            '               interval = "prediction", only.intervals = TRUE)',
            "print(f)",
        ]
    return lines
