"""From brief to a sized system: subunits, then the fuzzy linear program of Castro and others."""
