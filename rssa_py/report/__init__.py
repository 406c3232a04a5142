"""One analysis as a self-contained HTML page."""
