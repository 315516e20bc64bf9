"""The engineering: lives, counting, plastic zones, strength, mixed mode and R-curves."""
