"""Residual strength of a cracked part, of a stiffened panel, and of a row of cracks."""
