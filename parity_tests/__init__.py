"""Cases that run through rssa_py and through Rssa, and must agree."""
