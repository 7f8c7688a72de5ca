"""From a terrain's file to the heights over a field.

`opening` reads any format as a `survey`, `placing` finds where that lies and what its heights are
in, `resampling` or `triangulating` puts it on a `lattice`, and `ground` says how good it is.
"""
