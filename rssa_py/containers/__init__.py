"""pandas, NumPy and lists to arrays plus labels, and back."""
