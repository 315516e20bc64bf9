"""Terms, their values and derivatives, and roots of one equation."""
