"""The pumping plant: its pumps, what drives them, and any store of water.

`plant` works out what a system asks, `pumps` runs a pump at that, and `choice` picks the cheapest.
`power` drives and bills it, through the `season` and under the `sun`. `comparison` does so for
every kind of power.
"""
