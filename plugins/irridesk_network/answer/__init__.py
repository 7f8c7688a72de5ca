"""What a simulated network reports: its checks, metrics, tables and words."""
