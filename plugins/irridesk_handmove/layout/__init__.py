"""From inputs to positions of the pipe, and from those to a system."""
