"""Groups chosen from the data."""
