"""The code on the page is run, and must give the numbers of the report."""

import ast
import contextlib
import functools
import io
import shutil
import subprocess
import sys
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest

import rssa_py
from rssa_py import datasets, wcor
from rssa_py.report import figures, outlook, page, sources
from rssa_py.report.literals import python_value, r_text
from rssa_py.report.markup import Drawing
from tests.report.pages import DEATHS, HOSTILE, report

STEPS = np.arange(150)
NOISE = np.random.default_rng(1).normal(size=150)
# Waves of one size mix, so the automatic choice calls fossa.
MIXED = pd.Series(np.sin(STEPS * 0.9) + np.sin(STEPS * 0.6) + 0.1 * NOISE, name="y")
GAPPY = DEATHS.male.mask(np.isin(np.arange(72), [0, 1, 20, 21, 50, 71]))
RAGGED = DEATHS.mask(np.isin(np.arange(144).reshape(72, 2), [0, 41, 143]))
BY_HAND = ["-L", "24", "--group", "trend=1", "--group", "season=2:5", "--horizon", "5"]
CLOSED = ["--close-gaps", *BY_HAND]
AWKWARD = [f"--group={name}={number}" for number, name in enumerate(HOSTILE, 1)]

#: The name of the file, what it holds, the options, and how R gets the numbers.
CASES = {
    "automatic": ("a.csv", DEATHS.to_csv(), ["--column", "female"], "read.csv"),
    "by hand": ("a.csv", DEATHS.male.to_csv(), [*BY_HAND, "--method", "vector"], "read.csv"),
    "mixed": ("a.csv", MIXED.to_csv(index=False), [], "read.csv"),
    "gaps": ("a.csv", GAPPY.to_csv(), ["-L", "30"], "read.csv"),
    "several": ("a.csv", RAGGED.to_csv(), BY_HAND, "read.csv"),
    "newest first": ("a.csv", DEATHS[::-1].to_csv(), [], "matrix(c("),
    "semicolons": ("a.csv", GAPPY.dropna().to_csv(sep=";"), BY_HAND, "x <- c("),
    "title": ("a.csv", f"Deaths\nUK\n{DEATHS.to_csv()}", ["--column", "male", *BY_HAND], "x <- c("),
    "flags": ("a.csv", GAPPY.to_csv(na_rep="-9"), ["--missing=-9", *BY_HAND], "x <- c("),
    "uneven": ("a.csv", MIXED.set_axis(STEPS**1.5).rename_axis("t").to_csv(), CLOSED, "read.csv"),
    "file name": ("a\"'\\`\n$(b).csv", DEATHS.male.to_csv(), [], "read.csv"),
    "names": ("é.csv", DEATHS.set_axis(HOSTILE[:2], axis=1).to_csv(), AWKWARD, "matrix(c("),
    "piped": ("-", GAPPY.to_csv(), [], "x <- c("),
    "piped table": ("-", DEATHS.to_csv(index=False), BY_HAND, "matrix(c("),
    "long": ("a.npy", np.sin(np.arange(400) / 3) + np.resize(NOISE, 400), BY_HAND, "scan("),
    "image": ("a.npy", datasets.volcano[:15, :18], ["-L", "5x6", "--group", "1:3"], "matrix(c("),
}
#: Drawing is slow, so only these run the lines that plot.
DRAWN = ("mixed", "several", "image")
R_RESULTS = """
keep <- function(x, name) writeBin(as.double(unlist(x)), name)
keep(parts, "parts"); keep(unclass(w), "w"); keep(s$sigma[seq_len(nrow(w))], "sigma")
keep(rapply(lapply(roots, function(r) if (is.null(r$roots)) r[[1]]$roots else r$roots),
            function(z) sort(Mod(z))), "moduli")
if (exists("ahead")) keep(ahead, "ahead")
if (exists("f")) keep(f, "f")
writeLines(enc2utf8(paste(names(parts), collapse = "|")), "names", useBytes = TRUE)
"""


@pytest.fixture(scope="module", params=CASES)
def case(request, tmp_path_factory):
    """The page, the analysis and the forecast behind it, and what its Python code leaves."""
    name, content, options, r_reading = CASES[request.param]
    folder, seen, left, real = tmp_path_factory.mktemp("case"), [], {}, page.page
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(folder)
        patch.setattr(sources, "_MOST_INLINE", 300)
        patch.setattr(figures, "_picture", lambda _: [Drawing(b"", 1, 1)] * 2)
        patch.setattr(page, "page", lambda *args: seen.extend(args) or real(*args))
        patch.setattr(outlook, "_REPLICATES", 15)
        patch.setattr("rssa_py.report.analysis._MOST_PAIRS", 2)
        patch.setattr("rssa_py.report.analysis._MOST_VECTORS", 2)
        if request.param not in DRAWN:
            patch.setattr(rssa_py, "plot", lambda *_, **__: None)
        if name == "-":
            patch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(content.encode())))
        elif isinstance(content, str):
            Path(name).write_text(content, encoding="utf-8")
        else:
            np.save(name, content)
        shown, _ = report(name, *options)
        with contextlib.redirect_stdout(io.StringIO()):
            exec(shown.code["python"], left)
        plt.close("all")
    assert r_reading in shown.code["r"]
    assert bool(seen[1].refined.ossa_set) or request.param != "mixed"
    r = (
        shown.code["r"]
        if request.param in DRAWN
        else f"plot <- function(...) NULL\n{shown.code['r']}"
    )
    return r, seen[1], seen[2], left, folder


def same(found, expected, tolerance):
    found, expected = (np.ravel(np.asarray(x, float), order="F") for x in (found, expected))
    found, expected = found[~np.isnan(found)], expected[~np.isnan(expected)]
    assert found.shape == expected.shape
    assert np.abs(found - expected).max() <= tolerance * np.abs(expected).max()


def test_the_python_code_repeats_the_report(case):
    _, analysis, future, left, _ = case
    assert list(left["parts"]) == list(analysis.groups)
    same(list(left["parts"].values()), list(analysis.parts.values()), 1e-9)
    same(left["w"].values, wcor(analysis.refined, range(1, analysis.shown + 1)).values, 1e-8)
    assert len(left["roots"]) == len(analysis.roots()) > 0
    if not analysis.is_image:
        same(left["ahead"], future.continued, 1e-9)
        same(left["f"].to_frame(), future.result.to_frame(), 1e-9)
        assert list(left["f"].mean.index) == list(future.result.mean.index)


@functools.cache
def has_rssa():
    check = ["Rscript", "-e", 'quit(status = system.file(package = "Rssa") == "")']
    return shutil.which("Rscript") and subprocess.run(check, check=False).returncode == 0


@pytest.fixture(scope="module")
def run_r():
    """Runs scripts in one R process, since loading Rssa takes longer than any of them."""
    if not has_rssa():
        pytest.skip("R with Rssa is not installed")
    loop = """input <- file("stdin", "r")
    while (length(folder <- readLines(input, 1))) {
      setwd(folder); pdf(NULL)
      said <- try(capture.output(source("script.R", new.env(), print.eval = TRUE)), silent = TRUE)
      graphics.off()
      cat(if (inherits(said, "try-error")) gsub("\\\\s", " ", said) else "done", "\\n", sep = "")
      flush(stdout())
    }"""
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
    with subprocess.Popen(["Rscript", "-e", loop], text=True, **pipes) as process:

        def run(code, folder):
            (folder / "script.R").write_text(code, encoding="ascii")
            print(folder, file=process.stdin, flush=True)
            assert process.stdout.readline() == "done\n"

        yield run


def test_the_r_code_repeats_the_report(case, run_r):
    code, analysis, future, left, folder = case
    run_r(code + R_RESULTS, folder)
    names = [name for name, group in analysis.groups.items() if group]
    assert (folder / "names").read_text(encoding="utf-8") == "|".join(names) + "\n"
    parts = [np.ravel(analysis.parts[name], order="F") for name in names]
    same(np.fromfile(folder / "parts"), np.concatenate(parts), 1e-8)
    same(np.fromfile(folder / "sigma"), analysis.plain.sigma[: analysis.shown], 1e-8)
    same(np.fromfile(folder / "w"), left["w"].values, 1e-6)
    roots = [r["x"] if analysis.is_image else r for r in analysis.roots().values()]
    same(np.fromfile(folder / "moduli"), np.concatenate([np.sort(r.moduli) for r in roots]), 1e-8)
    if not analysis.is_image:
        same(np.fromfile(folder / "ahead"), future.continued, 1e-8)
    if "bforecast" in code:
        mean, lower, upper = np.fromfile(folder / "f").reshape(3, -1)
        ours = future.result.to_frame().to_numpy().T
        same(mean, ours[0], 1e-8)
        # The bounds rest on other random numbers.
        assert np.mean(upper - lower) == pytest.approx(np.mean(ours[2] - ours[1]), rel=0.25)


def test_any_text_is_a_literal():
    text = "".join(map(chr, [*range(300), 0x2028, 0x202E, 0xDC80, 0x1F600])) + "\\"
    assert ast.literal_eval(python_value(text)) == text
    assert r_text('a"\\\n\0é😀') == r'"a\"\\\U{000a}\U{fffd}\U{00e9}\U{1f600}"'
