"""Linear maps from data to trajectory matrices that are never formed."""
