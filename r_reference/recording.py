"""Rssa's answers on disk: a line of versions, then a line of JSON for each case."""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

PATH = Path(__file__).with_name("answers.jsonl")
#: The functions of Rssa and their arguments.
SURFACE = Path(__file__).with_name("surface.json")
# Far below every tolerance, and short enough to hide most noise between machines.
_DIGITS = 12


def write(versions: Mapping[str, str], answers: Mapping[str, Mapping[str, np.ndarray]]) -> None:
    lines: list[Any] = [{"versions": versions}]
    for case, arrays in answers.items():
        lines.append({"case": case, "answer": {k: _encode(a) for k, a in arrays.items()}})
    PATH.write_text("".join(json.dumps(line, separators=(",", ":")) + "\n" for line in lines))


def read() -> tuple[dict[str, str], dict[str, dict[str, np.ndarray]]]:
    """The versions of R and its packages, and the arrays of each case."""
    header, *lines = map(json.loads, PATH.read_text().splitlines())
    answers = {
        line["case"]: {key: np.array(values, float) for key, values in line["answer"].items()}
        for line in lines
    }
    return header["versions"], answers


def write_surface(surface: Mapping[str, list[str]]) -> None:
    lines = (f" {json.dumps(name)}: {json.dumps(words)}" for name, words in surface.items())
    SURFACE.write_text("{\n" + ",\n".join(lines) + "\n}\n")


def read_surface() -> dict[str, list[str]]:
    return json.loads(SURFACE.read_text())


def _encode(array: np.ndarray) -> list[Any]:
    rounded = [None if np.isnan(value) else float(f"{value:.{_DIGITS}g}") for value in array.flat]
    return np.array(rounded, object).reshape(array.shape).tolist()
