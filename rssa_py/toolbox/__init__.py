"""Rssa's lower-level functions: counters, copies, and Hankel matrices on their own."""
