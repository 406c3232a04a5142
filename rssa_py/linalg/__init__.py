"""FFT, truncated SVD and eigensolvers. Nothing here knows of SSA."""
