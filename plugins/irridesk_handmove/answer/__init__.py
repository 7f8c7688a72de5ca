"""What a hand-move design reports, beyond the core's own checks and metrics."""
