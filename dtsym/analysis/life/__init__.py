"""Crack growth life at constant amplitude, and what a life on a spectrum shares with it."""
