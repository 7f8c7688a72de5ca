"""The placement search, which improves on the layouts of Fischer, Levin and Bliznashki."""
