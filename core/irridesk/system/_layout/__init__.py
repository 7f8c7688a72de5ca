"""Laying out on a field of any shape. It works on the land turned so that rows run along y.

`directions` says which rows are worth trying. `rows` clips them to the field and cuts them into
strips, and `feeds` draws the line that feeds each strip. A fixed system then has its `kit`'s
`laterals` gathered into `blocks`, with `manifolds` and `shifts`; a `moved` one has hydrants. Either
way the `mains` follow the field's `corridors`.
"""
