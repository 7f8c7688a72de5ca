"""From a terrain's file to the heights over a field."""
