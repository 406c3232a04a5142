"""Oblique refinements that separate components better than the SVD does."""
