"""The public names, signatures and command flags, which no release may take back.

``python -m tests.test_interface`` prints them for `interface.txt`.
"""

import argparse
import dataclasses
import inspect
from pathlib import Path

import rssa_py
from rssa_py import batch, datasets, estimators
from rssa_py.cli.options import parser

RECORDED = set(Path(__file__).with_name("interface.txt").read_text(encoding="utf-8").splitlines())


def arguments(name, function):
    """A line for each argument, so that an addition changes no recorded line."""
    for place, p in enumerate(inspect.signature(function).parameters.values(), 1):
        stars = {p.VAR_POSITIONAL: "*", p.VAR_KEYWORD: "**"}.get(p.kind, "")
        position = "" if stars or p.kind is p.KEYWORD_ONLY else f"{place}: "
        default = "" if p.default is p.empty else f"={p.default!r}"
        yield f"{name}({position}{stars}{p.name}{default})"


def members(name, cls):
    ours = [base for base in cls.__mro__ if base.__module__.startswith("rssa_py")]
    fields = (
        [field.name for field in dataclasses.fields(cls)] if dataclasses.is_dataclass(cls) else []
    )
    for member in {*fields, *(key for base in ours for key in vars(base))}:
        if not member.startswith("_"):
            yield f"{name}.{member}"


def functions(module, names):
    for name in names:
        item, full = getattr(module, name), f"{module.__name__}.{name}"
        yield full
        if inspect.isfunction(item) or (inspect.isclass(item) and module is estimators):
            yield from arguments(full, item)
        elif inspect.isclass(item):
            yield from members(full, item)


def flags(command):
    for action in command._actions:
        if isinstance(action, argparse._SubParsersAction):
            for subcommand in action.choices.values():
                yield from flags(subcommand)
        else:
            yield from (f"{command.prog} {flag}" for flag in action.option_strings or ["FILE"])


def interface():
    modules = (rssa_py, batch, datasets, estimators)
    return {*flags(parser()), *(line for m in modules for line in functions(m, m.__all__))}


def test_nothing_released_has_changed():
    assert sorted(RECORDED - interface()) == []


def test_everything_public_is_recorded():
    assert sorted(interface() - RECORDED) == []


if __name__ == "__main__":
    print(*sorted(interface()), sep="\n")
