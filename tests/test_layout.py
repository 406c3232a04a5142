"""The rules of docs/architecture.md."""

import ast
import pkgutil
import subprocess
import sys
from functools import cached_property
from importlib import import_module
from pathlib import Path

import pytest

import rssa_py
from rssa_py.embedding.base import Embedding
from rssa_py.linalg.operator import LinearMap
from rssa_py.support.lazy import Lazy

PACKAGE = Path(rssa_py.__file__).parent
# Each folder may import those after it.
LAYERS = [
    "cli",
    "report",
    "estimators",
    "__init__.py",
    "datasets",
    "plotting",
    "batch",
    "io",
    "toolbox",
    "auto",
    "selection",
    "significance",
    "frequency",
    "gaps",
    "forecasting",
    "separation",
    "analysis",
    "decomposition",
    "embedding",
    "linalg",
    "containers",
    "support",
]
EDGES = ("cli", "report", "estimators", "plotting", "batch", "io", "containers")


def imports(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0, "imports are absolute"
            yield node.module


@pytest.mark.parametrize("layer", LAYERS)
def test_imports_point_down_and_pandas_stays_at_the_edges(layer):
    paths = [path for path in PACKAGE.rglob("*.py") if path.relative_to(PACKAGE).parts[0] == layer]
    modules = {module for path in paths for module in imports(path)}
    ours = {[*name.split("."), "__init__.py"][1] for name in modules if name.startswith("rssa_py")}
    assert paths
    assert ours <= set(LAYERS[LAYERS.index(layer) :])
    assert "pandas" not in modules or layer in EDGES


def test_every_folder_has_a_layer_and_none_shadows_a_function():
    folders = {module.name for module in pkgutil.iter_modules([str(PACKAGE)])}
    assert folders == set(LAYERS) - {"__init__.py"}
    assert folders & set(rssa_py.__all__) == {"batch", "datasets"}


def test_what_fills_itself_on_use_can_be_pickled_meanwhile():
    """Operators are made for one run in one thread, and the readers of files for one call."""
    kept = set(LAYERS[LAYERS.index("toolbox") :])
    paths = [path.relative_to(PACKAGE).with_suffix("") for path in PACKAGE.rglob("*.py")]
    modules = [import_module(".".join(["rssa_py", *p.parts])) for p in paths if p.parts[0] in kept]
    caching = {
        cls
        for module in modules
        for cls in vars(module).values()
        if isinstance(cls, type) and cached_property in map(type, vars(cls).values())
    }
    assert Embedding in caching
    assert not [cls for cls in caching if not issubclass(cls, Lazy | LinearMap)]


def test_the_import_is_light():
    code = "import sys; from rssa_py import *; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    heavy = {
        "scipy",
        "rpy2",
        "matplotlib",
        "dask",
        "xarray",
        "sklearn",
        "sktime",
        "openpyxl",
        "PIL",
    }
    assert not {*heavy, "rdata", "charset_normalizer", "rssa_py.cli"} & set(loaded)
