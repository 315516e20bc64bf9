"""Text to tokens: one scanner for LaTeX and one for plain text."""
