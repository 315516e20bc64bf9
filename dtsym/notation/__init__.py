"""Text to SymPy and back."""
