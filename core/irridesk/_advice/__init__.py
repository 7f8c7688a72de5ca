"""Design this farm: every kind of system at its best, and a verdict."""
