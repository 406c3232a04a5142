"""Argument checks, warnings and array helpers that every layer uses."""
