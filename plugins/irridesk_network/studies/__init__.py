"""What a run adds only when it is asked to."""
