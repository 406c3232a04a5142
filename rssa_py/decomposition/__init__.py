"""The decomposition type, the function that makes it, groups and reconstruction."""
