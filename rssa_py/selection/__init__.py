"""Forecasts judged by their errors, and windows and ranks chosen from the data."""
