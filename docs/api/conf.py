"""Sphinx's settings for the API reference. docs/reference.md has the command."""

from docutils import nodes
from docutils.utils.math.latex2mathml import tex2mathml
from sphinx.util.logging import getLogger

import rssa_py
import rssa_py.estimators

project = "rssa_py"
release = rssa_py.__version__
extensions = ["sphinx.ext.autodoc", "numpydoc"]

# `name` links to a public object, and is plain code otherwise.
default_role = "py:obj"
add_module_names = False
autodoc_default_options = {"members": True}
autodoc_member_order = "bysource"
autodoc_typehints = "none"
autodoc_inherit_docstrings = False
numpydoc_show_class_members = False

html_math_renderer = "mathml"
html_theme_options = {"page_width": "1100px", "sidebar_width": "260px"}
html_show_copyright = False
html_show_sourcelink = False
smartquotes = False
toc_object_entries_show_parents = "hide"


def write_formula(translator, node):
    """Browsers draw MathML themselves, so the pages need no network, and bad TeX fails here."""
    translator.body.append(tex2mathml(node.astext(), as_block=isinstance(node, nodes.math_block)))
    raise nodes.SkipNode


def warn_of_missing_names(app, env):
    """Autodoc leaves out a name that has no docstring, and says nothing."""
    for module in (rssa_py, rssa_py.batch, rssa_py.estimators):
        for name in module.__all__:
            if f"{module.__name__}.{name}" not in env.get_domain("py").objects:
                getLogger(__name__).warning(f"{module.__name__}.{name} is not in the reference")


def setup(app):
    app.connect("env-check-consistency", warn_of_missing_names)
    app.add_html_math_renderer("mathml", (write_formula, None), (write_formula, None))
