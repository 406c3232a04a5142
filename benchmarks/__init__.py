"""Times rssa_py beside Rssa. Run ``python -m benchmarks`` from the root of the repository."""
