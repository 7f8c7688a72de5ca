"""The steps of a visit that are forms. The first step, with its map, is in `field`."""
