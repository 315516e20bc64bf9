"""The search for grounds on which a line follows, or for the slip that keeps it from following."""
