"""Methods that look at frequencies: circulant and generalized SSA, and filters."""
