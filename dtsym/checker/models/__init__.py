"""Sets of facts, the seeded points at which they hold, and claims tested there."""
