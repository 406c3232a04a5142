"""Sphinx's settings for the API reference. docs/reference.md has the command."""

import rssa_py

project = "rssa_py"
release = rssa_py.__version__
extensions = ["sphinx.ext.autodoc", "sphinx.ext.napoleon"]

# `name` links to a public object, and is plain code otherwise.
default_role = "py:obj"
add_module_names = False
autodoc_default_options = {"members": True}
autodoc_typehints = "none"
autodoc_inherit_docstrings = False
napoleon_google_docstring = False
napoleon_use_ivar = True
# Some of these sections are sentences, which would otherwise be read as the names of types.
napoleon_custom_sections = ["Returns"]

html_theme_options = {"page_width": "1100px", "sidebar_width": "260px"}
html_show_copyright = False
html_show_sourcelink = False
toc_object_entries_show_parents = "hide"
