"""From inputs to a system. The paper's method works on many operating points at once."""
