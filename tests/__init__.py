"""Tests with exact answers and properties, laid out like the package."""
