"""Premises compared with the catalogue, and with the dimensions of their symbols."""
