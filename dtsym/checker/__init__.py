"""Statements in, verdicts out."""
