"""Figures. Only `dispatch` is imported with the package, since the rest needs matplotlib."""
