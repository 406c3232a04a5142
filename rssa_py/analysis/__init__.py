"""Measures of a decomposition: norms, correlations and signal roots."""
