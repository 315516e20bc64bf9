"""Sheets, reports, plots and exported code."""
