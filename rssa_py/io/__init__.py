"""Files: series as people save them, and stored decompositions."""
