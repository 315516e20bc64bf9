"""Formulas as code to take away.

`sources`, `lives` and `derived` turn what is asked for into `Formula`s, `references` gives each its
mpmath test cases, `routine` lowers it to assignments, and a module of `targets` spells those out.
"""
