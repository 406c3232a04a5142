"""Finding and filling the gaps of data."""
