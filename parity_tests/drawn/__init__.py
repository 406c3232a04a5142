"""Seeded calls through rssa_py, a dense reference and live Rssa: python -m parity_tests.drawn."""
