"""The R side of the parity tests: a bridge to the real Rssa, and its recorded answers."""
