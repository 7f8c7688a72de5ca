"""From an outline's file to one parcel on the field's map.

`opening` reads any format as a `drawing`, `placing` settles its coordinate system, `parcels`
picks the field out of it, and `plot` draws that on the map.
"""
