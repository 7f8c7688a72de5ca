"""What a drip design reports, beyond the core's own checks and metrics."""
