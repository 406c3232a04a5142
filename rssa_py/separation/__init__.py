"""Methods that separate a signal better than one SVD does."""
