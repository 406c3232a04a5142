"""The rssa command."""
