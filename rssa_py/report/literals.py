"""Text and numbers as Python and R read them back, whatever they hold."""

import math
import textwrap
from collections.abc import Iterable, Sequence
from typing import Any

from rssa_py.decomposition.groups import notation

_WIDTH = 84


def python_value(value: Any) -> str:
    """Text, a number, a truth value, or a list of those."""
    if isinstance(value, list):
        return f"[{', '.join(map(python_value, value))}]"
    if not isinstance(value, str):
        return repr(value)
    return '"' + "".join('\\"' if letter == '"' else repr(letter)[1:-1] for letter in value) + '"'


def r_text(text: str) -> str:
    """In ASCII, so that it means the same in every locale."""
    return '"' + "".join(map(_r_letter, text)) + '"'


def _r_letter(letter: str) -> str:
    if letter in '"\\':
        return "\\" + letter
    if " " <= letter <= "~":
        return letter
    # R's strings hold neither a null nor half a surrogate pair.
    code = 0xFFFD if letter == "\0" or "\ud800" <= letter <= "\udfff" else ord(letter)
    return f"\\U{{{code:04x}}}"


def r_group(numbers: Sequence[int]) -> str:
    runs = notation(numbers)
    return f"c({runs.replace(',', ', ')})" if "," in runs else runs or "integer(0)"


def number_lines(values: Iterable[float], missing: str) -> str:
    """Numbers at full precision with commas between them, on indented lines of their own."""
    words = (missing if math.isnan(v) else repr(float(v)).removesuffix(".0") for v in values)
    lines = textwrap.wrap(", ".join(words), _WIDTH, break_on_hyphens=False)
    return "".join(f"\n    {line}" for line in lines) + "\n"
