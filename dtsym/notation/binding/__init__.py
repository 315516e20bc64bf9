"""Flat lists of factors to the syntax tree, by what they mean in their context."""
